"""Real Chromium, driven through Playwright's synchronous API."""

import pytest
from django.db import connections
from playwright.sync_api import sync_playwright

from tools.chromium import ADVICE, find_chromium

_QUIET_NETWORK = ["--disable-quic", "--disable-background-networking", "--disable-sync"]


@pytest.fixture(scope="module")
def browser():
    """Lasts for one test module only.

    Playwright keeps an event loop running in this thread. Django takes that for asynchronous
    code and refuses database calls, and `asyncio.run` refuses to start a second loop.
    """
    executable = find_chromium()
    if executable is None:
        pytest.fail(ADVICE, pytrace=False)
    with pytest.MonkeyPatch.context() as patch, sync_playwright() as playwright:
        patch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "true")
        chromium = playwright.chromium.launch(executable_path=executable, args=_QUIET_NETWORK)
        yield chromium
        chromium.close()
        connections.close_all()  # Under the loop, Django opens connections of its own.


@pytest.fixture
def page(browser):
    """A page with no cookies. An uncaught JavaScript error in it fails the test."""
    context = browser.new_context(viewport={"width": 1440, "height": 900}, locale="en-GB")
    errors = []
    context.on("weberror", lambda event: errors.append(event.error))
    yield context.new_page()
    context.close()
    assert not errors, f"Uncaught errors in the browser: {errors}"
