import pytest

from tests.support.api import ProjectApi, client_of
from tests.support.trees import shared_event_tree


@pytest.fixture
def project(transactional_db, settings):
    """Really commits, as the thread that watches a run has a connection of its own."""
    settings.QUICK_RUN_SECONDS = float("inf")
    return ProjectApi(client_of("owner"))


@pytest.fixture
def tree_id(project):
    return project.add_tree(shared_event_tree())
