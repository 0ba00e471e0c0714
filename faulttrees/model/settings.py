"""What to compute for a static fault tree."""

from typing import Any

from pydantic import Field

from analyses.kinds.kind import Inputs
from analyses.kinds.quantities import HOURS_PER_YEAR, Duration
from faulttrees.model.tree import Tree

MOST_LISTED_CUT_SETS = 10_000


class StaticTreeInputs(Inputs):
    tree: Tree
    mission_time: Duration = Field(
        float(HOURS_PER_YEAR), description="The time at which failure rates are evaluated."
    )
    cut_sets: bool = Field(True, description="Count and list the minimal cut sets.")
    listed_cut_sets: int = Field(
        100, ge=0, le=MOST_LISTED_CUT_SETS, description="How many of the likeliest to list."
    )
    importance: bool = Field(True, description="Rate the importance of every event.")
    fussell_vesely_steps: int = Field(
        2_000_000,
        ge=0,
        le=10**12,
        description="The work allowed for exact Fussell-Vesely values; beyond it they are bounds.",
    )
    gate_probabilities: bool = Field(True, description="Give the probability of every gate.")

    def content(self) -> Any:
        settings = self.model_dump(mode="json", exclude_defaults=True, exclude={"tree"})
        return {**settings, "tree": self.tree.content()}
