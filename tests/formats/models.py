"""Seeded random models with all that a library can hold."""

import random

from faulttrees.model.common_cause import CommonCauseGroup
from faulttrees.model.events import Event
from faulttrees.model.gates import Gate
from faulttrees.model.library import Library, TreeHeading
from faulttrees.model.parameters import Parameter
from faulttrees.model.rules import Configuration, Substitution
from reliability.expressions.syntax import write_name
from tests.support.trees import random_tree

NAME_PATTERNS = ("{}", "{}", "{}-x", "Pump {} <A&B>", "7.{}", 'the "{}"', "Насос--{}", "{} 🔥")
DESCRIPTIONS = ("", "", "Plain words", "two\nlines", " <b>&amp; -- ]]> ", "bell \x07 \ufffe", "'\"")
ATTRIBUTES = (
    *([],) * 4,
    [{"name": "room", "value": "B 12", "type": "text"}],
    [{"name": "two words", "value": ""}, {"name": "a", "value": "1"}, {"name": "a", "value": " 2"}],
    [{"name": "flavor", "value": "dormant"}, {"name": "topevent-name", "value": "x"}],
)
SYMBOLS = ("basic", "basic", "undeveloped", "dormant", "conditioning")


def random_library(seed):
    return _Maker(seed).library()


class _Maker:
    def __init__(self, seed):
        self.rng = random.Random(seed)
        self.tree = random_tree(seed, house_share=0.15)
        self.rate, self.share, self.period, self.age = map(self.name, ("l", "q", "h", "age"))

    def name(self, stem):
        return self.rng.choice(NAME_PATTERNS).format(stem)

    def wording(self):
        choose = self.rng.choice
        return {"description": choose(DESCRIPTIONS), "attributes": choose(ATTRIBUTES)}

    def library(self):
        tree, rng = self.tree, self.rng
        names = {old: self.name(old) for old in (*tree["gates"], *tree["events"], "spare")}
        library = Library(parameters=self.parameters())
        for old, gate in tree["gates"].items():
            inputs = [names[used] for used in gate["inputs"]]
            if gate["type"] == "cardinality" and rng.random() < 0.3:
                gate["at_least"] = 0
            library.gates[names[old]] = Gate(**gate | {"inputs": inputs}, **self.wording())
        for old, event in {**tree["events"], "spare": {}}.items():
            fields = (
                event if "type" in event else {"type": rng.choice(SYMBOLS), "model": self.model()}
            )
            library.events[names[old]] = Event(**fields, **self.wording())
        for top in ["top", *rng.choices(["top", "g3", "g7"], k=rng.randrange(3))]:
            name, time = self.name(f"T{len(library.trees)}"), rng.choice([8760.0, 8760.0, 1234.5])
            library.trees.append(
                TreeHeading(name=name, top=names[top], mission_time=time, **self.wording())
            )
        self.add_rules(library)
        return library

    def parameters(self):
        rate = self.rng.choice([2e-5, "lognormal(20000 FIT, 3)", "gamma(2, 1e-5)", "1/2e4"])
        values = {
            self.rate: ("rate", rate),
            self.share: ("probability", self.rng.choice([0.1, "uniform(0.05, 0.2)"])),
            self.period: ("duration", "1 month"),
            self.age: ("number", "exponential(2e-4, time)"),
        }
        return {n: Parameter(measure=m, value=v, **self.wording()) for n, (m, v) in values.items()}

    def model(self):
        choose = self.rng.choice
        share, period, age = map(write_name, (self.share, self.period, self.age))
        rate = choose(
            [3e-5, 1e-4, write_name(self.rate), f"2*{write_name(self.rate)}", f"(0.1 / {period})"]
        )
        repair = choose(
            [{"repair_time": choose([300, "lognormal(300, 2)"])}, {"repair_rate": 0.01}]
        )
        tests = {"interval": choose([700, period]), "first_test": choose([0, 100])}
        coverage = choose([{}, {"coverage": 0.7}, {"coverage": share, "overhaul_interval": 5000}])
        formulas = (f"0.5 * {age}", "exponential(1e-5, time)", "switch(lt(time, 2000), 0.1, 0.2)")
        fixed = (0.25, share, "histogram(0, 0.1, 1, 0.3, 3)", "max(0.3)", "lognormal_log(-4, 0.5)")
        return choose(
            [
                {"type": "fixed", "probability": choose(fixed), "frequency": choose([0, 0, 1e-3])},
                {"type": "rate", "rate": rate},
                {"type": "weibull", "scale": 2e4, "shape": 1.5, "location": choose([0, 200])},
                {
                    "type": "monitored",
                    "rate": choose([rate, rate, 0]),
                    "initial_probability": choose([0, 0.1]),
                    **repair,
                },
                {"type": "tested", "rate": rate, **tests, **choose([{}, repair]), **coverage},
                {"type": "formula", "probability": choose(formulas)},
            ]
        )

    def add_rules(self, library):
        rng = self.rng
        houses = [name for name, event in library.events.items() if event.type == "house"]
        basic = [name for name in library.events if name not in houses]
        rng.shuffle(basic)
        if len(basic) >= 3:
            self.add_group(library, [basic.pop() for _ in range(rng.choice([2, 3]))])
        if len(basic) >= 3 and rng.random() < 0.5:
            library.substitutions[self.name("rule")] = Substitution(
                hypothesis=basic[:2],
                at_least=rng.choice([None, 1, 2]),
                target=rng.choice([False, basic[2]]),
                **self.wording(),
            )
        alignment = self.name("Year")
        for fraction in rng.choice([(), (1,), (0.25, 0.75), (0.5,), (0.8, 0.7)]):
            library.configurations[self.name(f"mode{fraction}")] = Configuration(
                states={house: rng.random() < 0.5 for house in houses},
                alignment=rng.choice(["", alignment, alignment]),
                time_fraction=fraction,
                **self.wording(),
            )

    def add_group(self, library, members):
        rng, count = self.rng, len(members)
        model = rng.choice(["beta", "mgl", "alpha", "phi"])
        factors = {
            "beta": [rng.choice([0.2, write_name(self.share)])],
            "mgl": [0.2, 0.4][: rng.randint(1, count - 1)],
            "alpha": [0.8, 0.15, 0.05][: rng.randint(1, count)],
            "phi": [0.75, 0.25],
        }[model]
        source = rng.choice(["total", "total alone", "alike", "unequal"])
        if source in ("alike", "total alone"):
            common = library.events[members[0]].model if source == "alike" else None
            for member in members:
                library.events[member] = library.events[member].model_copy(update={"model": common})
        library.common_causes[self.name("group")] = CommonCauseGroup(
            model=model,
            members=members,
            factors=factors,
            total=self.model() if source.startswith("total") else None,
            unequal=rng.choice(["maximum", "maximum", "minimum", "mean"]),
            split=rng.choice(["probability", "probability", "rate"]),
            **self.wording(),
        )
