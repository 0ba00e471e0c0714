import csv
import io
import re

import pytest
from playwright.sync_api import expect

from faulttrees.models import FaultTree
from tests.browser.models import COOLING, VOTING, intractable
from tests.browser.screens import (
    analysis_result,
    button,
    choose,
    downloaded,
    expect_state,
    field,
    link,
    lit_names,
    node,
    open_solved,
)

# What is typed into the numbers that a form requires, in turn.
RISING_NUMBERS = ("1e-5", "1e-4", "1e-3")


@pytest.fixture(scope="module")
def rich_tree(author):
    """It has something for every kind to work on."""
    tree = author.import_tree(VOTING)
    author.send("POST", f"projects/{tree.project}/imports/", files={"file": ("m.xml", COOLING)})
    author.add(tree, "parameters", name="lambda", measure="rate", value="lognormal(2000 FIT, 3)")
    ids = {event["name"]: event["id"] for event in author.structure(tree)["events"]}
    sensors = ("S1", "S2", "S3")
    for name in sensors:
        tested = {"type": "tested", "rate": "lambda", "interval": 1000}
        author.change_event(tree, name, model=tested)
    members = [ids[name] for name in sensors]
    author.add(tree, "common-cause-groups", name="S", model="beta", members=members, factors=[0.1])
    author.add(tree, "configurations", name="Serviced", states={ids["Service"]: True})
    return tree


def run(page):
    with page.expect_response("**/runs/"):
        button(page, "Run").click()
    expect_state(page, "Current")


def fill_what_is_required(page, form):
    numbers = iter(RISING_NUMBERS)
    for setting in (each for each in form if each["required"] and each["default"] is None):
        if setting["options"]:
            choose(page, setting["title"], setting["options"][0]["label"])
        else:
            page.locator(f"input[name={setting['name']}]").fill(next(numbers))


@pytest.mark.parametrize("kind", FaultTree.kinds())
def test_each_kind_runs_from_its_form_and_shows_all_of_its_result(author, page, rich_tree, kind):
    project = f"projects/{rich_tree.project}"

    def listed():
        analyses = author.send("GET", f"{project}/results/{rich_tree.id}/analyses/")["analyses"]
        return next(analysis for analysis in analyses if analysis["kind"] == kind)

    author.visit(page, f"{rich_tree.path}/analyses/{kind}")
    fill_what_is_required(page, listed()["form"])
    run(page)

    presented = author.send("GET", f"{project}/runs/{listed()['latest']['id']}/")["presentation"]
    shown = analysis_result(page)
    for figure in presented["figures"]:
        expect(shown).to_contain_text(figure["label"] + figure["text"])
    for passage in presented["passages"]:
        expect(field(shown, passage["title"])).to_have_value(passage["text"])
    expect(shown.locator("table")).to_have_count(len(presented["tables"]))
    expect(shown.locator("figure:has(.trace)")).to_have_count(len(presented["charts"]))


def test_a_result_says_when_the_form_or_the_model_has_moved_on(author, page):
    tree = open_solved(author, page, COOLING)
    link(page, "All cut sets").click()
    field(page, "Mission time (h)").fill("3 bananas")
    button(page, "Run").click()
    expect(field(page, "Mission time (h)")).to_have_accessible_description(re.compile("bananas"))
    expect(field(page, "Mission time (h)")).to_have_value("3 bananas")
    button(page, "Restore the defaults").click()
    run(page)

    choose(page, "With events", "PumpA")
    expect_state(page, "Out of date")
    expect(analysis_result(page)).to_contain_text("for other settings")
    button(page, "Run again").click()
    expect_state(page, "Current")
    [newest, *_] = author.send("GET", f"projects/{tree.project}/runs/")["results"]
    assert newest["settings"] == {"with_events": ["PumpA"]}

    author.change_event(tree, "PumpA", model={"type": "fixed", "probability": 0.5})
    expect(analysis_result(page)).to_contain_text("before the model was changed")
    expect(page.get_by_role("button", name="as CSV")).to_have_count(0)
    page.reload()
    button(page, "Run again").click()
    expect(page.get_by_role("row", name="PumpA, PumpB")).to_contain_text("0.1000")
    expect(page.get_by_role("row", name="Breaker")).to_have_count(0)


def test_cut_sets_are_paged_saved_and_lit(author, page):
    author.visit(page, f"{author.import_tree(COOLING).path}/analyses/cut-sets")
    page.locator("input[name=limit]").fill("2")
    run(page)
    button(page, "Next sets").click()
    sets = page.get_by_role("grid").locator("tbody tr")
    expect(sets).to_have_text([re.compile("Grid")])
    expect(button(page, "Next sets")).to_be_disabled()
    button(page, "Previous sets").click()
    expect(sets).to_have_count(2)

    name, content = downloaded(page, "Download Minimal cut sets as CSV")
    assert name == "cooling-sets.csv"
    rows = csv.DictReader(io.StringIO(content.decode("utf-8-sig")))
    assert {row["Events"] for row in rows} == {"Breaker", "PumpA, PumpB"}

    page.get_by_role("row", name="PumpA, PumpB").click()
    expect(node(page, "PumpA")).to_be_visible()
    assert lit_names(page) == {"NoCooling", "TrainA", "TrainB", "PumpA", "PumpB"}
    assert b"Breaker" in downloaded(page, "Download Minimal cut sets as CSV")[1]


def test_the_cut_set_tree_is_drawn(author, page):
    author.visit(page, f"{author.import_tree(COOLING).path}/analyses/structure")
    run(page)
    drawing = page.get_by_role("tree", name="Cut-set tree")
    expect(node(drawing, "NoCooling")).to_contain_text("0.04920")
    expect(drawing.get_by_role("treeitem", name="AND gate")).to_contain_text("0.02000")


def test_a_failed_run_names_its_cause_and_one_under_way_is_cancelled(author, page):
    tree = author.import_tree(intractable())
    asked = {"subject": tree.id, "memory_mb": 16, "settings": {"bounds": False}}
    author.send("POST", f"projects/{tree.project}/runs/", json=asked)
    author.visit(page, f"{tree.path}/analyses/static-tree")
    expect_state(page, "Failed")
    expect(analysis_result(page).get_by_role("alert")).to_contain_text("16 MB")

    button(page, "Run again").click()
    expect_state(page, "Running")
    button(page, "Cancel").click()
    expect_state(page, "Cancelled")
