"""Builds the front end into every wheel, so that an installation needs no Node."""

import subprocess
import sys
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class FrontEndHook(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        # An editable install serves the checkout's own build, which ./run keeps fresh.
        if version != "editable":
            subprocess.run([sys.executable, "-m", "tools.frontend"], cwd=self.root, check=True)
