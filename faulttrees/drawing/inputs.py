"""A tree's inputs in words, complete enough for a reader to compute the result again."""

from analyses.kinds.numbers import SIGNIFICANT_DIGITS, format_number
from faulttrees.model.common_cause import CommonCauseGroup
from faulttrees.model.events import EventModel, HouseModel
from faulttrees.model.rules import Configuration, Substitution
from reliability.expressions.values import Measure, Value

_MOST_INPUT_DIGITS = 12
_UNITS = {Measure.RATE: " /h", Measure.DURATION: " h"}
# The other models are plain from their fields.
_MODEL_NAMES = {"weibull": "Weibull: ", "monitored": "monitored: ", "tested": "tested: "}


def describe_value(value: Value, measure: Measure) -> str:
    if isinstance(value, str):
        return value
    digits = len(f"{abs(value):.{_MOST_INPUT_DIGITS - 1}e}".split("e")[0].rstrip("0")) - 1
    return format_number(value, max(digits, SIGNIFICANT_DIGITS)) + _UNITS.get(measure, "")


def describe_model(model: EventModel | None) -> str:
    if model is None:
        return "no figure"
    if isinstance(model, HouseModel):
        return f"state {str(model.state).lower()}"
    fields = (
        f"{field.replace('_', ' ')} {describe_value(value, measure)}"
        for field, value, measure in model.values()
        if value != type(model).model_fields[field].default
    )
    return _MODEL_NAMES.get(model.type, "") + ", ".join(fields)


def describe_group(group: CommonCauseGroup) -> str:
    factors = ", ".join(describe_value(factor, Measure.PROBABILITY) for factor in group.factors)
    whole = f"each: {describe_model(group.total)}" if group.total else f"their {group.unequal}"
    return f"{group.model} {factors}, splitting the {group.split} of {whole}"


def describe_configuration(configuration: Configuration) -> str:
    states = [f"{house} {str(on).lower()}" for house, on in sorted(configuration.states.items())]
    if configuration.time_fraction < 1:
        states.append(f"for {configuration.time_fraction:g} of the mission")
    return ", ".join(states) or "as modelled"


def describe_substitution(rule: Substitution) -> str:
    effects = [f"remove {', '.join(rule.source)}"] if rule.source else []
    if rule.target is not True:
        effects.append(f"require {rule.target}" if rule.target else "exclude the state")
    return f"if {rule.threshold} of {', '.join(rule.hypothesis)} occur: {' and '.join(effects)}"
