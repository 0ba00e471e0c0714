"""The Open-PSA models for which SCRAM's uncertainty and SIL figures are known."""

import math

import numpy as np
import pytest

from analyses.kinds.control import Control
from faulttrees.formats.openpsa import read_open_psa_paths
from faulttrees.kinds import time_dependent, uncertainty
from faulttrees.solver.memory import Memory
from faulttrees.solver.timeline.cases import Cases
from faulttrees.solver.timeline.system import System
from tests.support.corpus import CORPUS, corpus_cases


def cases_with(key):
    return corpus_cases("openpsa", lambda case: any(key in r for r in case.get("results", ())))


def inputs_of(case, kind, **settings):
    (expected,) = case["results"]
    library = read_open_psa_paths([CORPUS / "openpsa" / file for file in case["files"]])
    given = {"tree": library.tree(expected["top_gate"]), "mission_time": case["mission_time"]}
    return kind.parse({**given, "common_cause": case["ccf"], **settings}), expected


@pytest.mark.parametrize("sampling", ["monte_carlo", "latin_hypercube"])
@pytest.mark.parametrize("case", cases_with("uncertainty"))
def test_uncertainty(case, sampling):
    inputs, expected = inputs_of(case, uncertainty.KIND, trials=200_000, sampling=sampling)
    result, theirs = uncertainty.KIND.compute(inputs, Control()), expected["uncertainty"]
    assert result.point_value == pytest.approx(expected["probability"], rel=1e-5)
    error = math.hypot(result.standard_error, theirs["standard_error_of_mean"])
    assert abs(result.mean - theirs["mean"]) < 4 * error
    assert result.standard_deviation == pytest.approx(theirs["standard_deviation"], rel=0.03)


@pytest.mark.parametrize("case", cases_with("sil"))
def test_mean_unavailability(case):
    """SCRAM's PFD is a trapezoid sum, which ramps down each jump over a whole step."""
    inputs, expected = inputs_of(case, time_dependent.KIND)
    system, theirs = System.of(inputs, Memory(Control())), expected["sil"]
    point, horizon = Cases(system.scenario), inputs.mission_time

    def curve(times):
        return system.probability(point, np.asarray(times, float), point.all)

    times, values = zip(*theirs["curve_points"], strict=True)
    assert curve(times) == pytest.approx(values, rel=1e-5)
    hours = np.arange(0, horizon + 1, theirs["time_step"])
    assert np.trapezoid(curve(hours)) / horizon == pytest.approx(theirs["pfd_avg"], rel=1e-5)
    midpoint_sum = curve(np.arange(0.125, horizon, 0.25)).mean()
    result = time_dependent.KIND.compute(inputs, Control())
    assert result.pfd_avg == pytest.approx(midpoint_sum, rel=1e-8)
    assert result.pfd_avg == pytest.approx(theirs["pfd_avg"], rel=2e-3)
