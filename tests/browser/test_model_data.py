import re

from playwright.sync_api import expect

from tests.browser.models import COOLING, VOTING
from tests.browser.screens import (
    analysis_result,
    button,
    choose,
    details,
    enter,
    expect_state,
    field,
    link,
    lit_names,
    node,
    open_solved,
)


def start_adding(author, page, model, route, noun, name):
    tree = author.import_tree(model)
    author.visit(page, f"{tree.path}/data/{route}")
    button(page, f"New {noun}").click()
    field(page, "Name").fill(name)
    return tree


def confirm(page, action):
    button(page.get_by_role("dialog"), action).click()
    expect(page.get_by_role("dialog")).to_have_count(0)


def test_a_parameter_feeds_a_formula_and_is_kept_while_in_use(author, page):
    start_adding(author, page, COOLING, "parameters", "parameter", "q_pump")
    page.get_by_label("Measure").select_option("Probability")
    field(page, "Value").fill("lognormal(0.1)")
    button(page, "Add").click()
    expect(field(page, "Value")).to_have_accessible_description(re.compile("error factor"))
    field(page, "Value").fill("lognormal(0.1, 3)")
    confirm(page, "Add")

    link(page, "Drawing").click()
    node(page, "PumpA").click()
    enter(page, "Probability", "2 * q_pimp")
    expect(field(page, "Probability")).to_have_accessible_description(re.compile("q_pimp"))
    enter(page, "Probability", "2 * q_pump")
    expect(node(page, "PumpA")).to_contain_text("0.2000")

    link(page, "Model data").click()
    button(page, "Edit q_pump").click()
    field(page, "Value").fill("25 %")
    confirm(page, "Save")
    button(page, "Delete q_pump").click()
    button(page.get_by_role("dialog"), "Delete").click()
    expect(page.get_by_role("alert")).to_contain_text("PumpA")
    button(page, "Cancel").click()
    link(page, "Drawing").click()
    expect(node(page, "PumpA")).to_contain_text("0.5000")


def test_a_group_marks_lights_and_rates_its_members(author, page):
    start_adding(author, page, VOTING, "common-cause-groups", "group", "Alike")
    choose(page, "Members", "S1", "S2", "S3")
    field(page, "Factors").fill("10 %")
    confirm(page, "Add")

    link(page, "Drawing").click()
    # 0.01 + 0.99 * (3 * 0.09^2 * 0.91 + 0.09^3)
    expect(node(page, "NoSignal")).to_contain_text("0.03261")
    expect(node(page, "S1")).to_contain_text("0.09910CCF")
    page.get_by_role("row", name="[S1], [S2]").click()
    expect(button(page, "Clear the cut set")).to_be_visible()
    assert lit_names(page) == {"NoSignal", "Sensors", "S1", "S2"}

    page.get_by_role("tab", name="Importance").click()
    page.get_by_role("grid").get_by_role("row", name="[S1 S2 S3]").click()
    causes = details(page).locator("tbody td:first-child")
    expect(causes).to_have_text(["[S1]", "[S1 S2 S3]"])
    assert lit_names(page) == {"NoSignal", "Sensors", "S1", "S2", "S3"}


def test_a_configuration_sets_house_events_for_an_analysis(author, page):
    start_adding(author, page, VOTING, "configurations", "configuration", "Serviced")
    page.get_by_label("Service", exact=True).select_option("true")
    confirm(page, "Add")
    states = page.get_by_role("table", name="States of the house events")
    expect(states.get_by_role("cell")).to_have_text(["Service", "false", "true"])

    link(page, "Analyses").click()
    choose(page, "Configuration", "Serviced")
    button(page, "Run").click()
    expect(analysis_result(page)).to_contain_text(re.compile("Top event probability1 "))


def test_a_substitution_forbids_a_combination_until_it_is_deleted(author, page):
    start_adding(author, page, COOLING, "substitutions", "substitution", "OnePump")
    choose(page, "Hypothesis", "PumpA", "PumpB")
    confirm(page, "Add")
    expect(page.get_by_role("row", name="OnePump")).to_contain_text("This cannot happen")
    link(page, "Analyses").click()
    button(page, "Run").click()
    # 0.0298 * (1 - 0.1 * 0.2)
    expect(analysis_result(page)).to_contain_text("0.02920")

    link(page, "Model data").click()
    page.get_by_role("link", name="Substitutions").click()
    button(page, "Delete OnePump").click()
    confirm(page, "Delete")
    link(page, "Analyses").click()
    expect_state(page, "Out of date")


def test_a_record_changed_elsewhere_is_not_overwritten_unseen(author, page):
    tree = open_solved(author, page, COOLING)
    parameter = author.add(tree, "parameters", name="beta_0", value=1)
    link(page, "Model data").click()
    button(page, "Edit beta_0").click()
    field(page, "Value").fill("2")
    route = f"projects/{tree.project}/parameters/{parameter['id']}/"
    author.send("PATCH", route, json={"value": 3, "description": "Theirs"})
    button(page, "Save").click()
    expect(field(page, "Value")).to_have_accessible_description("Now saved: 3")
    confirm(page, "Save")
    expect(page.get_by_role("row", name="beta_0")).to_have_text("beta_0TheirsNumber2")


def test_a_reviewer_reads_model_data_and_has_no_controls(author, colleague, page):
    tree = author.import_tree(COOLING)
    author.add(tree, "parameters", name="tau", measure="duration", value="1 year")
    author.add_member(tree, colleague, "reviewer")
    colleague.visit(page, f"{tree.path}/data")
    expect(page.get_by_role("row", name="tau")).to_contain_text("8760 h")
    expect(page.get_by_role("button", name=re.compile("^(New|Edit|Delete) "))).to_have_count(0)
