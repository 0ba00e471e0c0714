import json
import os
import re
import subprocess
from pathlib import Path

import pytest

from tests.support.trees import open_psa, shared_event_tree

GUIDE = Path(__file__).parents[2] / "docs" / "api.md"


def test_the_example_of_the_guide_runs_as_printed(impatient_server, tmp_path):
    (tmp_path / "plant.xml").write_bytes(open_psa(shared_event_tree()))
    script = re.search(r"```sh\n(.*?)```", GUIDE.read_text(), re.DOTALL)[1]
    given = {
        "SERVER": impatient_server.url,
        "TOKEN": impatient_server.token("reader"),
        "no_proxy": "*",
    }
    output = subprocess.check_output(
        ["bash", "-ec", script], cwd=tmp_path, env=os.environ | given, timeout=120
    )
    assert json.loads(output)["result"]["probability"] == pytest.approx(0.109)
