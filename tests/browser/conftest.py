"""A watched page, and users of the shared server."""

import re
from urllib.parse import urlsplit

import httpx
import pytest
from playwright.sync_api import expect

from tests.browser.people import Person
from tests.support.server import PATIENCE_SECONDS

# This only bounds a test that has gone wrong.
PATIENCE_MILLISECONDS = PATIENCE_SECONDS * 1000 / 5
# Chromium logs every refusal by the API. Bad input, a conflict and a deletion each provoke one.
REFUSAL = re.compile(r"status of (400|404|409|412) .* at \S+/api/v1/")

expect.set_options(timeout=PATIENCE_MILLISECONDS)


@pytest.fixture
def page(page):
    """An error in the console, or a request to another host, fails the test."""
    console, addresses = [], set()
    page.context.set_default_timeout(PATIENCE_MILLISECONDS)
    page.context.on("console", lambda line: console.append((line.type, line.text, line.location)))
    page.context.on("request", lambda request: addresses.add(urlsplit(request.url)))
    yield page
    errors = [f"{text} at {where['url']}" for kind, text, where in console if kind == "error"]
    assert [error for error in errors if not REFUSAL.search(error)] == []
    assert {address.hostname for address in addresses} - {None} <= {"127.0.0.1"}


def _person(server, name):
    headers = {"Authorization": f"Bearer {server.token(name)}"}
    address = f"{server.url}/api/v1/"
    with httpx.Client(
        base_url=address, headers=headers, timeout=PATIENCE_SECONDS, trust_env=False
    ) as client:
        yield Person(name, server.url, client)


@pytest.fixture(scope="session")
def author(server):
    yield from _person(server, "author")


@pytest.fixture(scope="session")
def colleague(server):
    yield from _person(server, "colleague")
