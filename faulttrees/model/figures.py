"""The unavailability q and the failure frequency w of each event of a scenario."""

from collections.abc import Callable, Mapping
from functools import reduce
from typing import Any, NamedTuple

import numpy as np

from analyses.kinds.errors import InputError
from faulttrees.model import events as models
from faulttrees.model.formulas import GROUP, factor_place
from faulttrees.model.scenario import Combination, Scenario
from reliability import laws
from reliability.expressions.evaluation import Draw, Evaluator, Place, describe_place
from reliability.expressions.values import Measure
from reliability.laws import Numbers

_SUM_TOLERANCE = 1e-4


class Behaviour(NamedTuple):
    """Numbers, or arrays shaped like the times and trials that they depend on."""

    occurs: Any
    absent: Any
    # Per hour; None where the model does not tell.
    frequency: Any


class Figures:
    """Evaluates a scenario's events at a time, or at many. See Evaluator for the options."""

    def __init__(
        self,
        scenario: Scenario,
        time: Numbers,
        *,
        draw: Draw | None = None,
        overrides: Mapping[Place, Numbers] | None = None,
    ) -> None:
        self.scenario = scenario
        parameters = {name: each.value for name, each in scenario.source.parameters.items()}
        measures = {name: each.measure for name, each in scenario.source.parameters.items()}
        self.evaluator = Evaluator(
            parameters, time, draw=draw, overrides=overrides, measures=measures
        )
        self._known_factors: dict[str, list[Any]] = {}
        self._group_of = scenario.source.group_of_member()

    def of(self, name: str) -> Behaviour | None:
        """Return None for an event that has no figure. Raises InputError for a bad one."""
        if combination := self.scenario.combinations.get(name):
            return self._of_combination(combination)
        owner, model = self.model_of(name)
        return None if model is None else self._of_model(owner, model)

    def occurs(self, name: str) -> Any:
        """Return just q of an event that has a figure, which for the plain models is less work."""
        if name not in self.scenario.combinations:
            owner, model = self.model_of(name)
            if isinstance(model, models.FixedModel | models.FormulaModel):
                return self.values_of(owner, model)["probability"]
            if isinstance(model, models.RateModel):
                return -np.expm1(self.values_of(owner, model)["rate"] * -self.evaluator.time)
        behaviour = self.of(name)
        assert behaviour is not None
        return behaviour.occurs

    def model_of(self, name: str) -> tuple[Place, models.EventModel | None]:
        """Return the model that counts for an event of the source, and what it belongs to."""
        if group := self._group_of.get(name):
            if total := self.scenario.source.common_causes[group].total:
                return (GROUP, group), total
            return ("event", name), self.scenario.source.events[name].model
        return ("event", name), self.scenario.logic.events[name].model

    def models_behind(self, name: str) -> list[tuple[Place, models.EventModel | None]]:
        """Return the models that an event of the scenario's logic takes its figures from."""
        if combination := self.scenario.combinations.get(name):
            return self._models_of_combination(combination)
        return [self.model_of(name)]

    def _models_of_combination(
        self, combination: Combination
    ) -> list[tuple[Place, models.EventModel | None]]:
        group = self.scenario.source.common_causes[combination.group]
        alone = len(combination.members) == 1 or group.total is not None
        return [self.model_of(m) for m in (combination.members[:1] if alone else group.members)]

    def values_of(self, owner: Place, model: models.EventModel) -> dict[str, Any]:
        values = {
            field: self.evaluator.value(value, (*owner, field), measure)
            for field, value, measure in model.values()
        }
        for field in sorted(values.keys() & _MUST_BE_POSITIVE):
            if np.any(values[field] <= 0):
                when = "" if self.evaluator.draw is None else " in every trial"
                raise InputError(f"{describe_place((*owner, field))} must be above 0{when}")
        return values

    def _of_model(self, owner: Place, model: models.EventModel, share: Any = 1.0) -> Behaviour:
        if isinstance(model, models.HouseModel):
            return Behaviour(float(model.state), float(not model.state), 0.0)
        return _LAWS[model.type](self.evaluator.time, share, **self.values_of(owner, model))

    def _of_combination(self, combination: Combination) -> Behaviour | None:
        group = self.scenario.source.common_causes[combination.group]
        if combination.group not in self._known_factors:
            self._known_factors[combination.group] = self._factors(combination.group)
        share = group.share(len(combination.members), self._known_factors[combination.group])
        shares, recurring = [], False
        for owner, model in self._models_of_combination(combination):
            if model is None:
                return None
            recurring |= model.type not in ("rate", "weibull")
            if group.split == "rate":
                shares.append(self._of_model(owner, model, share))
            else:
                shares.append(_scaled(self._of_model(owner, model), share))
        if len(shares) == 1:
            return shares[0]
        chosen = _representative(shares, group.unequal)
        if group.unequal == "maximum" and recurring and chosen.frequency is not None:
            # With repair, the member that is down the longest need not fail the most often.
            return chosen._replace(frequency=reduce(np.maximum, (one.frequency for one in shares)))
        return chosen

    def _factors(self, name: str) -> list[Any]:
        group, evaluator = self.scenario.source.common_causes[name], self.evaluator
        factors = [
            evaluator.value(factor, factor_place(name, index), Measure.PROBABILITY)
            for index, factor in enumerate(group.factors)
        ]
        total = sum(factors)
        if group.model == "alpha" and np.any(total == 0):
            raise InputError(f"the alpha factors of {describe_place((GROUP, name))} are all 0")
        # Factors that are drawn one by one cannot add up in every trial.
        if group.model == "phi" and evaluator.draw is None:
            worst = np.ravel(total)[np.argmax(np.abs(total - 1))]
            if abs(worst - 1) > _SUM_TOLERANCE:
                owner = describe_place((GROUP, name))
                raise InputError(f"the phi factors of {owner} add up to {worst:.6g}, not to 1")
        return factors


