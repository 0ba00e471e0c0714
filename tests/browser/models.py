"""Open-PSA models for the browser tests."""

import random
from xml.sax.saxutils import escape, quoteattr


def _definition(kind, name, body, label):
    label = f"<label>{escape(label)}</label>" if label else ""
    return f"<define-{kind} name={quoteattr(name)}>{label}{body}</define-{kind}>"


def gate(name, formula, *inputs, label=""):
    references = "".join(f"<event name={quoteattr(used)}/>" for used in inputs)
    return _definition("gate", name, f"<{formula}>{references}</{formula.split()[0]}>", label)


def event(name, probability, label=""):
    return _definition("basic-event", name, f'<float value="{probability}"/>', label)


def model(name, *definitions):
    """The first definition is on line 2, and each has a line of its own."""
    opening = f"<opsa-mef><define-fault-tree name={quoteattr(name)}>"
    return "\n".join([opening, *definitions, "</define-fault-tree></opsa-mef>"])


# Supply = 1 - 0.99 * 0.98 = 0.0298
# NoCooling = Supply + (1 - Supply) * 0.1 * 0.2 = 0.049204
COOLING = model(
    "Cooling",
    gate("NoCooling", "and", "TrainA", "TrainB", label="The core is not cooled"),
    gate("TrainA", "or", "PumpA", "Supply"),
    gate("TrainB", "or", "PumpB", "Supply"),
    gate("Supply", "or", "Grid", "Breaker"),
    event("PumpA", 0.1, "The first pump stops"),
    event("PumpB", 0.2, "The second pump stops"),
    event("Grid", 0.01, "Outside power is lost"),
    event("Breaker", 0.02),
)

# With Service false, NoSignal = 3 * 0.1^2 * 0.9 + 0.1^3 = 0.028
VOTING = model(
    "Trip",
    gate("NoSignal", "or", "Sensors", "Service"),
    gate("Sensors", 'atleast min="2"', "S1", "S2", "S3"),
    *(event(name, 0.1) for name in ("S1", "S2", "S3")),
    _definition("house-event", "Service", '<constant value="false"/>', ""),
)


def chain(depth):
    links = (gate(f"g{level}", "or", "Shared", f"g{level + 1}") for level in range(depth - 1))
    end = gate(f"g{depth - 1}", "or", "Shared", "Deepest")
    return model("Chain", *links, end, event("Shared", 0.25), event("Deepest", 0.5))


def intractable():
    """Random triples have no small decision diagram in any order, so a run stays under way."""
    chance = random.Random(1)
    names = [f"e{number}" for number in range(300)]
    triples = {f"g{number}": chance.sample(names, 3) for number in range(1500)}
    return model(
        "Tangle",
        gate("Top", "or", *triples),
        *(gate(name, "and", *inputs) for name, inputs in triples.items()),
        *(event(name, 0.01) for name in names),
    )
