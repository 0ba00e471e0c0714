"""Fixtures for the whole suite."""

import pytest

from config.services import postgres
from config.services.data_folder import DataFolder
from config.services.embedded import servers_available

pytest_plugins = ["tests.support.browser", "tests.support.server"]


@pytest.fixture(scope="session")
def embedded_servers():
    """A real PostgreSQL and a real Valkey, with no worker, in this process's own data folder."""
    folder = DataFolder.current()
    with servers_available(folder, "pytest"):
        with postgres.connect(folder) as connection:
            # The folder is thrown away, so there is no reason to wait for the disk.
            connection.execute("ALTER SYSTEM SET fsync = off")
            connection.execute("SELECT pg_reload_conf()")
        yield folder


@pytest.fixture(scope="session")
def django_db_modify_db_settings(embedded_servers):
    """pytest-django asks for this just before it creates the test database."""
