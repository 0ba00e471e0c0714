"""Each event model as a standard expression of the same probability."""

from faulttrees.formats.openpsa.writing.terms import ONE, TIME, ZERO, Term, call, term
from faulttrees.model import events as models


def probability_of(model: models.EventModel, share: Term = ONE) -> Term:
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
            stretch = ONE if share == ONE else call("pow", share, ONE / term(model.shape))
            return call("weibull", term(model.scale) / stretch, model.shape, model.location, TIME)
        case models.MonitoredModel():
            return _monitored(model, share)
        case models.TestedModel():
            return _tested(model, share)


def _repair_rate(model: models.MonitoredModel | models.TestedModel) -> list[Term]:
    if model.repair_time is not None:
        return [ONE / term(model.repair_time)]
    return [] if model.repair_rate is None else [term(model.repair_rate)]


def _monitored(model: models.MonitoredModel, share: Term) -> Term:
    initial, rate = share * term(model.initial_probability), share * term(model.rate)
    # SCRAM takes no rate of 0 here.
    if rate == ZERO:
        return initial * (1 - call("exponential", *_repair_rate(model), TIME))
    return call("glm", initial, rate, *_repair_rate(model), TIME)


def _tested(model: models.TestedModel, share: Term) -> Term:
    """What tests reveal and what they miss are two independent parts in series."""
    rate, coverage = share * term(model.rate), term(model.coverage)
    revealed, missed = rate * coverage, rate * (1 - coverage)
    parts = []
    if revealed != ZERO:
        schedule = (model.interval, model.first_test, TIME)
        parts.append(call("periodic_test", revealed, *_repair_rate(model), *schedule))
    if missed != ZERO and model.overhaul_interval is None:
        parts.append(call("exponential", missed, TIME))
    elif missed != ZERO and model.overhaul_interval is not None:
        parts.append(call("periodic_test", missed, model.overhaul_interval, 0, TIME))
    if len(parts) == 2:
        # In this form SCRAM can see that it stays within 0 and 1.
        return 1 - (1 - parts[0]) * (1 - parts[1])
    return parts[0] if parts else ZERO
