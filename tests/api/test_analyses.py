"""Every kind of analysis of a stored tree: its form, its run, its CSV and its report section."""

import csv
import io

from pypdf import PdfReader

from analyses.jobs.worker import perform
from analyses.kinds.presentation import Column, Table
from analyses.kinds.spreadsheets import as_csv
from analyses.registry import all_kinds
from tests.support.api import ProjectApi
from tests.support.trees import formula_tree


def run(project, tree_id, kind, **settings):
    run_id = project.start(tree_id, kind=kind, settings=settings)
    perform(run_id)
    found = project.get(f"runs/{run_id}/")
    assert found["status"] == "succeeded", found["error"]
    return found


def offered(project, tree_id):
    return {each["kind"]: each for each in project.get(f"results/{tree_id}/analyses/")["analyses"]}


def test_a_form_has_the_subjects_defaults_and_names(project, tree_id):
    project.patch(f"fault-trees/{tree_id}/", {"mission_time": "6 months"})
    form = {field["name"]: field for field in offered(project, tree_id)["cut-sets"]["form"]}
    assert "tree" not in form
    assert (form["mission_time"]["default"], form["mission_time"]["unit"]) == (4380, "h")
    assert [option["value"] for option in form["with_events"]["options"]] == ["A", "B", "C"]
    assert (form["family"]["type"], form["max_order"]["type"]) == ("choice", "integer")


def test_the_latest_run_is_the_one_last_asked_for(project, tree_id):
    first = run(project, tree_id, "cut-sets", max_order=1)
    run(project, tree_id, "cut-sets", max_order=2)
    run(project, tree_id, "cut-sets", max_order=1)
    assert offered(project, tree_id)["cut-sets"]["latest"]["id"] == first["id"]


def test_a_comparison_goes_stale_with_the_other_tree(project, tree_id):
    other = project.add_tree(formula_tree("C | A & B", A=0.1, B=0.1, C=0.1))
    compared = run(project, tree_id, "equivalence", other=other)
    assert compared["result"]["equivalent"]
    top = project.get(f"fault-trees/{other}/")["top"]
    project.patch(f"gates/{top}/", {"type": "and"})
    assert project.get(f"runs/{compared['id']}/")["stale"]
    assert run(project, tree_id, "equivalence", other=other)["result"]["only_this"] == ["C"]


def test_another_projects_tree_cannot_be_compared(project, tree_id):
    foreign = ProjectApi(project.client).add_tree(formula_tree("A | B", A=0.1, B=0.1))
    body = {"subject": tree_id, "kind": "equivalence", "settings": {"other": foreign}}
    assert project.post("runs/", body).json()["errors"][0]["field"] == "other"


def test_cut_sets_download_as_csv_with_all_digits(project, tree_id):
    path = f"runs/{run(project, tree_id, 'cut-sets')['id']}/tables"
    response = project.send("get", f"{path}/sets/", headers={"Accept": "text/csv"})
    rows = list(csv.DictReader(io.StringIO(response.content.decode("utf-8-sig"))))
    assert [(row["Events"], float(row["Probability"])) for row in rows] == [
        ("C", 0.1),
        ("A, B", 0.1 * 0.1),
    ]
    assert project.send("get", f"{path}/absent/").status_code == 404


def test_text_stays_text_in_a_spreadsheet():
    columns = [Column(title="Event"), Column(title="Value", numeric=True)]
    table = Table(id="t", title="T", columns=columns, rows=[["=1+1", -0.5], ["-A", "1,200"]])
    assert as_csv(table).decode("utf-8-sig").split() == ["Event,Value", "'=1+1,-0.5", "'-A,1200"]


def test_every_kind_runs_on_the_example_and_prints_in_its_report(project):
    example = ProjectApi(
        project.client, project.client.post("/api/v1/examples/boiler/").json()["id"]
    )
    tree_id = example.named("fault-trees", "Burner-trip")["id"]
    analyses = offered(example, tree_id)
    assert analyses.keys() == all_kinds().keys()
    headlines = {}
    for kind, analysis in analyses.items():
        required = [field for field in analysis["form"] if field["required"]]
        settings = {
            field["name"]: field["options"][0]["value"] if field["options"] else 10.0 ** (n - 3)
            for n, field in enumerate(required)
        }
        figure = run(example, tree_id, kind, **settings)["presentation"]["figures"][0]
        if all_kinds()[kind].in_reports:
            headlines[analysis["title"]] = figure["text"]

    report = example.post("reports/", {"subjects": [tree_id]}).json()["id"]
    perform(report)
    pdf = example.send("get", f"reports/{report}/pdf/").getvalue()
    text = " ".join(
        " ".join(page.extract_text() for page in PdfReader(io.BytesIO(pdf)).pages).split()
    )
    for title, headline in headlines.items():
        assert title in text
        assert headline in text
    assert "Common-cause groups" in text
