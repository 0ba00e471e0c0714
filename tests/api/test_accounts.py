import pytest
from rest_framework.test import APIClient

from analyses.accounts import first_account_path
from analyses.models import ApiToken
from tests.support.api import client_of

PASSWORD = "a long and odd phrase"


@pytest.fixture
def browser(db):
    return APIClient(enforce_csrf_checks=True, SERVER_NAME="localhost")


def submit(browser, path, **form):
    token = browser.get("/api/v1/session/").json()["csrf_token"]
    return browser.post(f"/api/v1/{path}/", form, headers={"X-CSRFToken": token})


def test_the_first_account_link_works_once(browser):
    client_of("script")
    key = first_account_path().split("#")[1]
    form = {"username": "first", "password": PASSWORD}
    assert submit(browser, "first-account", key="guess", **form).status_code == 403
    weak = submit(browser, "first-account", key=key, username="first", password="password")
    assert weak.json()["errors"][0]["field"] == "password"
    assert submit(browser, "first-account", key=key, **form).json()["username"] == "first"
    assert first_account_path() is None
    again = submit(browser, "first-account", key=key, username="second", password=PASSWORD)
    assert (again.status_code, again.json()["detail"][:24]) == (403, "This link has been used.")


def test_signing_in_and_out(browser, django_user_model):
    django_user_model.objects.create_user("engineer", password=PASSWORD)
    form = {"username": "engineer", "password": PASSWORD}
    assert browser.post("/api/v1/session/", form).status_code == 403
    assert submit(browser, "session", username="engineer", password="wrong").status_code == 400
    session = submit(browser, "session", **form).json()
    assert browser.post("/api/v1/projects/", {"name": "Forged"}).status_code == 403
    assert submit(browser, "projects", name="Plant").status_code == 201
    browser.delete("/api/v1/session/", headers={"X-CSRFToken": session["csrf_token"]})
    assert browser.get("/api/v1/projects/").status_code == 401


def test_a_token_is_shown_once_stored_hashed_and_can_be_revoked(db):
    client = client_of("engineer")
    made = client.post("/api/v1/tokens/", {"name": "CI"}).json()
    script = APIClient(
        headers={"Authorization": f"Bearer {made['secret']}"}, SERVER_NAME="localhost"
    )
    assert made["secret"] not in script.get("/api/v1/tokens/").text
    assert made["secret"] not in str(list(ApiToken.objects.values()))
    assert client_of("other").delete(f"/api/v1/tokens/{made['id']}/").status_code == 404
    assert client.delete(f"/api/v1/tokens/{made['id']}/").status_code == 204
    refusal = script.get("/api/v1/tokens/")
    assert (refusal.status_code, refusal["WWW-Authenticate"]) == (401, "Bearer")


def test_a_deactivated_user_loses_access(db, django_user_model):
    client = client_of("leaver")
    django_user_model.objects.filter(username="leaver").update(is_active=False)
    assert client.get("/api/v1/projects/").status_code == 401
