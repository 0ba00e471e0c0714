"""A second opinion on the solver's answer: its settings, its course and its result."""

from contextlib import suppress
from typing import Any, Literal

from pydantic import Field

from analyses.kinds.control import Control
from analyses.kinds.errors import InputError
from analyses.kinds.kind import Result
from analyses.kinds.presentation import Output
from faulttrees.checking import verdicts
from faulttrees.checking.enumeration import enumerate_states
from faulttrees.checking.inclusion_exclusion import include_and_exclude
from faulttrees.checking.listed_sets import check_listed
from faulttrees.checking.logic import Logic
from faulttrees.checking.opinions import Calculation, Estimate, TooLargeError
from faulttrees.checking.sampling import Sampler
from faulttrees.checking.simulation import CONFIDENCE, MOST_HINTS, simulate
from faulttrees.checking.verdicts import Check, Verdict
from faulttrees.model.results import Bounds, StaticTreeResult
from faulttrees.model.scenario import expand
from faulttrees.model.settings import TreeInputs

Method = Literal["enumeration", "inclusion_exclusion", "simulation"]

_EXACT_METHODS = {"enumeration": enumerate_states, "inclusion_exclusion": include_and_exclude}
_SHARED = (
    "It shares no code with the solver's decision diagrams. Both take the events' own "
    "probabilities, the configuration and the common-cause expansion from the same code, so those "
    "are not checked."
)


class SecondOpinionInputs(TreeInputs):
    method: Literal["automatic", Method] = Field(
        "automatic", description="Automatic takes the first of the others that the size allows."
    )
    trials: int = Field(1_000_000, ge=1, le=10**10, description="How many to simulate.")
    seed: int = Field(0, ge=0, description="The same seed gives the same trials.")
    listed_cut_sets: int = Field(
        MOST_HINTS, ge=0, le=MOST_HINTS, description="How many of the likeliest cut sets to check."
    )


class Simulated(Output):
    """A confidence interval."""

    lower: float
    upper: float
    confidence: float
    trials: int
    failures: int = Field(description="The trials in which the top event occurred.")
    weighted: bool = Field(description="Importance sampling was used.")


class SecondOpinionResult(Result):
    top: str
    verdict: Verdict
    checked_by: Method | None = Field(None, description="Null if no method could be used.")
    solver_probability: float | None = Field(description="Null if bounded or unknown.")
    solver_bounds: Bounds | None
    probability: float | None = Field(None, description="By the independent method.")
    tolerance: float | None = Field(None, description="Relative; for an exact method.")
    interval: Simulated | None = Field(None, description="For a simulation.")
    checks: list[Check]


class Review:
    """Calculates on creation, so that a method that cannot be used is refused before solving."""

    def __init__(self, inputs: SecondOpinionInputs, control: Control) -> None:
        self.inputs = inputs
        self.logic = Logic(expand(inputs))
        self.places = {name: place for place, name in enumerate(self.logic.events)}
        self.rewritten = any(rule.source for rule in inputs.tree.substitutions.values())
        self.calculated = None if self.rewritten else self._calculate(control)

    def _calculate(self, control: Control) -> tuple[str, Calculation] | None:
        for name, method in _EXACT_METHODS.items():
            if self.inputs.method == name:
                try:
                    return name, method(self.logic, control)
                except TooLargeError as error:
                    raise InputError(f"{error}; choose the method 'automatic'") from None
            if self.inputs.method == "automatic":
                with suppress(TooLargeError):
                    return name, method(self.logic, control)
        return None

    def judge(self, answer: StaticTreeResult, control: Control) -> SecondOpinionResult:
        if self.rewritten:
            reason = (
                "Substitutions rewrite the cut sets, so the answer does not follow from the gates."
            )
            found = _unable(reason, "Nothing could be checked.")
        elif self.calculated:
            found = _compare_calculation(answer, *self.calculated)
        elif self.logic.chances is None:
            reason = "A simulation needs a figure for every event."
            found = _unable(reason, f"Only the listed cut sets were tried on the gates. {_SHARED}")
        else:
            sampler = Sampler(self.logic, self.logic.chances, self.inputs.seed, control)
            estimate = simulate(sampler, self.inputs.trials, self._hints(answer))
            found = _compare_estimate(answer, estimate, self.inputs.seed)
        if answer.cut_sets and answer.cut_sets.listed and not self.rewritten:
            found["checks"].append(check_listed(self.logic, answer.cut_sets.listed, control))
        return SecondOpinionResult(
            **found,
            top=answer.top,
            verdict=_overall(found["checks"]),
            warnings=answer.warnings,
            solver_probability=answer.probability,
            solver_bounds=answer.bounds,
        )

    def _hints(self, answer: StaticTreeResult) -> list[list[int]]:
        listed = answer.cut_sets.listed if answer.cut_sets else []
        places = self.places
        return [[places[name] for name in each.events if name in places] for each in listed]


def _unable(reason: str, method: str) -> dict[str, Any]:
    finding = f"It cannot be judged. {reason}"
    check = Check(subject=verdicts.PROBABILITY, verdict="inconclusive", solver="", finding=finding)
    return {"accuracy": "approximate", "method": method, "checks": [check]}


def _compare_calculation(answer: StaticTreeResult, name: str, own: Calculation) -> dict[str, Any]:
    checks = [] if own.probability is None else [verdicts.judge_exact(answer, own.probability)]
    if (cut_sets := answer.cut_sets) and cut_sets.count is not None:
        checks.append(verdicts.judge_counts(cut_sets.count, cut_sets.by_order, own.by_order))
    return {
        "accuracy": "exact",
        "method": f"{own.method}. {_SHARED}",
        "checked_by": name,
        "probability": own.probability,
        "tolerance": None if own.probability is None else verdicts.TOLERANCE,
        "checks": checks,
    }


def _compare_estimate(answer: StaticTreeResult, own: Estimate, seed: int) -> dict[str, Any]:
    method = f"Simulation of {own.trials:,} trials with seed {seed}"
    if own.weighted:
        method += (
            ", by importance sampling with a normal interval. The solver's cut sets steer a third "
            "of the trials, which changes the precision and not the expected value"
        )
    interval = Simulated(
        lower=own.lower,
        upper=own.upper,
        confidence=CONFIDENCE,
        trials=own.trials,
        failures=own.failures,
        weighted=own.weighted,
    )
    return {
        "accuracy": "approximate",
        "method": f"{method}. {_SHARED}",
        "checked_by": "simulation",
        # With no failure seen, 0 would read as "impossible".
        "probability": own.probability if own.failures else None,
        "interval": interval,
        "checks": [verdicts.judge_estimate(answer, own)],
    }


def _overall(checks: list[Check]) -> Verdict:
    given = {check.verdict for check in checks}
    if "disagree" in given:
        return "disagree"
    return "agree" if given == {"agree"} else "inconclusive"
