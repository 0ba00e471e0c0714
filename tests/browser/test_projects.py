import httpx
from playwright.sync_api import expect

from tests.browser.models import COOLING
from tests.browser.screens import button, details, expect_state, field, link, node


def test_the_example_is_solved_and_reported(colleague, page):
    colleague.visit(page, "/")
    page.get_by_role("button", name="Open the example").or_(button(page, "Add a copy")).click()
    expect(page.get_by_role("row", name="Overheating")).to_contain_text("2.430e-4Current")

    link(page, "Reports").click()
    button(page, "New report").click()
    # Chromium sends the stand-in token with no download, so the link is followed here.
    address = colleague.site + link(page, "Download").get_attribute("href")
    assert colleague.api.get(address).content.startswith(b"%PDF")


def test_a_project_is_created_renamed_and_archived(author, page):
    author.visit(page, "/")
    button(page, "New project").click()
    field(page, "Name").fill("Draft")
    page.keyboard.press("Enter")
    link(page, "Settings").click()
    field(page, "Name").fill("Shelved")
    button(page, "Save").click()
    expect(page.get_by_role("banner")).to_contain_text("Shelved")
    button(page, "Archive project").click()
    expect(button(page, "Restore project")).to_be_visible()

    link(page, "Topevent: all projects").click()
    expect(button(page, "Archived (1)")).to_be_visible()
    expect(link(page, "Shelved")).to_have_count(0)
    button(page, "Archived (1)").click()
    link(page, "Shelved").click()
    expect(page.get_by_text("No fault trees yet")).to_be_visible()
    expect(button(page, "Import files")).to_have_count(0)


def test_a_tree_is_renamed_and_deleted(author, page):
    author.visit(page, f"/projects/{author.import_tree(COOLING).project}")
    button(page, "Edit Cooling").click()
    field(page, "Name").fill("Chilling")
    page.keyboard.press("Enter")
    expect(button(page, "Edit Chilling")).to_be_focused()
    button(page, "Delete Chilling").click()
    button(page.get_by_role("dialog"), "Delete").click()
    expect(page.get_by_text("No fault trees yet")).to_be_visible()


def test_an_owner_adds_changes_and_removes_a_member(author, colleague, page):
    project = author.new_project()
    author.visit(page, f"/projects/{project}/members")
    button(page, "Add member").click()
    field(page, "User name").fill("nobody")
    page.keyboard.press("Enter")
    expect(page.get_by_role("dialog")).to_contain_text("There is no user 'nobody'.")
    field(page, "User name").fill(colleague.name)
    page.keyboard.press("Enter")

    with page.expect_response(lambda response: response.request.method == "PATCH"):
        page.get_by_label("Role of colleague").select_option("Reviewer")
    assert colleague.send("GET", f"projects/{project}/")["role"] == "reviewer"

    button(page, "Remove colleague").click()
    button(page.get_by_role("dialog"), "Remove").click()
    expect(page.get_by_label("Role of colleague")).to_have_count(0)
    assert colleague.api.get(f"projects/{project}/").status_code == 404


def test_a_viewer_sees_results_but_no_controls_for_editing(author, colleague, page):
    tree = author.import_tree(COOLING)
    author.add_member(tree, colleague, "viewer")
    colleague.visit(page, tree.path)
    expect_state(page, "Current")
    node(page, "Grid").click()
    expect(details(page)).to_contain_text("Outside power is lost")
    expect(details(page).get_by_role("textbox")).to_have_count(0)
    expect(link(page, "Settings")).to_have_count(0)

    for section, content in (("Members", "Owner"), ("Fault trees", "Current")):
        link(page, section).click()
        expect(page.get_by_role("cell", name=content)).to_be_visible()
        controls = page.get_by_role("main").locator("button, select")
        expect(controls.filter(has_not_text="Export")).to_have_count(0)


def test_a_token_is_shown_once_and_works_until_it_is_revoked(author, server, page):
    author.visit(page, "/tokens")
    button(page, "New token").click()
    field(page, "Name").fill("Nightly")
    page.keyboard.press("Enter")
    secret = field(page, "Secret").input_value()
    button(page, "Done").click()
    expect(button(page, "Revoke Nightly")).to_be_visible()
    assert secret not in page.content()

    def use_token():
        headers = {"Authorization": f"Bearer {secret}"}
        return httpx.get(f"{server.url}/api/v1/projects/", headers=headers, trust_env=False)

    assert use_token().status_code == 200
    button(page, "Revoke Nightly").click()
    button(page.get_by_role("dialog"), "Revoke").click()
    expect(button(page, "Revoke Nightly")).to_have_count(0)
    assert use_token().status_code == 401


def test_the_api_reference_renders(author, page):
    author.visit(page, "/tokens")
    with page.expect_popup() as popup:
        link(page, "API reference").click()
    expect(popup.value.get_by_text("/imports/").first).to_be_visible()
