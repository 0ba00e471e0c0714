"""Finds things as a user does, by role and name."""

import re

from playwright.sync_api import expect


def button(scope, name):
    return scope.get_by_role("button", name=name, exact=True)


def link(scope, name):
    return scope.get_by_role("link", name=name, exact=True)


def field(scope, name):
    return scope.get_by_role("textbox", name=name, exact=True)


def choose(scope, name, *options):
    """Pick from a list that is searched by typing."""
    box = scope.get_by_role("combobox", name=name, exact=True)
    for option in options:
        box.click()
        box.fill(option)
        box.page.get_by_role("listbox").get_by_role("option", name=option, exact=True).click()
        box.blur()


def enter(page, name, text):
    field(details(page), name).fill(text)
    page.keyboard.press("Enter")


def downloaded(page, name):
    """Press a button, and return the name and the bytes of the file that it saves."""
    with page.expect_download() as download:
        button(page, name).click()
    return download.value.suggested_filename, download.value.path().read_bytes()


def node(page, name):
    return page.get_by_role("treeitem", name=re.compile(f"^{re.escape(name)},"))


def selected_node(page):
    return page.get_by_role("treeitem", selected=True)


def lit_names(page):
    nodes = page.get_by_role("treeitem", name=re.compile(", lit$"))
    return {lit.get_attribute("aria-label").split(",")[0] for lit in nodes.all()}


def details(page):
    return page.get_by_role("region", name="Details")


def analysis_result(page):
    return page.get_by_role("region", name="Result")


def result(page):
    return page.get_by_role("complementary", name="Result")


def expect_state(page, state):
    expect(page.get_by_label("State of the result")).to_have_text(state)


def open_solved(person, page, model):
    tree = person.import_tree(model)
    person.visit(page, tree.path)
    expect_state(page, "Current")
    return tree


def drop_files(page, *paths):
    """Drag files in from outside the browser, through Chromium's own input handling."""
    data = {"items": [], "files": [str(path) for path in paths], "dragOperationsMask": 1}
    session = page.context.new_cdp_session(page)

    def drag(step):
        session.send("Input.dispatchDragEvent", {"type": step, "x": 600, "y": 500, "data": data})

    drag("dragEnter")
    drag("dragOver")
    expect(page.get_by_text("Drop to import")).to_be_visible()
    drag("drop")
    session.detach()
