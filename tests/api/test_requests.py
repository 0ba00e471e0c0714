"""Requests as scripts really send them."""

import pytest


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("[" * 100_000, "nested too deeply"),
        (r'{"name": "a\u0000"}', "null character"),
        (r'{"name": "\ud800"}', "surrogate"),
        ('{"name": NaN}', "parse error"),
        ("[]", "Expected a dictionary"),
    ],
    ids=range(5),
)
def test_odd_json_is_refused_with_the_cause(project, body, cause):
    response = project.client.post("/api/v1/projects/", body, content_type="application/json")
    assert response.status_code == 400
    assert cause in response.json()["detail"]


def test_text_that_only_looks_like_an_escape_is_kept(project):
    assert project.patch("", {"name": r"C:\u0000"}).json()["name"] == r"C:\u0000"


def test_a_form_is_read_whatever_the_client_accepts(project):
    form = {"content_type": "application/x-www-form-urlencoded", "headers": {"Accept": "text/html"}}
    assert project.client.post("/api/v1/projects/", "name=Form", **form).json()["name"] == "Form"
    refusal = project.client.post(f"{project.url}members/", "username=a%00&role=viewer", **form)
    assert refusal.json()["errors"][0]["field"] == "username"


def test_a_missing_slash_redirects_and_keeps_the_method(project):
    response = project.client.post("/api/v1/projects", {"name": "Plant"})
    assert (response.status_code, response["Location"]) == (308, "/api/v1/projects/")


def test_the_schema_comes_as_json_too(project):
    assert "paths" in project.client.get("/api/v1/schema/?format=json").json()
