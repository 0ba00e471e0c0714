"""Common-cause groups, configurations and substitutions: records that name events."""

import uuid
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, ClassVar, Self, get_args

from django.db import models

from analyses.changes import ROWS_PER_INSERT
from analyses.kinds.errors import InputError, Problem
from faulttrees.model import common_cause, rules
from faulttrees.model.events import EventType
from faulttrees.model.formulas import PlacedValue, placed_values
from faulttrees.model.wording import MAX_NAME_LENGTH
from faulttrees.models.named import Named, Names, checked
from faulttrees.models.nodes import Event
from faulttrees.models.parameters import FormulaUser


def _options(field: str) -> list[tuple[str, str]]:
    literal = common_cause.CommonCauseGroup.model_fields[field].annotation
    return [(option, option) for option in get_args(literal)]


GROUP_MODELS, UNEQUAL_RULES, SPLITS = map(_options, ("model", "unequal", "split"))
_NAMED_FIELDS = ("namespace", "name", "description", "attributes")


class Rule(Named):
    """Holds the ids of its events as text, and has an `EventMention` for each."""

    # Its foreign key in EventMention.
    mention_field: ClassVar[str]
    names_house_events: ClassVar[bool] = False

    class Meta(Named.Meta):
        abstract = True

    def event_ids(self) -> Iterator[tuple[str, str]]:
        """List the events that it names, each after the field that does."""
        raise NotImplementedError

    def as_input(self, names: Names) -> dict[str, Any]:
        raise NotImplementedError

    def input_by_ids(self) -> dict[str, Any]:
        """Ids serve as well as names to check the record by itself."""
        return self.as_input({event: event for _, event in self.event_ids()})

    @classmethod
    def save_links(cls, project_id: uuid.UUID, saved: Sequence[Self]) -> None:
        wanted = {event for rule in saved for _, event in rule.event_ids()}
        found = Event.including(project_id, "id", wanted)
        events = {str(event.id): event for event in found.only("namespace", "name", "type")}
        mentions = []
        for rule in saved:
            for field, event_id in rule.event_ids():
                if fault := rule._fault_with(events.get(event_id), event_id):
                    raise InputError(Problem(fault, field=field))
                mentions.append(EventMention(event_id=event_id, **{cls.mention_field: rule}))
        changed = [rule for rule in saved if rule.version > 1]
        EventMention.objects.filter(**{f"{cls.mention_field}__in": changed}).delete()
        EventMention.objects.bulk_create(mentions, ROWS_PER_INSERT)

    def _fault_with(self, event: Event | None, event_id: str) -> str | None:
        if event is None or event.namespace != self.namespace:
            return f"{event_id} is no event of this project and namespace."
        if (event.type == EventType.HOUSE) != self.names_house_events:
            return f"'{event}' is {'not ' * self.names_house_events}a house event."
        return None


class CommonCauseGroup(Rule, FormulaUser):
    object_type = "common-cause-group"
    tracked_fields = (*_NAMED_FIELDS, "model", "members", "factors", "total", "unequal", "split")
    mention_field = "group"

    model = models.CharField(max_length=20, choices=GROUP_MODELS)
    members = models.JSONField()
    factors = models.JSONField()
    total = models.JSONField(null=True, blank=True)
    unequal = models.CharField(max_length=20, choices=UNEQUAL_RULES, default="maximum")
    split = models.CharField(max_length=20, choices=SPLITS, default="probability")

    class Meta(Rule.Meta):
        verbose_name = "common-cause group"

    def clean(self) -> None:
        repeats = len(set(self.members)) < len(self.members)
        field = "members" if repeats else "factors"
        checked(common_cause.CommonCauseGroup, self.input_by_ids(), field)

    def event_ids(self) -> Iterator[tuple[str, str]]:
        return (("members", member) for member in self.members)

    def as_input(self, names: Names) -> dict[str, Any]:
        plain = ("model", "factors", "total", "unequal", "split")
        return {
            "members": [names[member] for member in self.members],
            **{field: getattr(self, field) for field in plain},
            **self.wording(),
        }

    def figures(self) -> Iterable[PlacedValue]:
        group = common_cause.CommonCauseGroup.model_validate(self.input_by_ids())
        return placed_values({}, {self.name: group})

    def field_of(self, figure: PlacedValue) -> str:
        return "factors" if figure.place[-1].startswith("factor") else f"total.{figure.place[-1]}"

    @classmethod
    def check_project(cls, project_id: uuid.UUID, saved: Sequence[Self]) -> None:
        super().check_project(project_id, saved)
        group_of: dict[str, str] = {}
        # Not by a join of the mentions: right after a large import, its plan can be quadratic.
        for group, members in cls.objects.filter(project_id=project_id).values_list(
            "name", "members"
        ):
            for member in members:
                if group_of.setdefault(member, group) != group:
                    name = Event.objects.get(id=member).name
                    message = f"'{name}' cannot be in both '{group_of[member]}' and '{group}'."
                    raise InputError(Problem(message, field="members"))


class Configuration(Rule):
    object_type = "configuration"
    tracked_fields = (*_NAMED_FIELDS, "states", "alignment", "time_fraction")
    mention_field = "configuration"
    names_house_events = True

    states = models.JSONField(default=dict, blank=True)
    alignment = models.CharField(max_length=MAX_NAME_LENGTH, blank=True)
    time_fraction = models.FloatField(default=1.0)

    def clean(self) -> None:
        checked(rules.Configuration, self.input_by_ids(), "states")

    def event_ids(self) -> Iterator[tuple[str, str]]:
        return (("states", house) for house in self.states)

    def as_input(self, names: Names) -> dict[str, Any]:
        return {
            "states": {names[house]: state for house, state in self.states.items()},
            "alignment": self.alignment,
            "time_fraction": self.time_fraction,
            **self.wording(),
        }


class Substitution(Rule):
    object_type = "substitution"
    tracked_fields = (*_NAMED_FIELDS, "hypothesis", "at_least", "source", "target")
    mention_field = "substitution"

    hypothesis = models.JSONField()
    at_least = models.PositiveIntegerField(null=True, blank=True)
    source = models.JSONField(default=list, blank=True)
    target = models.JSONField()

    def clean(self) -> None:
        field = "target" if self.target is (not self.source) else "hypothesis"
        checked(rules.Substitution, self.input_by_ids(), field)

    def event_ids(self) -> Iterator[tuple[str, str]]:
        yield from (("hypothesis", event) for event in self.hypothesis)
        yield from (("source", event) for event in self.source)
        if isinstance(self.target, str):
            yield "target", self.target

    def as_input(self, names: Names) -> dict[str, Any]:
        return {
            "hypothesis": [names[event] for event in self.hypothesis],
            "at_least": self.at_least,
            "source": [names[event] for event in self.source],
            "target": names[self.target] if isinstance(self.target, str) else self.target,
            **self.wording(),
        }


class EventMention(models.Model):
    """Keeps an event from being deleted while a rule names it. Written with its rule."""

    event = models.ForeignKey(Event, models.RESTRICT, related_name="mentions")
    group = models.ForeignKey(CommonCauseGroup, models.CASCADE, null=True, related_name="+")
    configuration = models.ForeignKey(Configuration, models.CASCADE, null=True, related_name="+")
    substitution = models.ForeignKey(Substitution, models.CASCADE, null=True, related_name="+")

    def __str__(self) -> str:
        return f"{self.event} in {self.owner}"

    @property
    def owner(self) -> Rule | None:
        return self.group or self.configuration or self.substitution
