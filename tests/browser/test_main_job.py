"""From a new installation to the PDF, on the real stack."""

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from tests.browser.models import COOLING
from tests.browser.screens import button, drop_files, expect_state, field, lit_names, node, result
from tests.support.server import Server

PASSWORD = "steam and water 9"


@pytest.fixture
def new_server():
    with Server() as running:
        yield running


def sign_in(page, password):
    field(page, "User name").fill("engineer")
    page.get_by_label("Password", exact=True).fill(password)
    button(page, "Sign in").click()


def test_from_the_one_time_link_to_the_report(new_server, page, tmp_path):
    page.goto(new_server.setup_link)
    field(page, "User name").fill("engineer")
    page.get_by_label("Password", exact=True).fill(PASSWORD)
    page.get_by_label("Repeat the password").fill(PASSWORD)
    button(page, "Create account").click()
    expect(button(page, "Open the example")).to_be_visible()

    button(page, "Account: engineer").click()
    page.get_by_role("menuitem", name="Sign out").click()
    sign_in(page, "not the password")
    expect(page.get_by_role("alert")).to_contain_text("wrong")
    sign_in(page, PASSWORD)
    expect(page.get_by_role("heading", name="Projects")).to_be_visible()

    file = tmp_path / "Reactor.xml"
    file.write_text(COOLING)
    drop_files(page, file)
    expect_state(page, "Current")
    expect(page.get_by_role("banner")).to_contain_text("Reactor")
    expect(result(page)).to_contain_text("Top event probability0.04920")
    expect(node(page, "NoCooling")).to_have_text("NoCoolingThe core is not cooled0.04920−")
    expect(node(page, "TrainA")).to_contain_text("0.1268")
    expect(node(page, "TrainB")).to_contain_text("0.2238")
    expect(node(page, "PumpB")).to_contain_text("0.2000")
    expect(node(page, "Supply")).to_contain_text(["0.02980×2", "0.02980×2"])
    expect(node(page, "Grid")).to_have_count(1)

    page.get_by_role("row", name="PumpA, PumpB").click()
    expect(button(page, "Clear the cut set")).to_be_visible()
    assert lit_names(page) == {"NoCooling", "TrainA", "TrainB", "PumpA", "PumpB"}

    with page.expect_download() as download:
        button(page, "Report").click()
    assert download.value.suggested_filename.endswith(".pdf")
    text = " ".join(sheet.extract_text() for sheet in PdfReader(download.value.path()).pages)
    for expected in ("Reactor", "Cooling", "0.04920", "PumpA, PumpB", "Birnbaum"):
        assert expected in text

    address = page.url
    page.goto("about:blank")
    page.context.clear_cookies()
    page.goto(address)
    sign_in(page, PASSWORD)
    expect_state(page, "Current")
    assert page.url == address
