"""What to compute for a fault tree."""

from typing import Any, Literal, Self

from pydantic import Field, model_validator

from analyses.kinds.kind import Inputs, choice_of
from analyses.kinds.quantities import HOURS_PER_YEAR, Duration
from faulttrees.model.tree import Tree

MOST_LISTED_CUT_SETS = 10_000

FamilyName = Literal["cut_sets", "path_sets", "prime_implicants"]


class TreeInputs(Inputs):
    """What every analysis of a fault tree starts from."""

    tree: Tree
    mission_time: Duration = Field(float(HOURS_PER_YEAR), description="How long the system runs.")
    configuration: str | None = Field(
        None,
        description="A named setting of the house events.",
        json_schema_extra=choice_of("configurations"),
    )
    common_cause: bool = Field(True, description="Apply the common-cause groups.")

    @model_validator(mode="after")
    def _configuration_exists(self) -> Self:
        if self.configuration is not None and self.configuration not in self.tree.configurations:
            raise ValueError(f"the tree has no configuration {self.configuration!r}")
        return self

    def content(self) -> Any:
        settings = self.model_dump(mode="json", exclude_defaults=True, exclude={"tree"})
        return {**settings, "tree": self.tree.content()}


class StaticTreeInputs(TreeInputs):
    cut_sets: bool = Field(True, description="Count and list the minimal cut sets.")
    listed_cut_sets: int = Field(
        100, ge=0, le=MOST_LISTED_CUT_SETS, description="How many of the likeliest to list."
    )
    importance: bool = Field(True, description="Rate the importance of every event.")
    fussell_vesely_steps: int = Field(
        10_000_000,
        ge=0,
        le=10**12,
        description="The work allowed for exact Fussell-Vesely values; beyond it they are bounds.",
    )
    gate_probabilities: bool = Field(True, description="Give the probability of every gate.")
    mttf: bool = Field(False, title="MTTF", description="Give the mean time to failure.")
    bounds: bool = Field(True, description="Past the memory budget, give bounds and do not fail.")
