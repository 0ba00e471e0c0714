"""Short ways to write event models, and to follow a tree over time."""

from analyses.kinds.control import Control
from faulttrees.kinds.time_dependent import KIND


def follow(tree, mission_time, **settings):
    inputs = KIND.parse({"tree": tree, "mission_time": mission_time, **settings})
    return KIND.compute(inputs, Control())


def rate(value):
    return {"type": "rate", "rate": value}


def monitored(value, repair_rate):
    return {"type": "monitored", "rate": value, "repair_rate": repair_rate}


def periodic(value, interval, **more):
    return {"type": "tested", "rate": value, "interval": interval, **more}


def weibull(scale, shape, location=0):
    return {"type": "weibull", "scale": scale, "shape": shape, "location": location}


def formula(text):
    return {"type": "formula", "probability": text}


def single(model, **parameters):
    return {
        "top": "Top",
        "gates": {"Top": {"type": "null", "inputs": ["A"]}},
        "events": {"A": {"model": model}},
        "parameters": {name: {"value": value} for name, value in parameters.items()},
    }


def warns(result, words):
    return any(words in warning for warning in result.warnings)
