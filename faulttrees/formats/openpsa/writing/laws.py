"""Each event model as a standard expression of the same probability."""

from collections.abc import Mapping

from faulttrees.formats.openpsa.writing.terms import ONE, TIME, ZERO, Term, call, term
from faulttrees.model import events as models
from faulttrees.model.parameters import Parameter
from reliability.expressions.distributions import DISTRIBUTIONS
from reliability.expressions.syntax import Call, Constant, Name

_ALMOST_ZERO = 1e-300


class Laws:
    def __init__(self, parameters: Mapping[str, Parameter]) -> None:
        self.parameters = parameters

    def probability(self, model: models.EventModel, share: Term = ONE) -> Term:
        """`share` is the part of the failure rate to apply, as in `faulttrees.model.figures`."""
        if share == ZERO:
            return ZERO
        match model:
            case models.HouseModel():
                return term(float(model.state))
            case models.FixedModel() | models.FormulaModel():
                return share * term(model.probability)
            case models.RateModel():
                return call("exponential", share * term(model.rate), TIME)
            case models.WeibullModel():
                return self._weibull(model, share)
            case models.MonitoredModel():
                rate = self._positive(share * term(model.rate))
                initial = share * term(model.initial_probability)
                return call("glm", initial, rate, *_repair_rate(model), TIME)
            case models.TestedModel():
                return self._tested(model, share)

    def _weibull(self, model: models.WeibullModel, share: Term) -> Term:
        scale, shape = term(model.scale), term(model.shape)
        if share != ONE:
            scale /= self._positive(call("pow", share, ONE / shape))
        return call("weibull", self._positive(scale), self._positive(shape), model.location, TIME)

    def _tested(self, model: models.TestedModel, share: Term) -> Term:
        """What tests reveal and what they miss are two independent parts in series."""
        rate, coverage = share * term(model.rate), term(model.coverage)
        revealed, missed = self._positive(rate * coverage), rate * (1 - coverage)
        schedule = (self._positive(term(model.interval)), model.first_test, TIME)
        tested = call("periodic_test", revealed, *_repair_rate(model), *schedule)
        if missed == ZERO:
            return tested
        if model.overhaul_interval is None:
            hidden = call("exponential", missed, TIME)
        else:
            interval = self._positive(term(model.overhaul_interval))
            hidden = call("periodic_test", self._positive(missed), interval, 0, TIME)
        # In this form SCRAM can see that it stays within 0 and 1.
        return 1 - (1 - tested) * (1 - hidden)

    def _positive(self, value: Term) -> Term:
        """SCRAM refuses these arguments if they might be 0, as twice a lognormal is to it."""
        expression = value.expression
        while isinstance(expression, Name):
            expression = term(self.parameters[expression.name].value).expression
        match expression:
            case Constant(number) if number > 0:
                return value
            case Call(function) if function in DISTRIBUTIONS:
                return value
            case Call("max", (_, Constant(number))) if number > 0:
                return value
        return call("max", value, _ALMOST_ZERO)


def _repair_rate(model: models.MonitoredModel | models.TestedModel) -> list[Term]:
    if model.repair_time is not None:
        return [ONE / term(model.repair_time)]
    return [] if model.repair_rate is None else [term(model.repair_rate)]
