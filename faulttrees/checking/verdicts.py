"""Compares what the solver says with what an independent method found."""

import math
from typing import Literal

from analyses.kinds.numbers import SMALLEST_SHOWN, format_bound, format_count, format_number
from analyses.kinds.presentation import Output
from faulttrees.checking.opinions import Estimate
from faulttrees.model.results import StaticTreeResult

Verdict = Literal["agree", "disagree", "inconclusive"]

# Two exact methods differ by rounding alone, which stays far below this share.
TOLERANCE = 1e-9
# Enough to show a difference beyond the tolerance.
DIGITS = 11
PROBABILITY = "Top event probability"


class Check(Output):
    subject: str
    verdict: Verdict
    solver: str
    finding: str


def is_close(first: float, second: float) -> bool:
    return math.isclose(first, second, rel_tol=TOLERANCE, abs_tol=SMALLEST_SHOWN)


def describe_claim(answer: StaticTreeResult) -> str:
    if answer.bounds:
        return answer.bounds.describe()
    return "unknown" if answer.probability is None else format_number(answer.probability, DIGITS)


def describe_interval(lower: float, upper: float) -> str:
    return f"{format_bound(lower, upward=False)} to {format_bound(upper, upward=True)}"


def _claimed_range(answer: StaticTreeResult) -> tuple[float, float]:
    """Where the solver should have given a number and has not, nothing lies in the range."""
    if answer.bounds:
        return answer.bounds.lower, answer.bounds.upper
    claimed = math.nan if answer.probability is None else answer.probability
    return claimed, claimed


def judge_exact(answer: StaticTreeResult, probability: float) -> Check:
    lower, upper = _claimed_range(answer)
    agrees = lower <= probability <= upper or any(is_close(probability, e) for e in (lower, upper))
    relation = (
        "within the bounds" if answer.bounds else f"the same to 1 part in {1 / TOLERANCE:,.0f}"
    )
    value = format_number(probability, DIGITS)
    return Check(
        subject=PROBABILITY,
        verdict="agree" if agrees else "disagree",
        solver=describe_claim(answer),
        finding=f"{value}, which is {'not ' * (not agrees)}{relation}.",
    )


def judge_estimate(answer: StaticTreeResult, estimate: Estimate) -> Check:
    verdict, reason = _compare(answer, estimate)
    finding = f"{describe_interval(estimate.lower, estimate.upper)}. {reason}"
    return Check(
        subject=PROBABILITY, verdict=verdict, solver=describe_claim(answer), finding=finding
    )


def _compare(answer: StaticTreeResult, estimate: Estimate) -> tuple[Verdict, str]:
    lower, upper = _claimed_range(answer)
    if lower <= estimate.upper and estimate.lower <= upper:
        if not estimate.precise:
            return "inconclusive", (
                f"The top occurred in {estimate.failures:,} of {estimate.trials:,} trials, too few "
                "to confirm a value. More trials may settle it."
            )
        if answer.bounds:
            return "agree", "The interval and the solver's bounds overlap."
        return "agree", "The solver's value is within the interval."
    if estimate.weighted and estimate.upper < lower <= estimate.upper + _unlisted(answer):
        return "inconclusive", (
            "The solver's value is above the interval, but weighted trials can miss the cut sets "
            "that are not listed, and those could make up the difference."
        )
    return "disagree", "The solver's answer is outside the interval."


def _unlisted(answer: StaticTreeResult) -> float:
    """Return the most that the solver's unlisted cut sets add, by its own account."""
    left_out = answer.cut_sets.left_out_probability if answer.cut_sets else None
    return 1.0 if left_out is None else left_out


def judge_counts(count: str, by_order: dict[str, str], found: dict[int, int]) -> Check:
    own = {str(order): str(number) for order, number in sorted(found.items())}
    agrees = own == by_order and str(sum(found.values())) == count
    return Check(
        subject="Minimal cut sets by order",
        verdict="agree" if agrees else "disagree",
        solver=_describe_counts(count, by_order),
        finding=_describe_counts(str(sum(found.values())), own),
    )


def _describe_counts(count: str, by_order: dict[str, str]) -> str:
    parts = (f"{format_count(number)} of order {order}" for order, number in by_order.items())
    return ", ".join([f"{format_count(count)} in all", *parts])
