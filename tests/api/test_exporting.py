"""What goes into a project as Open-PSA comes out the same."""

from dataclasses import replace

import pytest

from faulttrees.formats.openpsa import read_open_psa_paths, write_open_psa
from faulttrees.model.tree import Tree
from faulttrees.models import FaultTree
from tests.formats.models import random_library
from tests.formats.test_definitions import MODEL
from tests.formats.test_export import FAULT_TREE_CASES
from tests.formats.test_files import zipped
from tests.formats.test_open_psa import probability, read
from tests.support.api import ProjectApi, client_of
from tests.support.corpus import CORPUS


@pytest.fixture
def project(db):
    """Rolled back, not emptied, which is much quicker. So it cannot run an analysis."""
    return ProjectApi(client_of("owner"))


def downloaded(project, path="export/"):
    response = project.send("get", path, headers={"Accept": "application/xml"})
    assert (response.status_code, response["Content-Type"]) == (200, "application/xml")
    return response


def as_stored(library):
    trees = [t.model_copy(update={"mission_time": t.mission_time or 8760}) for t in library.trees]
    return replace(library, trees=sorted(trees, key=lambda tree: tree.name), warnings=[])


def check_round_trip(project, library, content):
    imported = project.upload(content)
    assert imported.status_code == 201, imported.content
    assert as_stored(read(downloaded(project).content)) == as_stored(library)
    for tree in FaultTree.in_project(project.id):
        expected = library.tree(tree.top.name)
        assert Tree.model_validate(tree.inputs("static-tree")["tree"]) == expected
        alone = read(downloaded(project, f"fault-trees/{tree.id}/export/").content)
        assert [alone.tree(heading.top) for heading in alone.trees] == [expected]


@pytest.mark.parametrize("case", FAULT_TREE_CASES)
def test_a_reference_model_as_a_zip(project, case):
    folder = CORPUS / "openpsa"
    names = [*case["files"], *case.get("included_files", [])]
    library = read_open_psa_paths(folder / name for name in case["files"])
    check_round_trip(
        project, library, zipped({name: (folder / name).read_bytes() for name in names})
    )


@pytest.mark.parametrize("seed", range(15))
def test_a_random_model(project, seed):
    library = random_library(seed)
    check_round_trip(project, library, write_open_psa(library).content)


def test_equal_names_of_two_namespaces_stay_apart(project):
    other = MODEL.replace("1e-5", "3e-5")
    project.upload(MODEL.encode())
    project.upload(other.encode(), "second.xml")
    response = downloaded(project)
    assert response["Content-Disposition"] == 'attachment; filename="plant.xml"'
    assert response["Topevent-Warnings"] == "1"
    assert b"names of the namespace 'second' are also used outside it" in response.content
    library = read(response.content)
    assert library.configurations["second.Year.Rest"].alignment == "second.Year"
    for heading, text in zip(library.trees, (MODEL, other), strict=True):
        assert probability(replace(library, trees=[heading])) == pytest.approx(
            probability(read(text))
        )


def test_gates_in_no_tree_are_named_as_left_out(project, tree_id):
    project.post("gates/", {"name": "Draft", "type": "and"})
    assert b"in no fault tree, and are left out: Draft" in downloaded(project).content


def test_an_empty_project_has_nothing_to_export(project):
    response = project.send("get", "export/")
    assert (response.status_code, response.json()["detail"]) == (
        400,
        "The project has no fault tree to export.",
    )