def _scaled(whole: Behaviour, share: Any) -> Behaviour:
    frequency = None if whole.frequency is None else share * whole.frequency
    return Behaviour(share * whole.occurs, whole.absent + (1 - share) * whole.occurs, frequency)


def _representative(members: list[Behaviour], rule: str) -> Behaviour:
    """Take the mean of the members or, at each time, the least or most likely to be failed."""
    known = all(member.frequency is not None for member in members)
    parts = [part for member in members for part in (*member[:2], member.frequency if known else 0)]
    table = np.stack(np.broadcast_arrays(*parts))
    table = table.reshape(len(members), len(Behaviour._fields), *table.shape[1:])
    if rule == "mean":
        chosen = table.mean(axis=0)
    else:
        # At the start all are equally sound, and then the frequency decides.
        ranks = np.lexsort((table[:, 2], table[:, 0]), axis=0)
        pick = ranks[:1] if rule == "minimum" else ranks[-1:]
        chosen = np.take_along_axis(table, pick[:, None], axis=0)[0]
    return Behaviour(chosen[0], chosen[1], chosen[2] if known else None)


# Each law takes the time, the share of the failure rate to apply, and the model's fields.


def _fixed(_time: Any, share: Any, probability: Any, frequency: Any = None) -> Behaviour:
    occurs = share * probability
    return Behaviour(occurs, 1 - occurs, None if frequency is None else share * frequency)


def _failing_at(rate: Any, state: laws.State) -> Behaviour:
    """w = rate (1 - q)."""
    return Behaviour(*state, rate * state[1])


def _not_repaired(time: Any, share: Any, rate: Any) -> Behaviour:
    return _failing_at(share * rate, laws.from_hazard(share * rate * time))


def _weibull(time: Any, share: Any, scale: Any, shape: Any, location: Any) -> Behaviour:
    hazard, rate = laws.weibull_hazard_and_rate(scale, shape, location, time)
    return _failing_at(share * rate, laws.from_hazard(share * hazard))


def _monitored(
    time: Any,
    share: Any,
    rate: Any,
    initial_probability: Any,
    repair_time: Any = None,
    repair_rate: Any = None,
) -> Behaviour:
    repair_rate = 1 / repair_time if repair_rate is None else repair_rate
    state = laws.monitored(share * rate, repair_rate, share * initial_probability, time)
    return _failing_at(share * rate, state)


def _tested(
    time: Any,
    share: Any,
    rate: Any,
    interval: Any,
    first_test: Any,
    coverage: Any,
    repair_time: Any = None,
    repair_rate: Any = None,
    overhaul_interval: Any = None,
) -> Behaviour:
    """What tests reveal and what they miss are two independent parts in series."""
    revealed, missed = share * rate * coverage, share * rate * (1 - coverage)
    repair_rate = repair_rate if repair_time is None else 1 / repair_time
    if repair_rate is None:
        tested = laws.tested(revealed, interval, first_test, time)
    else:
        tested = laws.tested_and_repaired(revealed, repair_rate, interval, first_test, time)
    if overhaul_interval is None:
        hidden = laws.from_hazard(missed * time)
    else:
        hidden = laws.tested(missed, overhaul_interval, 0, time)
    return _failing_at(share * rate, laws.in_series(tested, hidden))


_LAWS: dict[str, Callable[..., Behaviour]] = {
    "fixed": _fixed,
    "formula": _fixed,
    "rate": _not_repaired,
    "weibull": _weibull,
    "monitored": _monitored,
    "tested": _tested,
}
_MUST_BE_POSITIVE = {"scale", "shape", "interval", "repair_time", "overhaul_interval"}
