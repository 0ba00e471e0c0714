import pytest

from tests.support.api import ProjectApi, live_client
from tests.support.server import Server


@pytest.fixture(scope="package")
def impatient_server():
    """Moves slow runs and recovers lost ones sooner than usual, to keep the tests short."""
    settings = {"TOPEVENT_QUICK_RUN_SECONDS": "0.5", "TOPEVENT_LOST_RUN_SECONDS": "4"}
    with Server(environment=settings) as server:
        yield server


@pytest.fixture(scope="package")
def client(impatient_server):
    with live_client(impatient_server, "owner") as client:
        yield client


@pytest.fixture
def project(client):
    return ProjectApi(client)
