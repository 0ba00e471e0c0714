"""The helpers behind ./run, and the pins that it installs."""

import os
import shutil
import subprocess
import tomllib

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tools import chromium
from tools.steps import CHECKOUT, Stamp, run_step


def pins(*file_names):
    lines = [line for name in file_names for line in (CHECKOUT / name).read_text().splitlines()]
    pairs = [line.split("==") for line in lines if not line.startswith(("#", "-r "))]
    return {canonicalize_name(name): version for name, version in pairs}


def unmet(requirements, pinned):
    return [
        str(requirement)
        for requirement in map(Requirement, requirements)
        if pinned.get(canonicalize_name(requirement.name), "0") not in requirement.specifier
    ]


def test_the_pins_satisfy_the_declared_ranges():
    project = tomllib.loads((CHECKOUT / "pyproject.toml").read_text())
    assert unmet(project["project"]["dependencies"], pins("requirements.txt")) == []
    assert unmet(project["build-system"]["requires"], pins("requirements-build.txt")) == []
    assert unmet(project["dependency-groups"]["dev"], pins("requirements-dev.txt")) == []


def test_a_stamp_follows_contents_and_not_times(tmp_path):
    source, stamp = tmp_path / "source", Stamp(tmp_path / "stamp")
    source.write_text("one")
    assert not stamp.matches([source])
    stamp.record([source])
    source.write_text("one")
    assert stamp.matches([source])
    assert not stamp.matches([])
    source.write_text("two")
    assert not stamp.matches([source])


def test_a_failed_step_shows_its_output_and_advice(capsys):
    with pytest.raises(SystemExit, match="Free some space"):
        run_step("Trying", ["sh", "-c", "echo disk full; exit 1"], advice="Free some space.")
    assert capsys.readouterr().err == "Trying\ndisk full\n"


def test_a_wrong_chromium_setting_is_not_passed_over(monkeypatch, tmp_path):
    monkeypatch.setenv(chromium.VARIABLE, str(tmp_path / "absent"))
    with pytest.raises(SystemExit, match="not an executable"):
        chromium.ensure_chromium()


@pytest.mark.skipif(os.geteuid() != 0, reason="Only root installs packages.")
def test_root_gets_a_missing_chromium_from_apt(monkeypatch, tmp_path):
    browser, apt = tmp_path / "browser", tmp_path / "apt-get"
    apt.write_text(f'#!/bin/sh\ncase "$*" in install*chromium*) /bin/cp "$0" "{browser}";; esac\n')
    apt.chmod(0o755)
    monkeypatch.delenv(chromium.VARIABLE, raising=False)
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setattr(chromium, "_USUAL_PLACES", [browser.name])
    assert chromium.ensure_chromium()
    assert chromium.find_chromium() == str(browser)


def test_run_says_which_python_it_needs(tmp_path):
    (tmp_path / "dirname").symlink_to(shutil.which("dirname"))
    result = subprocess.run(
        [CHECKOUT / "run"], env={"PATH": str(tmp_path)}, capture_output=True, text=True, check=False
    )
    assert result.returncode == 1
    assert "needs Python 3.11 or later" in result.stderr
