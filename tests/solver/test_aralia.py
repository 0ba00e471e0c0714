"""Industrial trees, through the command line, against SCRAM and published figures."""

import json
import os
import subprocess
import sys

import pytest

from tests.support.corpus import CORPUS, corpus_cases
from tests.support.server import TOPEVENT

# Linux counts peak memory in kilobytes, macOS in bytes.
BYTES_PER_UNIT = 1 if sys.platform == "darwin" else 1024


@pytest.mark.parametrize("case", corpus_cases("aralia", lambda case: case["probability"]))
def test_probability_and_cut_set_counts(case):
    command = [*TOPEVENT, "solve", CORPUS / "aralia" / case["file"], "--importance", "--json"]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    assert status == 0
    (result,) = json.loads(output)["results"]

    assert result["top"] == case["top_gate"]
    assert result["probability"] == pytest.approx(case["probability"], rel=1e-5, abs=0)
    assert result["probability"] == pytest.approx(case["probability_cross_check"], rel=1e-9, abs=0)
    assert result["cut_sets"]["count"] == str(case["cut_set_count"])
    by_order = enumerate(case["cut_sets_by_order"], start=1)
    assert result["cut_sets"]["by_order"] == {str(order): str(n) for order, n in by_order if n}
    # Every event has 0.01, so the likeliest sets are the shortest.
    shortest = [o for o, n in enumerate(case["cut_sets_by_order"], 1) for _ in range(min(n, 100))]
    assert [len(found["events"]) for found in result["cut_sets"]["listed"]] == shortest[:100]
    assert usage.ru_maxrss * BYTES_PER_UNIT < 2e9
