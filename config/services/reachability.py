"""Explaining a database or broker that cannot be reached, before anything depends on it."""

import psycopg
import redis

from config import environment
from config.services.errors import ServiceError

_TIMEOUT_SECONDS = 10


def check_database() -> None:
    settings = environment.database_settings()
    named = {
        "dbname": settings["NAME"],
        **{key.lower(): settings.get(key) for key in ("USER", "PASSWORD", "HOST", "PORT")},
        "connect_timeout": _TIMEOUT_SECONDS,
        **settings.get("OPTIONS", {}),
    }
    # Some options are Django's own, and unknown to libpq.
    known = {option.keyword.decode() for option in psycopg.pq.Conninfo.get_defaults()}
    parameters = {key: value for key, value in named.items() if value and key in known}
    try:
        psycopg.connect(**parameters).close()
    except psycopg.OperationalError as error:
        if environment.outside_database_url():
            raise ServiceError(f"Cannot reach the database in DATABASE_URL: {error}") from error
        raise ServiceError(
            f"Cannot reach the embedded database: {error}\n"
            "If the server was started with DATABASE_URL, set that here too."
        ) from error


def check_broker() -> None:
    try:
        with redis.Redis.from_url(
            environment.redis_url(),
            socket_connect_timeout=_TIMEOUT_SECONDS,
            socket_timeout=_TIMEOUT_SECONDS,
        ) as client:
            client.ping()
    except (redis.RedisError, ValueError) as error:
        raise ServiceError(f"Cannot reach the broker in REDIS_URL: {error}") from error
