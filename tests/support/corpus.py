"""The public reference models, which are kept outside the repository."""

import json
import os
from pathlib import Path

import pytest

CORPUS = Path(os.environ.get("TOPEVENT_CORPUS") or Path(__file__).parents[3] / "shared" / "corpus")


def corpus_cases(folder, wanted=lambda case: True):
    """One parameter for each case of the folder, or a single skipped one."""
    index = CORPUS / folder / "expected.json"
    if not index.exists():
        reason = "the reference corpus is absent; set TOPEVENT_CORPUS to its folder"
        return [pytest.param(None, marks=pytest.mark.skip(reason=reason))]
    cases = json.loads(index.read_text())
    return [pytest.param(case, id=name) for name, case in cases.items() if wanted(case)]
