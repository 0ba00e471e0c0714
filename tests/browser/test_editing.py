import math
import re

from playwright.sync_api import expect

from analyses.kinds.numbers import format_number
from tests.browser.models import COOLING, VOTING, event, gate, intractable, model
from tests.browser.screens import (
    analysis_result,
    button,
    details,
    enter,
    expect_state,
    field,
    link,
    node,
    open_solved,
    result,
)


def test_an_edit_makes_the_numbers_out_of_date_until_they_are_solved_again(author, page):
    open_solved(author, page, COOLING)
    held = []

    def hold(route):
        held.append(route)

    page.route("**/runs/", hold)
    node(page, "PumpA").click()
    with page.expect_request("**/runs/"):
        enter(page, "Probability", "50 %")

    expect_state(page, "Out of date")
    old = node(page, "NoCooling").get_by_text("0.04920")
    expect(old).to_have_css("text-decoration-line", "line-through")
    [start] = held
    start.continue_()
    expect_state(page, "Current")
    expect(node(page, "NoCooling").get_by_text("0.1268")).to_have_css("font-style", "normal")

    link(page, "History").click()
    page.get_by_role("button", name="Changed event 'PumpA'").click()
    expect(page.get_by_role("deletion")).to_contain_text("0.1")
    expect(page.get_by_role("insertion")).to_contain_text("0.5")


def test_a_refused_value_stays_in_its_field_and_a_rate_takes_units(author, page):
    open_solved(author, page, COOLING)
    node(page, "Grid").click()
    details(page).get_by_label("Model").select_option("Constant rate")
    enter(page, "Failure rate", "120 bananas")
    rate = field(page, "Failure rate")
    expect(rate).to_have_accessible_description(re.compile("'bananas' is no unit"))
    expect(rate).to_have_value("120 bananas")

    enter(page, "Failure rate", "120 FIT")
    expect(rate).to_have_value("1.2e-7/h")
    expect(node(page, "Grid")).to_contain_text("1.051e-3")

    button(page, "Edit Cooling").click()
    field(page, "Mission time").fill("6 months")
    page.keyboard.press("Enter")
    expect(node(page, "Grid")).to_contain_text("5.255e-4")


def test_a_house_event_switches(author, page):
    open_solved(author, page, VOTING)
    node(page, "Service").click()
    details(page).get_by_label("State").select_option("true")
    button(page, "Save").click()
    expect(node(page, "NoSignal")).to_have_accessible_name("NoSignal, OR gate, probability 1")


def test_a_change_from_elsewhere_arrives_and_is_not_overwritten_unseen(author, page):
    tree = open_solved(author, page, COOLING)
    node(page, "Grid").click()
    description = field(page, "Description")
    description.fill("Mine")
    author.change_event(tree, "Grid", description="Theirs")
    expect(node(page, "Grid")).to_contain_text("Theirs")

    button(page, "Save").click()
    expect(description).to_have_accessible_description("Now saved: Theirs")
    expect(description).to_have_value("Mine")
    button(page, "Save").click()
    expect(node(page, "Grid")).to_contain_text("Mine")


def test_the_average_of_a_tested_event_follows_its_edits(author, page):
    tree = open_solved(author, page, model("One", gate("Top", "or", "Valve"), event("Valve", 0.1)))
    node(page, "Valve").click()
    details(page).get_by_label("Model").select_option("Tested")
    rate = 1.2345678901234567e-5
    field(page, "Failure rate").fill(f"{rate!r}/h")

    for typed, hours in (("6 months", 4380), ("3 * 730 h", 2190)):
        node(page, "Valve").click()
        enter(page, "Test interval", typed)
        expect(details(page).get_by_role("status")).to_have_text("Saved")
        link(page, "Analyses").click()
        page.locator("a[href$='/time-dependent']").click()
        expect(page.get_by_role("form", name="Settings")).to_contain_text("PFDavg")
        button(page, "Run").click()
        average = 1 + math.expm1(-rate * hours) / (rate * hours)
        figure = analysis_result(page).locator("dl > div").filter(has_text="PFDavg").first
        expect(figure).to_contain_text(format_number(average))
        link(page, "Drawing").click()
    assert author.find_event(tree, "Valve")["model"]["rate"] == rate


def test_a_gate_changes_its_type_and_vote_and_an_event_its_symbol(author, page):
    open_solved(author, page, VOTING)
    node(page, "Sensors").click()
    enter(page, "At least (of 3)", "3")
    expect(node(page, "NoSignal")).to_contain_text("1.000e-3")
    details(page).get_by_label("Type").select_option("OR")
    button(page, "Save").click()
    expect(node(page, "NoSignal")).to_contain_text("0.2710")

    node(page, "S1").click()
    details(page).get_by_label("Symbol").select_option("Dormant event")
    button(page, "Save").click()
    expect(node(page, "S1")).to_have_accessible_name("S1, Dormant event, probability 0.1000")


def test_a_tree_beyond_the_budget_is_shown_as_bounded(author, page):
    tree = author.import_tree(intractable())
    author.send(
        "POST", f"projects/{tree.project}/runs/", json={"subject": tree.id, "memory_mb": 16}
    )
    # The page would try again with the whole budget, and keep the shared worker busy for minutes.
    page.route("**/runs/", lambda route: route.fulfill(json={}))
    author.visit(page, tree.path)
    expect(result(page)).to_contain_text("Bounded.")
    interval = re.search(r"Bounded: (\S+ to \S+)", node(page, "Top").inner_text())[1]
    expect(result(page)).to_contain_text(interval)
    link(page, "Fault trees").click()
    expect(page.get_by_role("row", name="Tangle")).to_contain_text(f"{interval}Bounded")


def test_a_cancelled_run_is_repeated_only_on_request(author, page):
    tree = author.import_tree(intractable())
    author.visit(page, tree.path)
    expect_state(page, "Running")
    expect(page.get_by_role("progressbar")).to_be_attached()
    button(page, "Cancel").click()
    expect_state(page, "Cancelled")
    page.reload()
    expect(button(page, "Solve again")).to_be_visible()
    runs = author.send("GET", f"projects/{tree.project}/runs/")["results"]
    assert [run["status"] for run in runs] == ["cancelled"]


def test_a_hidden_tab_lets_go_of_the_feed_and_catches_up_when_shown(author, page):
    def set_hidden(hidden):
        page.evaluate(
            """(value) => {
                Object.defineProperty(document, "hidden", { value, configurable: true });
                document.dispatchEvent(new Event("visibilitychange"));
            }""",
            hidden,
        )

    tree = open_solved(author, page, COOLING)
    with page.expect_event("requestfailed", lambda request: "/stream/" in request.url):
        set_hidden(True)
    author.change_event(tree, "PumpA", model={"type": "fixed", "probability": 0.5})
    set_hidden(False)
    expect(node(page, "NoCooling")).to_contain_text("0.1268")
