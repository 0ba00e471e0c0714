"""Writes, and what the change log keeps of them."""

import uuid
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import IntegrityError, connection, transaction

from analyses.changes import apply_change
from analyses.edits import Update
from analyses.kinds.errors import InputError
from analyses.models import Change, ChangeEntry, User
from faulttrees.models import Event
from tests.support.api import ProjectApi, client_of
from tests.support.trees import chain, formula_tree


def test_an_edit_is_logged_with_before_and_after(project, tree_id):
    event = project.named("events", "A")
    project.patch(f"events/{event['id']}/", {"description": "<b>Pump</b> stops"})
    changes = project.get("changes/")["results"]
    assert [change["revision"] for change in changes] == [3, 2, 1]
    assert (changes[0]["username"], changes[0]["summary"]) == ("owner", "Changed event 'A'")
    (entry,) = changes[0]["entries"]
    assert entry["after"] == entry["before"] | {"description": "<b>Pump</b> stops"}
    assert entry["before"]["description"] == ""


def test_an_edit_that_changes_nothing_is_no_change(project, tree_id):
    for collection, name in (("events", "A"), ("gates", "Top"), ("fault-trees", "Tree")):
        record = project.named(collection, name)
        assert project.patch(f"{collection}/{record['id']}/", record).json() == record
    assert project.get()["revision"] == 2


def test_a_stale_etag_is_refused(project, tree_id):
    path = f"events/{project.named('events', 'A')['id']}/"
    seen = {"If-Match": project.send("get", path)["ETag"]}
    first = project.patch(path, {"description": "first"}, seen)
    assert (first.status_code, first["ETag"]) == (200, '"2"')
    assert project.patch(path, {"description": "second"}, seen).status_code == 412
    assert project.patch(path, {"description": "second"}, {"If-Match": "junk"}).status_code == 412
    assert project.get(path)["description"] == "first"


def test_a_rate_is_typed_with_its_unit(project, tree_id):
    path = f"events/{project.named('events', 'A')['id']}/"
    response = project.patch(path, {"model": {"type": "rate", "rate": "120 FIT"}})
    assert response.json()["model"] == {"type": "rate", "rate": 1.2e-7}


@pytest.mark.parametrize(
    ("body", "field", "cause"),
    [
        (
            {"model": {"type": "fixed", "probability": 1.5}},
            "model.fixed.probability",
            "from 0 to 1",
        ),
        ({"model": {"type": "house", "state": True}}, "model", "house event"),
        ({"name": "Left"}, "name", "named 'Left' already"),
        ({"name": ""}, "name", "blank"),
        ({"namespace": "other"}, "namespace", "cannot be changed"),
        ({"probability": 0.5}, "probability", "no such field"),
    ],
)
def test_a_bad_edit_is_a_problem_at_its_field(project, tree_id, body, field, cause):
    event = project.named("events", "A")
    response = project.patch(f"events/{event['id']}/", body)
    assert (response.status_code, response["Content-Type"]) == (400, "application/problem+json")
    (finding,) = response.json()["errors"]
    assert finding["field"] == field
    assert cause in finding["message"]
    assert project.get(f"events/{event['id']}/") == event


def test_a_cycle_is_refused_with_its_path(project, tree_id):
    left, top = project.named("gates", "Left"), project.named("gates", "Top")
    response = project.patch(f"gates/{left['id']}/", {"inputs": [*left["inputs"], top["id"]]})
    assert "cycle: Left -> Top -> Left" in response.json()["detail"]
    assert project.named("gates", "Left") == left


def test_a_tree_can_be_built_by_hand_and_saved_half_built(project):
    gate = project.post("gates/", {"name": "G", "type": "or"}).json()
    tree = project.post("fault-trees/", {"name": "T", "top": gate["id"]}).json()
    assert "has no inputs" in project.post("runs/", {"subject": tree["id"]}).json()["detail"]
    assert "has no inputs" in project.get(f"results/{tree['id']}/")["problems"][0]["message"]
    event = project.post("events/", {"name": "E"}).json()
    project.patch(f"gates/{gate['id']}/", {"inputs": [event["id"]]})
    assert project.post("runs/", {"subject": tree["id"]}).status_code == 201


def test_deleting_what_is_in_use_names_its_users(project, tree_id):
    response = project.send("delete", f"events/{project.named('events', 'C')['id']}/")
    assert response.status_code == 409
    assert response.json()["detail"] == "'C' is still used by gate 'Left', gate 'Right'."
    response = project.send("delete", f"gates/{project.named('gates', 'Top')['id']}/")
    assert "fault tree 'Tree'" in response.json()["detail"]


