"""The kind `cut-sets`: any page of the cut sets, path sets or prime implicants, filtered."""

from typing import Self

from pydantic import Field, model_validator

from analyses.kinds.control import Control
from analyses.kinds.errors import InputError, Problem
from analyses.kinds.kind import Kind, Result, choice_of
from analyses.kinds.numbers import decimal_string, format_bound, format_count
from analyses.kinds.presentation import Figure, Presentation
from analyses.kinds.quantities import Probability
from faulttrees.kinds.common import EXAMPLE_TREE, warm_up_families
from faulttrees.kinds.set_tables import order_table, set_table
from faulttrees.model.results import CutSet
from faulttrees.model.settings import FamilyName, TreeInputs

MOST_REACHED = 200_000
# 0.1 * 0.7 is a little under 0.07, and must still pass that cut-off.
_ROUNDING = 1e-13
_ANY_ORDER = 2**31

_TITLES = {
    "cut_sets": "Minimal cut sets",
    "path_sets": "Minimal path sets",
    "prime_implicants": "Prime implicants",
}
_MEANINGS = {
    "cut_sets": "If these fail and all else works, the top event occurs.",
    "path_sets": "If these work and all else fails, the top event does not occur.",
    "prime_implicants": "If these hold, the top event occurs whatever else happens.",
}


class SetInputs(TreeInputs):
    family: FamilyName = Field("cut_sets", title="Sets", description="Which sets to list.")
    with_events: tuple[str, ...] = Field(
        (), description="Only sets with all of these.", json_schema_extra=choice_of("events")
    )
    without_events: tuple[str, ...] = Field(
        (), description="Only sets with none of these.", json_schema_extra=choice_of("events")
    )
    min_order: int = Field(0, ge=0, lt=_ANY_ORDER, title="Lowest order")
    max_order: int | None = Field(None, ge=0, lt=_ANY_ORDER, title="Highest order")
    min_probability: Probability = Field(
        0.0, title="Cut-off", description="Only sets that are at least this likely."
    )
    offset: int = Field(0, ge=0, description="How many of the likeliest to skip.")
    limit: int = Field(100, ge=1, description="How many to list.")

    @model_validator(mode="after")
    def _is_within_reach(self) -> Self:
        if self.offset + self.limit > MOST_REACHED:
            raise ValueError(f"a list reaches to rank {MOST_REACHED:,}; filter it to see the rest")
        return self

    @property
    def is_filtered(self) -> bool:
        by_order = self.min_order > 0 or self.max_order is not None
        return bool(self.with_events or self.without_events or by_order)


class SetResult(Result):
    family: FamilyName
    top_probability: float | None
    count: str = Field(description="How many sets the tree has.")
    matching_count: str = Field(description="How many pass the filters by event and order.")
    matching_by_order: dict[str, str]
    offset: int
    sets: list[CutSet]
    has_more: bool
    left_out_count: str = Field(description="How many sets are not in this list.")
    left_out_probability: float | None = Field(
        description="The sum of their probabilities, capped at 1: at most this much is missing."
    )


def _compute(inputs: SetInputs, control: Control) -> SetResult:
    from faulttrees.solver import families
    from faulttrees.solver.memory import Memory
    from faulttrees.solver.preparation import prepare
    from faulttrees.solver.set_lists import describe_counts, left_out_probability

    memory = Memory(control)
    prepared = prepare(inputs, memory)
    _check_names(inputs, set(prepared.event_names))
    if (missing := prepared.missing_figures()) and inputs.min_probability:
        raise InputError(Problem(missing, field="min_probability"))
    matching = whole = families.find_family(
        prepared, inputs.family, memory, flat=inputs.is_filtered
    )
    memory.begin("listing the sets", 0.85)
    if inputs.is_filtered:
        highest = _ANY_ORDER if inputs.max_order is None else inputs.max_order
        orders = range(inputs.min_order, highest + 1)
        matching = families.select(whole, inputs.with_events, inputs.without_events, orders, memory)

    def passes(found: CutSet) -> bool:
        return (found.probability or 0) >= inputs.min_probability * (1 - _ROUNDING)

    page, following = matching.page(inputs.offset, inputs.limit, memory)
    listed = list(filter(passes, page))
    total, by_order = whole.total_probability(memory), matching.count_by_order(memory)
    count = sum((whole.count_by_order(memory) if inputs.is_filtered else by_order).values())
    return SetResult(
        accuracy="approximate" if prepared.approximate else "exact",
        method="Zero-suppressed decision diagram of all sets. A cut-off limits only the list.",
        warnings=[*prepared.scenario.notes, *filter(None, [missing])],
        family=inputs.family,
        top_probability=whole.top_probability,
        count=decimal_string(count),
        matching_count=decimal_string(sum(by_order.values())),
        matching_by_order=describe_counts(by_order)["by_order"],
        offset=inputs.offset,
        sets=listed,
        has_more=any(map(passes, following)),
        left_out_count=decimal_string(count - len(listed)),
        left_out_probability=total and left_out_probability(total, count, listed),
    )


def _check_names(inputs: SetInputs, known: set[str]) -> None:
    for field in ("with_events", "without_events"):
        for name in getattr(inputs, field):
            if name not in known and name.removeprefix("not ") not in known:
                hint = f"; a member of a group is '[{name}]'" if f"[{name}]" in known else ""
                raise InputError(Problem(f"no set can hold '{name}'{hint}", field=field))


def _present(inputs: SetInputs, result: SetResult) -> Presentation:
    title = _TITLES[result.family]
    figures = [Figure(label=title, text=format_count(result.count))]
    if inputs.is_filtered:
        figures.append(
            Figure(label="Matching the filters", text=format_count(result.matching_count))
        )
    figures += [
        Figure(label="Listed", text=format_count(len(result.sets))),
        Figure(label="Left out", text=format_count(result.left_out_count)),
    ]
    if result.left_out_probability is not None:
        text = format_bound(result.left_out_probability, upward=True)
        figures.append(Figure(label="Probability left out", text=text, note="at most"))
    top = None if result.family == "path_sets" else result.top_probability
    return Presentation(
        accuracy=result.accuracy,
        method=result.method,
        warnings=result.warnings,
        figures=figures,
        tables=[
            set_table("sets", title, result.sets, top, _MEANINGS[result.family], result.offset),
            order_table("sets-by-order", f"{title} by order", result.matching_by_order),
        ],
    )


KIND = Kind(
    id="cut-sets",
    title="Cut sets",
    summary="Page through, filter and export the cut sets, path sets or prime implicants.",
    inputs=SetInputs,
    result=SetResult,
    example={"tree": EXAMPLE_TREE, "max_order": 1},
    compute=_compute,
    present=_present,
    in_reports=False,
    warm_up=warm_up_families,
)
