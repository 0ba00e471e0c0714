"""The live feed over real HTTP."""

import json
from contextlib import ExitStack, contextmanager

from config.services import postgres
from config.services.data_folder import DataFolder
from tests.support.api import ProjectApi, live_client
from tests.support.server import eventually
from tests.support.trees import shared_event_tree


@contextmanager
def feed(project, **headers):
    headers = {"Accept": "text/event-stream", **headers}
    with project.client.stream("GET", f"{project.url}stream/", headers=headers) as response:
        assert response.headers["Content-Type"] == "text/event-stream"
        yield events_of(response.iter_lines())


def events_of(lines):
    fields = {}
    for line in lines:
        if line:
            name, _, value = line.partition(": ")
            fields[name] = value
            continue
        if "data" in fields:
            yield fields["event"], fields.get("id"), json.loads(fields["data"])
        fields = {}


def test_a_change_arrives_with_its_revision_as_id(project):
    with feed(project) as events:
        project.patch("", {"description": "x" * 20_000})
        name, event_id, change = next(events)
    assert (name, event_id) == ("change", "2")
    assert change == project.get("changes/2/")


def test_a_client_that_reconnects_catches_up_in_order(project):
    for number in range(105):
        project.patch("", {"description": str(number)})
    with feed(project, **{"Last-Event-ID": "2"}) as events:
        project.patch("", {"description": "live"})
        assert [next(events)[1] for _ in range(105)] == [str(n) for n in range(3, 108)]


def test_a_feed_carries_runs_and_nothing_of_other_projects(project):
    tree_id = project.add_tree(shared_event_tree())
    other = ProjectApi(project.client)
    with feed(project) as events:
        other.start(other.add_tree(shared_event_tree()))
        run_id = project.start(tree_id)
        for name, event_id, run in events:
            assert (name, event_id, run["id"]) == ("run", None, run_id)
            if run["status"] == "succeeded":
                break


def test_removing_a_member_ends_their_feed(project, impatient_server):
    with live_client(impatient_server, "leaver") as client:
        member = project.post("members/", {"username": "leaver", "role": "viewer"}).json()
        with feed(ProjectApi(client, project.id)) as events:
            project.send("delete", f"members/{member['id']}/")
            assert list(events) == []


def test_feeds_share_one_connection_and_survive_losing_it(project, impatient_server):
    with ExitStack() as stack:
        feeds = [stack.enter_context(feed(project)) for _ in range(25)]
        database = stack.enter_context(postgres.connect(DataFolder(impatient_server.data)))

        def sessions(condition, column="pid"):
            return database.execute(
                f"SELECT {column} FROM pg_stat_activity WHERE {condition}"
            ).fetchall()

        eventually(lambda: len(sessions("backend_type = 'client backend'")) < 10, seconds=30)
        eventually(lambda: sessions("query LIKE 'LISTEN%'"))
        assert sessions("query LIKE 'LISTEN%'", "pg_terminate_backend(pid)") == [(True,)]
        project.patch("", {"name": "Unheard"})
        assert {next(events)[1] for events in feeds} == {"2"}
