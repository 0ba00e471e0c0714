import re

from playwright.sync_api import expect

from tests.browser.models import COOLING, VOTING, chain, event, gate, model
from tests.browser.screens import (
    button,
    details,
    link,
    lit_names,
    node,
    open_solved,
    selected_node,
)

DEPTH = 10_000
# Scaled boxes have rounding errors.
WHOLLY = 0.99


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)


def expect_selected(page, beginning):
    expect(selected_node(page)).to_have_accessible_name(re.compile(f"^{beginning}"))
    expect(selected_node(page)).to_be_in_viewport(ratio=WHOLLY)


def search(page, text):
    page.keyboard.press("/")
    page.keyboard.type(text)
    expect(page.get_by_role("listbox").get_by_role("option").first).to_contain_text(text)
    page.keyboard.press("Enter")


def test_the_keyboard_walks_folds_and_searches_the_tree(author, page):
    open_solved(author, page, COOLING)
    page.get_by_role("tree").focus()
    press(page, "ArrowDown", "ArrowDown", "ArrowRight")
    expect_selected(page, "TrainB")
    press(page, "ArrowDown", "ArrowRight")
    expect_selected(page, "Supply, Transfer")
    press(page, "Enter")
    expect_selected(page, "Supply, OR gate")

    press(page, "ArrowUp", "Enter")
    expect(node(page, "TrainA")).to_contain_text("+ 4")
    expect(node(page, "Grid")).to_have_count(0)

    search(page, "power is lost")
    expect_selected(page, "Grid")
    expect(page.get_by_role("tree")).to_be_focused()
    press(page, "Escape")
    expect(details(page)).to_be_hidden()


def test_the_keyboard_lights_a_cut_set_that_was_hidden(author, page):
    open_solved(author, page, COOLING)
    button(page, "Collapse all").click()
    page.get_by_role("row", name="Breaker").focus()
    press(page, "End", "Enter")
    expect(node(page, "Grid")).to_be_in_viewport(ratio=WHOLLY)
    assert lit_names(page) == {"NoCooling", "TrainA", "TrainB", "Supply", "Grid"}

    page.get_by_role("switch", name="Only the lit paths").check()
    expect(node(page, "PumpA")).to_have_count(0)
    button(page, "Clear the cut set").click()
    expect(node(page, "PumpA")).to_be_visible()
    assert lit_names(page) == set()


def test_the_tree_turns_to_run_from_left_to_right_and_stays_so(author, page):
    open_solved(author, page, COOLING)
    button(page, "Draw left to right").click()
    page.reload()
    expect(node(page, "PumpB")).to_be_in_viewport(ratio=WHOLLY)
    top, first, second = (node(page, n).bounding_box() for n in ("NoCooling", "TrainA", "TrainB"))
    assert top["x"] + top["width"] < first["x"] == second["x"]
    assert first["y"] < top["y"] < second["y"]

    page.get_by_role("tree").focus()
    press(page, "Home", "ArrowRight", "ArrowDown")
    expect_selected(page, "TrainB")


def test_symbols_carry_the_vote_and_the_house_state(author, page):
    open_solved(author, page, VOTING)
    expect(node(page, "Sensors").locator("svg")).to_have_text("2/3")
    expect(node(page, "Service").locator("svg")).to_have_text("false")


def test_importance_sorts_and_selects(author, page):
    open_solved(author, page, COOLING)
    page.get_by_role("tab", name="Importance").click()
    table = page.get_by_role("grid", name="Importance")
    button(table, "q").click()
    table.get_by_role("row").last.click()
    expect_selected(page, "Grid")
    # 1 - 0.02 - 0.98 * 0.02
    expect(details(page)).to_contain_text("Birnbaum0.9604")

    # Plotly takes the pointer on a layer above the bars.
    page.get_by_role("figure").locator(".point").first.click(force=True)
    expect_selected(page, "Breaker")


def test_a_very_deep_chain_renders_only_what_is_in_view(author, page):
    open_solved(author, page, chain(DEPTH))
    expect(node(page, "g0")).to_contain_text("0.6250")
    search(page, "Deepest")
    expect_selected(page, "Deepest")
    expect(selected_node(page)).to_have_attribute("aria-level", str(DEPTH + 1))
    assert page.get_by_role("treeitem").count() < 100

    press(page, "0")
    expect(page.get_by_role("treeitem")).to_have_count(1)
    page.get_by_role("row", name="Deepest").click()
    expect(node(page, "Deepest")).to_be_in_viewport(ratio=WHOLLY)
    assert f"g{DEPTH - 1}" in lit_names(page)


def test_markup_stays_text(author, page):
    name, label = "<b>A</b>&amp;", '<img src="x"><a href="/tokens">here</a>'
    definitions = gate("Top", "or", "A", "constructor"), event("constructor", 0.1)
    tree = open_solved(author, page, model("Marked", *definitions, event("A", 0.2, "first")))
    author.change_event(tree, "first", name=name, description=label)
    expect(page.get_by_role("treeitem", name=name)).to_contain_text(label)

    page.get_by_role("tab", name="Importance").click()
    chart = page.get_by_role("figure")
    expect(chart.locator(".ytick")).to_have_text([name, "constructor"])
    chart.locator(".point").first.hover(force=True)
    expect(chart.locator(".hovertext")).to_contain_text(name)

    link(page, "History").click()
    page.get_by_role("button", name="Changed event").click()
    expect(page.get_by_role("insertion")).to_have_text([name, label])
    expect(page.get_by_role("main").locator("img, a")).to_have_count(0)
