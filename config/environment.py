"""The settings that differ between installations, read from environment variables.

Nothing here starts a server or connects to one.
"""

import os
import secrets
from typing import Any
from urllib.parse import parse_qsl, urlencode, urlsplit

import dj_database_url

from config.services import sockets
from config.services.data_folder import DataFolder
from config.services.errors import ServiceError

ALLOWED_HOSTS_VARIABLE = "TOPEVENT_ALLOWED_HOSTS"
EMBEDDED_DATABASE = "topevent"
EMBEDDED_DATABASE_USER = "topevent"

_POSTGRES_ENGINE = "django.db.backends.postgresql"
_LOOPBACK_HOSTS = ("localhost", "127.0.0.1", "[::1]")


def outside_database_url() -> str | None:
    return os.environ.get("DATABASE_URL") or None


def outside_redis_url() -> str | None:
    return os.environ.get("REDIS_URL") or None


def database_settings() -> dict[str, Any]:
    """One entry for Django's DATABASES."""
    if url := outside_database_url():
        return _parse_database_url(url)
    return {
        "ENGINE": _POSTGRES_ENGINE,
        "NAME": EMBEDDED_DATABASE,
        "USER": EMBEDDED_DATABASE_USER,
        "HOST": str(sockets.postgres_socket_directory(DataFolder.current())),
        "PORT": sockets.POSTGRES_PORT,
    }


def redis_url() -> str:
    """The broker's address as `redis.Redis.from_url` takes it."""
    url = outside_redis_url() or f"unix://{sockets.valkey_socket(DataFolder.current())}"
    if not url.startswith(("redis://", "rediss://", "unix://")):
        raise ServiceError("REDIS_URL must begin with redis://, rediss:// or unix://.")
    return url


def broker_url() -> str:
    """The same address as Celery takes it."""
    url = redis_url()
    parts = urlsplit(url)
    options = dict(parse_qsl(parts.query))
    if parts.scheme == "unix":
        options["virtual_host"] = options.pop("db", "0")
        return f"redis+socket://{parts.netloc}{parts.path}?{urlencode(options)}"
    if parts.scheme == "rediss":
        # Unlike redis-py, Celery checks no certificate unless it is told to.
        options.setdefault("ssl_cert_reqs", "required")
        return parts._replace(query=urlencode(options)).geturl()
    return url


def secret_key() -> str:
    if key := os.environ.get("TOPEVENT_SECRET_KEY"):
        return key
    folder = DataFolder.current()
    if folder.locks.exists() or outside_database_url():
        return folder.secret_key()
    # With no database there is nothing to sign: a tool such as mypy is reading the settings.
    return secrets.token_urlsafe(50)


def allowed_hosts() -> list[str]:
    """Loopback and TOPEVENT_ALLOWED_HOSTS, to which `topevent serve` adds its --host."""
    named = os.environ.get(ALLOWED_HOSTS_VARIABLE, "").replace(",", " ").split()
    return list(dict.fromkeys([*_LOOPBACK_HOSTS, *named]))


def _parse_database_url(url: str) -> dict[str, Any]:
    # The URL holds a password, so the message does not repeat it.
    advice = (
        "DATABASE_URL must have the form postgresql://USER:PASSWORD@HOST:PORT/NAME, "
        "with special characters percent-encoded."
    )
    try:
        settings = dict(dj_database_url.parse(url))
    except ValueError:
        raise ServiceError(advice) from None
    if settings.get("ENGINE") != _POSTGRES_ENGINE:
        raise ServiceError(advice)
    return settings
