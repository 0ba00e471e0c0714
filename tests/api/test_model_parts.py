"""Parameters, common-cause groups, configurations and substitutions as records."""

import uuid

import pytest

from faulttrees.models import EventMention, FaultTree
from tests.formats.test_definitions import MODEL

COLLECTIONS = (
    *("gates", "events", "parameters"),
    *("common-cause-groups", "configurations", "substitutions"),
)


class Plant:
    """The imported model, with its records by name."""

    def __init__(self, api):
        self.api = api
        self.tree = api.upload(MODEL.encode()).json()["fault_trees"][0]["id"]
        self.paths = {name: f"{c}/{r['id']}/" for c, name, r in self.records()}
        self.ids = {name: record["id"] for _, name, record in self.records()}

    def records(self):
        return [(c, r["name"], r) for c in COLLECTIONS for r in self.api.get(f"{c}/")["results"]]

    def names(self):
        return {name for _, name, _ in self.records()}

    def with_ids(self, value):
        """Replace each text like `@A` by the id of A."""
        if isinstance(value, dict):
            return {self.with_ids(key): self.with_ids(each) for key, each in value.items()}
        if isinstance(value, list):
            return [self.with_ids(each) for each in value]
        return self.ids[value[1:]] if str(value).startswith("@") else value

    def write(self, target, body):
        if target in self.paths:
            return self.api.patch(self.paths[target], self.with_ids(body))
        return self.api.post(f"{target}/", {"name": "New", **self.with_ids(body)})


@pytest.fixture
def plant(project):
    return Plant(project)


def test_the_structure_has_all_parts(plant):
    structure, ids = plant.api.get(f"fault-trees/{plant.tree}/structure/"), plant.ids
    assert [(p["name"], p["measure"], p["value"]) for p in structure["parameters"]] == [
        ("rate", "rate", 1e-5)
    ]
    assert structure["common_cause_groups"][0]["members"] == [ids["M"], ids["N"], ids["O"]]
    assert [each["states"] for each in structure["configurations"]] == [{ids["H"]: True}, {}]
    assert structure["substitutions"][0]["target"] == ids["B"]
    assert structure["other_events"] == [{"id": ids["B"], "name": "B", "type": "basic"}]


def test_each_part_is_created_changed_and_deleted_through_the_change_log(plant):
    bodies = {
        "parameters": {"measure": "rate", "value": "120 FIT"},
        "common-cause-groups": {"model": "beta", "members": ["@A", "@B"], "factors": ["5 %"]},
        "configurations": {"states": {"@H": False}},
        "substitutions": {"hypothesis": ["@A", "@B"], "target": False},
    }
    created = {name: plant.write(name, body).json() for name, body in bodies.items()}
    assert created["parameters"]["value"] == 1.2e-7
    assert created["common-cause-groups"]["factors"] == [0.05]
    for collection, record in created.items():
        path = f"{collection}/{record['id']}/"
        assert plant.api.patch(path, {"name": "Other"}).json() == record | {
            "name": "Other",
            "version": 2,
        }
        assert plant.api.send("delete", path).status_code == 204
        summary = plant.api.get("changes/")["results"][0]["summary"]
        assert summary == f"Deleted {collection[:-1].replace('-', ' ')} 'Other'"


