import zipfile

from playwright.sync_api import expect

from tests.browser.models import COOLING, VOTING, event, gate, model
from tests.browser.screens import (
    button,
    downloaded,
    drop_files,
    expect_state,
    link,
    node,
    open_solved,
)


def written(folder, name, text):
    (folder / name).write_text(text)
    return folder / name


def test_a_bad_file_names_its_line_and_a_corrected_one_lands_in_the_same_project(
    author, page, tmp_path
):
    author.visit(page, "/")
    expect(button(page, "New project")).to_be_visible()
    drop_files(page, written(tmp_path, "Faulty.xml", COOLING.replace('"0.2"', '"1.2"')))

    dialog = page.get_by_role("dialog", name="Nothing was imported")
    expect(dialog.get_by_role("cell")).to_contain_text(["Faulty.xml", "7", "1.2"])
    expect(page.get_by_text("No fault trees yet")).to_be_visible()
    project = page.url

    drop_files(page, written(tmp_path, "Faulty.xml", COOLING))
    expect_state(page, "Current")
    expect(dialog).to_be_hidden()
    assert page.url.startswith(f"{project}/trees/")


def test_several_chosen_files_make_one_model(author, page, tmp_path):
    logic = model("Split", gate("Top", "and", "A", "B"))
    data = f"<opsa-mef><model-data>{event('A', 0.5)}{event('B', 0.25)}</model-data></opsa-mef>"
    author.visit(page, f"/projects/{author.new_project()}")
    expect(page.get_by_text("No fault trees yet")).to_be_visible()
    with page.expect_file_chooser() as chooser:
        button(page, "Import files").click()
    chooser.value.set_files([written(tmp_path, "a.xml", logic), written(tmp_path, "b.xml", data)])
    expect(node(page, "Top")).to_contain_text("0.1250")


def test_warnings_are_shown_and_all_imported_trees_are_solved(author, page, tmp_path):
    author.visit(page, author.import_tree(COOLING).path)
    expect_state(page, "Current")
    drop_files(page, written(tmp_path, "a.xml", COOLING), written(tmp_path, "b.xml", VOTING))

    dialog = page.get_by_role("dialog", name="Imported with warnings")
    expect(dialog).to_contain_text("already uses 8 of these names")
    button(dialog, "OK").click()
    expect(page.get_by_role("row").filter(has=link(page, "Trip"))).to_contain_text("0.02800Current")


def test_an_export_comes_back_from_a_zip_with_the_same_result(author, page, tmp_path):
    open_solved(author, page, VOTING)
    name, content = downloaded(page, "Export")
    assert name == "trip.xml"
    link(page, "Fault trees").click()
    expect(link(page, "Trip")).to_be_visible()
    assert b'name="Sensors"' in downloaded(page, "Export")[1]

    with zipfile.ZipFile(tmp_path / "Packed.zip", "w") as archive:
        archive.writestr(name, content)
    link(page, "Topevent: all projects").click()
    expect(button(page, "New project")).to_be_visible()
    drop_files(page, tmp_path / "Packed.zip")
    expect(node(page, "NoSignal")).to_contain_text("0.02800")
