"""DATABASE_URL, REDIS_URL and the other variables."""

from urllib.parse import quote

import pytest

from config import environment
from config.services import postgres, sockets
from config.services.errors import ServiceError
from tests.startup.helpers import accepts, topevent
from tests.support.server import Server


def test_outside_servers_replace_the_embedded_ones(embedded_servers):
    with postgres.connect(embedded_servers) as connection:
        connection.execute("CREATE DATABASE outside")
    host = quote(str(sockets.postgres_socket_directory(embedded_servers)), safe="")
    variables = {
        "DATABASE_URL": f"postgresql://topevent@{host}/outside",
        "REDIS_URL": f"unix://{sockets.valkey_socket(embedded_servers)}?db=7",
    }
    with Server(environment=variables) as server:
        assert accepts(server, server.token("ada"))
        assert not (server.data / "postgres").exists()
        assert not (server.data / "logs" / "valkey.log").exists()


@pytest.mark.parametrize(
    ("variable", "template"),
    [
        ("DATABASE_URL", "postgresql://ada:hunter2@/safety?host={}"),
        ("REDIS_URL", "unix://ada:hunter2@{}/absent.sock"),
    ],
)
def test_an_unreachable_server_is_explained_without_its_password(tmp_path, variable, template):
    result = topevent(tmp_path, "serve", "--port", "0", **{variable: template.format(tmp_path)})
    assert result.returncode == 1
    assert f" in {variable}: " in result.stderr
    assert "hunter2" not in result.stderr
    assert "Traceback" not in result.stderr


@pytest.mark.parametrize("url", ["sqlite:///safety.db", "no address", "postgresql://a:b@c:port/d"])
def test_database_url_must_name_postgresql(monkeypatch, url):
    monkeypatch.setenv("DATABASE_URL", url)
    with pytest.raises(ServiceError, match="must have the form postgresql://"):
        environment.database_settings()


@pytest.mark.parametrize(
    ("given", "for_celery"),
    [
        ("redis://broker:6379/2", "redis://broker:6379/2"),
        ("rediss://broker/2", "rediss://broker/2?ssl_cert_reqs=required"),
        ("unix:///run/broker.sock?db=3", "redis+socket:///run/broker.sock?virtual_host=3"),
    ],
)
def test_redis_url_is_translated_for_celery(monkeypatch, given, for_celery):
    monkeypatch.setenv("REDIS_URL", given)
    assert (environment.redis_url(), environment.broker_url()) == (given, for_celery)


def test_allowed_hosts_add_to_loopback(monkeypatch):
    monkeypatch.setenv("TOPEVENT_ALLOWED_HOSTS", "safety.test, localhost")
    assert environment.allowed_hosts() == ["localhost", "127.0.0.1", "[::1]", "safety.test"]


def test_a_given_secret_key_is_not_written_down(monkeypatch, tmp_path):
    monkeypatch.setenv("TOPEVENT_DATA", str(tmp_path))
    monkeypatch.setenv("TOPEVENT_SECRET_KEY", "chosen")
    assert environment.secret_key() == "chosen"
    assert not list(tmp_path.iterdir())
