"""The figure of the top event that an uncertainty analysis or a sweep follows."""

from typing import Literal

from pydantic import Field, ValidationInfo, field_validator

from analyses.kinds.quantities import PROBABILITY, RATE
from faulttrees.model.settings import TreeInputs

OutcomeName = Literal["probability", "pfd_avg", "pfh"]
OUTCOME_TITLES = {"probability": "Top event probability", "pfd_avg": "PFDavg", "pfh": "PFH"}


def outcome_unit(outcome: OutcomeName) -> str:
    return "1/h" if outcome == "pfh" else ""


def outcome_heading(outcome: OutcomeName) -> str:
    unit = outcome_unit(outcome)
    return f"{OUTCOME_TITLES[outcome]} ({unit})" if unit else OUTCOME_TITLES[outcome]


class OutcomeInputs(TreeInputs):
    outcome: OutcomeName = Field(
        "probability",
        description="The probability at the end of the mission, or PFDavg or PFH over it.",
        json_schema_extra={"labels": {**OUTCOME_TITLES}},
    )
    target: float | None = Field(
        None,
        gt=0,
        allow_inf_nan=False,
        description="The most that the outcome may be; for PFH a rate, such as 100 FIT.",
    )

    @field_validator("target", mode="before")
    @classmethod
    def _read_target(cls, given: object, info: ValidationInfo) -> object:
        return (RATE if info.data.get("outcome") == "pfh" else PROBABILITY).read(given)

    @field_validator("target")
    @classmethod
    def _target_is_possible(cls, target: float | None, info: ValidationInfo) -> float | None:
        if target is not None and target > 1 and info.data.get("outcome") != "pfh":
            raise ValueError("a probability cannot be above 1")
        return target