def test_deleting_a_tree_spares_what_others_use(project, tree_id):
    project.post("fault-trees/", {"name": "Part", "top": project.named("gates", "Left")["id"]})
    assert project.send("delete", f"fault-trees/{tree_id}/").status_code == 204
    assert [gate["name"] for gate in project.get("gates/")["results"]] == ["Left"]
    assert [event["name"] for event in project.get("events/")["results"]] == ["A", "C"]
    assert project.get("changes/")["results"][0]["entry_count"] == 4


def test_an_archived_project_takes_no_edits(project, tree_id):
    project.patch("", {"archived": True})
    assert "archived" in project.post("events/", {"name": "E"}).json()["detail"]
    project.patch("", {"archived": False})
    assert project.post("events/", {"name": "E"}).status_code == 201


def test_a_batch_is_all_or_nothing(project, tree_id):
    a, b = (uuid.UUID(project.named("events", name)["id"]) for name in "AB")
    edits = [Update(Event, a, {"description": "Sound"}), Update(Event, b, {"name": "C"})]
    with pytest.raises(InputError):
        apply_change(uuid.UUID(project.id), edits, user=User.objects.get())
    assert project.named("events", "A")["description"] == ""


@pytest.mark.parametrize("model", [Change, ChangeEntry])
def test_the_database_refuses_to_alter_the_log(project, model):
    for statement in ("UPDATE {} SET id = id", "DELETE FROM {}"):
        refused = pytest.raises(IntegrityError, match="never altered")
        with refused, transaction.atomic(), connection.cursor() as cursor:
            cursor.execute(statement.format(model._meta.db_table))


def test_replaying_the_log_gives_the_stored_state(project, tree_id):
    project.add_tree(chain(60))
    project.patch(f"gates/{project.named('gates', 'g3')['id']}/", {"type": "and"})
    project.send("delete", f"fault-trees/{tree_id}/")
    replayed = {}
    for change in reversed(project.get("changes/")["results"]):
        for entry in project.get(f"changes/{change['revision']}/entries/?page_size=500")["results"]:
            assert replayed.get(entry["object_id"]) == entry["before"]
            replayed[entry["object_id"]] = entry["after"]
    stored = project.get("gates/")["results"] + project.get("events/")["results"]
    for record in stored:
        assert replayed[record["id"]].items() <= record.items()
    # The rest are the project, its owner and the remaining tree.
    assert sum(state is not None for state in replayed.values()) == len(stored) + 3


def test_racing_writers_get_one_revision_each_and_make_no_cycle(project, tree_id):
    left, right = (project.named("gates", name) for name in ("Left", "Right"))
    event = project.named("events", "A")["id"]
    writes = [
        (f"gates/{left['id']}/", {"inputs": [right["id"]]}, None),
        (f"gates/{right['id']}/", {"inputs": [left["id"]]}, None),
        *((f"events/{event}/", {"description": str(n)}, {"If-Match": '"1"'}) for n in range(6)),
    ]
    writers = [ProjectApi(client_of("owner"), project.id) for _ in writes]

    def write(writer, arguments):
        try:
            return writer.patch(*arguments).status_code
        finally:
            connection.close()

    with ThreadPoolExecutor(len(writes)) as pool:
        statuses = list(pool.map(write, writers, writes))
    assert sorted(statuses) == [200, 200, 400, 412, 412, 412, 412, 412]
    assert [change["revision"] for change in project.get("changes/")["results"]] == [4, 3, 2, 1]


def test_lists_are_paged_and_take_a_fixed_number_of_queries(project, django_assert_max_num_queries):
    tree_id = project.add_tree(chain(130))
    with django_assert_max_num_queries(5):
        first = project.get("gates/")
    second = project.client.get(first["next"]).json()
    assert len({gate["id"] for gate in first["results"] + second["results"]}) == 130
    assert second["next"] is None
    with django_assert_max_num_queries(14):
        assert len(project.get(f"fault-trees/{tree_id}/structure/")["events"]) == 131


def test_a_structure_holds_only_its_own_tree(project, tree_id):
    project.add_tree(formula_tree("X | Y", X=0.1, Y=0.2))
    structure = project.get(f"fault-trees/{tree_id}/structure/")
    assert [event["name"] for event in structure["events"]] == ["A", "B", "C"]
