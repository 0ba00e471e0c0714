"""What the models of a system's events allow to be said about it."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from analyses.kinds.numbers import format_number
from faulttrees.model.events import EventModel
from faulttrees.model.figures import Figures
from faulttrees.model.wording import name_some
from faulttrees.solver.timeline.cases import Cases
from faulttrees.solver.timeline.system import System
from reliability.expressions.evaluation import Place

_NOTABLE_DOWNTIME = 0.1


def models_of(system: System, figures: Figures) -> Iterator[tuple[Place, EventModel]]:
    """List each model behind the system's events once."""
    found = {owner: m for name in system.names for owner, m in figures.models_behind(name)}
    return ((owner, model) for owner, model in found.items() if model is not None)


def saturation_warnings(mean_unavailability: float) -> list[str]:
    if mean_unavailability < _NOTABLE_DOWNTIME:
        return []
    warning = (
        f"The mean unavailability reaches {format_number(mean_unavailability, 2)}. A failed "
        "system cannot fail again, so PFH understates how fast a working one fails; the "
        "conditional intensity tells that."
    )
    return [warning]


@dataclass
class Traits:
    """Each list has the names of events or common-cause groups."""

    coherent: bool
    formulas: list[str] = field(default_factory=list)
    # They can go back to working.
    repaired: list[str] = field(default_factory=list)
    # They have a fixed probability and no frequency.
    standing: list[str] = field(default_factory=list)
    # The times at which a Weibull rate starts from infinity.
    singular_times: list[float] = field(default_factory=list)

    @property
    def why_no_frequency(self) -> str | None:
        if not self.coherent:
            return "the tree negates events, so a repair can also cause the top event"
        if self.formulas:
            return f"a formula gives no failure frequency ({name_some(self.formulas)})"
        return None

    @property
    def why_never_begins(self) -> str:
        """Explain a frequency of 0 where `standing` is not empty."""
        return (
            "the frequency would be 0 only because events have a fixed probability and no "
            f"frequency ({name_some(self.standing)})"
        )

    @property
    def standing_note(self) -> str:
        return (
            "Events with a fixed probability and no frequency count as conditions that never "
            f"begin during the mission, and add no failures ({name_some(self.standing)})."
        )


def traits_of(system: System, cases: Cases) -> Traits:
    traits, figures = (
        Traits(system.coherent),
        cases.figures(system.scenario.mission_time, cases.all),
    )
    for owner, model in models_of(system, figures):
        if model.type == "formula":
            traits.formulas.append(owner[1])
            continue
        values = figures.values_of(owner, model)
        if _is_repaired(model.type, values):
            traits.repaired.append(owner[1])
        elif model.type == "fixed":
            traits.standing.append(owner[1])
        elif model.type == "weibull" and np.any(values["shape"] < 1):
            traits.singular_times.append(float(np.min(values["location"])))
    return traits


def _is_repaired(model_type: str, values: dict[str, Any]) -> bool:
    if model_type == "fixed":
        # To begin again and again at a fixed probability, it must also end.
        return bool(np.any(values["frequency"] > 0))
    if model_type == "monitored":
        return bool(np.any(values.get("repair_rate", 1) > 0))
    return model_type == "tested"
