"""The product as a wheel, built from its source archive and run far from the checkout."""

import re
import subprocess
import sys
import sysconfig
import tarfile
import venv
import zipfile

import pytest

from tests.startup.helpers import accepts, get
from tests.support.server import Server
from tools.steps import CHECKOUT

NOT_SHIPPED = {"benchmarks", "tests", "tools"}
# Found on disk, so that an app missing from pyproject.toml is noticed.
PACKAGES = {path.parent.name for path in CHECKOUT.glob("*/__init__.py")} - NOT_SHIPPED


def build(target, source, output):
    command = [sys.executable, "-m", "hatchling", "build", "-t", target, "-d", output]
    subprocess.run(command, cwd=source, check=True)
    [built] = output.iterdir()
    return built


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    scratch = tmp_path_factory.mktemp("build")
    with tarfile.open(build("sdist", CHECKOUT, scratch / "sdist")) as archive:
        archive.extraction_filter = getattr(tarfile, "data_filter", None)  # From Python 3.11.4.
        archive.extractall(scratch / "source")
    [source] = (scratch / "source").iterdir()
    return build("wheel", source, scratch / "wheel")


def test_the_wheel_holds_every_file_of_the_packages(wheel):
    expected = {
        str(path.relative_to(CHECKOUT))
        for package in PACKAGES
        for path in (CHECKOUT / package).rglob("[!.]*")
        if path.is_file()
        and "__pycache__" not in path.parts
        and not path.is_relative_to(CHECKOUT / "config" / "web")
    }
    with zipfile.ZipFile(wheel) as archive:
        assert expected - set(archive.namelist()) == set()


def test_the_installed_wheel_serves_the_front_end_without_node(wheel, tmp_path):
    home = tmp_path / "environment"
    venv.create(home, symlinks=True)
    pip = [sys.executable, "-m", "pip", "--python", home / "bin" / "python"]
    subprocess.run([*pip, "install", "--no-deps", "--no-index", wheel], check=True)
    # Borrow the dependencies. The checkout stays out of sight, as nested .pth files are not read.
    [packages] = home.glob("lib/python*/site-packages")
    (packages / "dependencies.pth").write_text(sysconfig.get_path("purelib"))

    variables = {"PATH": str(home / "bin"), "PYTHONPATH": "", "TOPEVENT_CACHE": "cache"}
    with Server(command=[home / "bin" / "topevent"], environment=variables, cwd=tmp_path) as server:
        script = re.search(r'<script[^>]* src="(/[^"]+)"', get(server.setup_link).text)[1]
        assert "javascript" in get(server.url + script).headers["Content-Type"]
        assert accepts(server, server.token("ada"))
    assert list((tmp_path / "cache").rglob("*.nbc")), "The solver was not compiled into its cache."
