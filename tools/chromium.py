"""Finding, and if need be installing, the browser for the tests."""

import os
import shutil
import sys
from pathlib import Path

from tools.steps import run_step

VARIABLE = "TOPEVENT_CHROMIUM"
ADVICE = (
    "The browser tests need Chromium or Chrome. Install one (Debian: `sudo apt-get install "
    "chromium`; Fedora: `sudo dnf install chromium`; elsewhere: `.venv/bin/playwright install "
    f"chromium`), or set {VARIABLE} to its executable."
)

_USUAL_PLACES = (
    "chromium",
    "chromium-browser",
    "google-chrome",
    "google-chrome-stable",
    "/usr/bin/chromium",
    "/snap/bin/chromium",
    "/opt/google/chrome/chrome",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
)
_PLAYWRIGHT_DOWNLOADS = (
    ".cache/ms-playwright/chromium-*/chrome-linux*/chrome",
    "Library/Caches/ms-playwright/chromium-*/chrome-mac*/*.app/Contents/MacOS/*",
)


def find_chromium() -> str | None:
    if chosen := os.environ.get(VARIABLE):
        return shutil.which(chosen)
    downloads = [path for pattern in _PLAYWRIGHT_DOWNLOADS for path in Path.home().glob(pattern)]
    return next(filter(None, (shutil.which(str(p)) for p in (*_USUAL_PLACES, *downloads))), None)


def ensure_chromium() -> bool:
    """Whether there is a browser now. Only root with apt gets one installed."""
    if chosen := os.environ.get(VARIABLE):
        if not find_chromium():
            sys.exit(f"{VARIABLE} names {chosen}, which is not an executable.")
    elif not find_chromium() and os.geteuid() == 0 and shutil.which("apt-get"):
        install = "apt-get install --yes --no-install-recommends chromium fonts-dejavu-core"
        run_step(
            "Installing Chromium with apt",
            # One unreachable package source fails the update, but need not fail the install.
            ["/bin/sh", "-c", f"apt-get update; {install}"],
            environment={**os.environ, "DEBIAN_FRONTEND": "noninteractive"},
            advice=ADVICE,
        )
    return find_chromium() is not None
