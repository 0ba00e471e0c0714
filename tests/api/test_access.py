"""Every project route of the schema, against those who must be kept out."""

import re

import pytest
from drf_spectacular.generators import SchemaGenerator
from rest_framework.test import APIClient

from tests.formats.test_definitions import MODEL
from tests.support.api import ProjectApi, client_of

PROJECT = "/api/v1/projects/{project_id}/"
# These start or stop a calculation, and change nothing in the model.
OPEN_TO_ALL_MEMBERS = ("runs/", "reports/")


@pytest.fixture
def routes(project, tree_id):
    """Method, template and a real path of each operation under a project."""
    project.upload(MODEL.encode(), "parts.xml")
    project.start(tree_id)
    project.post("reports/", {})
    found = []
    for template, operations in SchemaGenerator().get_schema(public=True)["paths"].items():
        if template.startswith(PROJECT):
            path = template.removeprefix(PROJECT).replace("{subject_id}", tree_id)
            path = path.replace("{table}", "cut-sets")
            if key := re.search(r"{(\w+)}", path):
                record = project.get(path[: key.start()])["results"][0]
                path = path.replace(key[0], str(record[key[1]]))
            found += ((method, template, path) for method in operations)
    assert len(found) > 30
    return found


def statuses(api, routes):
    return {(method, path): api.send(method, path, {}).status_code for method, _, path in routes}


def test_without_signing_in(project, routes):
    anonymous = ProjectApi(APIClient(SERVER_NAME="localhost"), project.id)
    assert set(statuses(anonymous, routes).values()) == {401}


def test_an_outsider_cannot_tell_the_project_from_none(project, routes, django_user_model):
    django_user_model.objects.create_superuser("outsider")
    client = client_of("outsider")
    outsider = ProjectApi(client, project.id)
    assert set(statuses(outsider, routes).values()) == {404}
    absent = ProjectApi(client, "00000000-0000-0000-0000-000000000000")
    assert outsider.send("get", "").content == absent.send("get", "").content
    assert client.get("/api/v1/projects/").json()["results"] == []


def test_ids_of_another_project_lead_nowhere(project, tree_id, routes):
    other = ProjectApi(project.client)
    with_ids = [route for route in routes if re.search("{(id|subject_id)}", route[1])]
    assert set(statuses(other, with_ids).values()) == {404}
    gate = project.named("gates", "Top")["id"]
    assert other.post("runs/", {"subject": tree_id}).status_code == 400
    assert other.post("fault-trees/", {"name": "T", "top": gate}).status_code == 400
    assert other.post("gates/", {"name": "G", "type": "or", "inputs": [gate]}).status_code == 400


@pytest.mark.parametrize("role", ["viewer", "reviewer"])
def test_viewers_and_reviewers_read_but_do_not_write(project, routes, role):
    member = project.as_member("member", role)
    revision = project.get()["revision"]
    for (method, path), status in statuses(member, routes).items():
        if method == "get":
            assert status == (409 if path.endswith(("pdf/", "cut-sets/")) else 200), path
        elif path not in OPEN_TO_ALL_MEMBERS:
            assert status == 403, (method, path)
    assert project.get()["revision"] == revision


def test_only_owners_manage_the_project(project, tree_id):
    editor = project.as_member("editor", "editor")
    assert editor.patch(f"fault-trees/{tree_id}/", {"name": "Renamed"}).status_code == 200
    assert editor.patch("", {"name": "Mine"}).status_code == 403
    assert editor.post("members/", {"username": "editor", "role": "owner"}).status_code == 403


def test_a_project_keeps_an_owner(project):
    (owner,) = project.get("members/")["results"]
    for response in (
        project.patch(f"members/{owner['id']}/", {"role": "viewer"}),
        project.send("delete", f"members/{owner['id']}/"),
    ):
        assert response.status_code == 400
        assert "needs an owner" in response.json()["detail"]
    project.as_member("second", "owner")
    assert project.send("delete", f"members/{owner['id']}/").status_code == 204
    assert project.send("get", "").status_code == 404


@pytest.mark.parametrize(
    ("username", "cause"), [("owner", "is a member already"), ("nobody", "no user 'nobody'")]
)
def test_adding_a_member_names_what_is_wrong(project, username, cause):
    response = project.post("members/", {"username": username, "role": "editor"})
    assert response.status_code == 400
    assert cause in response.json()["errors"][0]["message"]