GROUP = {"model": "beta", "members": ["@A", "@B"], "factors": [0.1]}
REFUSALS = [
    ("parameters", {"name": "rate", "value": 1}, "name", "A parameter is named 'rate' already"),
    ("parameters", {"value": "2 * none"}, "value", "There is no parameter 'none'"),
    ("parameters", {"value": "2 *"}, "value", "not understood"),
    ("parameters", {"value": True}, "value", "valid"),
    ("parameters", {"value": "rate", "namespace": "other"}, "value", "no parameter 'rate'"),
    ("rate", {"value": "2 * rate"}, "value", "cycle: rate -> rate"),
    ("rate", {"value": "3 months"}, "value", "is not a rate"),
    ("rate", {"value": "1 / time"}, "value", "event 'A' depends on time"),
    ("rate", {"measure": "duration"}, "value", "is a rate, but 'rate' is a duration"),
    (
        "B",
        {"model": {"type": "rate", "rate": "none"}},
        "model.rate",
        "'none', which is not defined",
    ),
    ("B", {"type": "house", "model": {"type": "house", "state": True}}, "type", "substitution 'S'"),
    ("H", {"type": "basic", "model": None}, "type", "configuration 'Year.Rest'"),
    ("G", {"factors": ["none"]}, "factors", "'none', which is not defined"),
    ("G", {"total": {"type": "rate", "rate": "none"}}, "total.rate", "not defined"),
    ("G", {"model": "beta"}, "factors", "at most 1 factors"),
    ("common-cause-groups", GROUP | {"members": ["@A", "@M"]}, "members", "both 'G' and 'New'"),
    ("common-cause-groups", GROUP | {"members": ["@A", "@H"]}, "members", "'H' is a house event"),
    ("common-cause-groups", GROUP | {"members": ["@A", "@A"]}, "members", "listed twice"),
    ("common-cause-groups", GROUP | {"members": ["@A", "@Top"]}, "members", "is no event"),
    ("common-cause-groups", GROUP | {"members": []}, "members", "blank"),
    ("common-cause-groups", GROUP | {"namespace": "other"}, "members", "and namespace"),
    ("configurations", {"states": {"@A": True}}, "states", "'A' is not a house event"),
    ("configurations", {"time_fraction": 2}, "time_fraction", "less than or equal to 1"),
    ("S", {"target": True}, "target", "true needs one"),
    ("S", {"target": str(uuid.UUID(int=1))}, "target", "is no event"),
    ("S", {"at_least": 2}, "hypothesis", "fewer than 2"),
]


def test_what_is_wrong_is_refused_at_its_field(plant):
    revision = plant.api.get()["revision"]
    for target, body, field, cause in REFUSALS:
        response = plant.write(target, body)
        assert response.status_code == 400, (target, body)
        finding = response.json()["errors"][0]
        assert finding["field"].startswith(field), (body, finding)
        assert cause in finding["message"], (body, finding)
    assert plant.api.get()["revision"] == revision


def test_what_is_in_use_is_neither_deleted_nor_renamed(plant):
    plant.write("parameters", {"value": "2 * rate"})
    assert plant.write("Top", {"inputs": ["@A"]}).status_code == 200
    assert plant.api.send("delete", plant.paths["Top[1]"]).status_code == 204
    users = {
        "rate": "event 'A', parameter 'New'",
        "M": "common-cause group 'G'",
        "H": "configuration 'Year.Rest'",
        "B": "substitution 'S'",
    }
    answers = {name: plant.api.send("delete", plant.paths[name]).json() for name in users}
    for name, user in users.items():
        assert (answers[name]["status"], answers[name]["detail"]) == (
            409,
            f"'{name}' is still used by {user}.",
        )
    assert plant.write("rate", {"name": "lambda"}).json() == answers["rate"]


def test_deleting_a_tree_takes_along_what_only_it_used(plant):
    plant.write("parameters", {"name": "Unused", "value": 1})
    gate = plant.write("gates", {"name": "Second", "type": "or", "inputs": ["@N"]}).json()
    second = plant.write("fault-trees", {"top": gate["id"]}).json()
    assert plant.api.send("delete", f"fault-trees/{plant.tree}/").status_code == 204
    assert plant.names() == {"Unused", "Second", "G", "M", "N", "O", "Year.Run", "Year.Rest", "H"}
    assert plant.api.send("delete", f"fault-trees/{second['id']}/").status_code == 204
    assert plant.names() == {"Unused"}
    assert not EventMention.objects.exists()


def test_a_half_built_tree_is_refused_by_name(plant):
    assert plant.write("Top[1]", {"inputs": []}).status_code == 200
    answers = [plant.api.post("runs/", {"subject": plant.tree})]
    answers += [
        plant.api.send("get", path) for path in ("export/", f"fault-trees/{plant.tree}/export/")
    ]
    for response in answers:
        assert response.status_code == 400
        assert "Top[1]" in response.content.decode()
        assert "has no inputs" in response.content.decode()


def test_the_inputs_take_a_fixed_number_of_queries(plant, django_assert_num_queries):
    tree = FaultTree.in_project(plant.api.id).get()
    with django_assert_num_queries(7):
        assert tree.inputs("static-tree")["tree"]["common_causes"].keys() == {"G"}
