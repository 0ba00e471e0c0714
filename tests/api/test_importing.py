from pathlib import Path

import pytest
from django.core.management import call_command
from drf_spectacular.generators import SchemaGenerator

from analyses.jobs.worker import perform
from analyses.models import Run
from config.examples import catalogue
from tests.support.api import ProjectApi
from tests.support.trees import chain, open_psa, shared_event_tree


def solved(project, tree_id):
    run_id = project.start(tree_id)
    perform(run_id)
    return project.get(f"runs/{run_id}/")["result"]


def test_an_import_is_one_change(project):
    body = project.upload(open_psa(shared_event_tree())).json()
    assert (body["gate_count"], body["event_count"], body["warnings"]) == (3, 3, [])
    change = project.get("changes/")["results"][0]
    assert (change["summary"], change["entry_count"]) == ("Imported tree.xml", 7)


def test_a_bad_file_imports_nothing(project):
    response = project.upload(open_psa(shared_event_tree()).replace(b'"B"/>', b'"Z"/>'))
    assert (response.status_code, response["Content-Type"]) == (400, "application/problem+json")
    (finding,) = response.json()["errors"]
    assert (finding["file"], finding["line"]) == ("tree.xml", 5)
    assert "tree.xml, line 5: gate 'Right' refers to the event 'Z'" in response.json()["detail"]
    assert project.get()["revision"] == 1
    assert project.get("events/")["results"] == project.get("gates/")["results"] == []


def test_a_missing_or_oversized_upload_is_refused(project, settings):
    missing = project.client.post(f"{project.url}imports/", {}, format="multipart")
    assert missing.json()["errors"][0]["field"] == "file"
    settings.MAX_UPLOAD_MB = 1
    assert project.upload(b" " * (1 << 21)).status_code == 413


def test_equal_names_in_two_files_stay_different_events(project, tree_id):
    second = project.upload(open_psa(shared_event_tree()).replace(b"0.1", b"0.5"), "other.xml")
    assert "namespace 'other'" in second.json()["warnings"][0]["message"]
    (tree,) = second.json()["fault_trees"]
    assert tree["name"] == "Tree (2)"
    assert solved(project, tree_id)["probability"] == pytest.approx(0.109)
    assert solved(project, tree["id"])["probability"] == pytest.approx(0.625)


def test_a_chain_10_000_gates_deep_is_stored_solved_and_deleted(project):
    tree_id = project.add_tree(chain(10_000))
    result = solved(project, tree_id)
    assert result["probability"] == pytest.approx(1 - (1 - 1e-5) ** 10_001, rel=1e-9)
    assert project.send("delete", f"fault-trees/{tree_id}/").status_code == 204
    assert project.get("gates/")["results"] == []


def test_the_example_project_has_the_textbook_value(project):
    client = project.client
    (example,) = client.get("/api/v1/examples/").json()["results"]
    copy = ProjectApi(client, client.post(f"/api/v1/examples/{example['slug']}/").json()["id"])
    assert Run.objects.count() == 2
    result = solved(copy, copy.named("fault-trees", "Overheating")["id"])
    assert result["probability"] == pytest.approx(0.0002430257701, rel=1e-9)
    assert result["cut_sets"]["by_order"] == {"2": "6", "3": "3"}


def test_the_example_shows_uncertainty_tests_and_a_common_cause(project):
    file = Path(catalogue.__file__).with_name("boiler.xml")
    imported = project.upload(file.read_bytes()).json()
    assert imported["warnings"] == []
    trip = project.get(f"fault-trees/{imported['fault_trees'][1]['id']}/structure/")
    assert {"tested", "monitored"} <= {e["model"]["type"] for e in trip["events"] if e["model"]}
    assert [group["model"] for group in trip["common_cause_groups"]] == ["beta"]
    assert [each["name"] for each in trip["configurations"]] == ["Both-channels", "One-channel"]
    assert "lognormal(3e-7, 5)" in [parameter["value"] for parameter in trip["parameters"]]


def test_a_request_may_give_the_mission_time_as_text():
    schemas = SchemaGenerator().get_schema(public=True)["components"]["schemas"]
    assert {"type": "string"} in schemas["FaultTreeRequest"]["properties"]["mission_time"]["anyOf"]
    assert schemas["FaultTree"]["properties"]["mission_time"]["type"] == "number"


def test_the_schema_is_valid_and_has_no_guesses(tmp_path):
    call_command("spectacular", "--validate", "--fail-on-warn", "--file", tmp_path / "schema.yaml")
    assert "/api/v1/projects/{project_id}/imports/" in (tmp_path / "schema.yaml").read_text()
