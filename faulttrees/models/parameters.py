"""Parameters. Formulas use them by name, so these checks stand in for foreign keys."""

import uuid
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Self

from django.db import models

from analyses.edits import InUseError
from analyses.kinds.errors import InputError, Problem
from faulttrees.model import parameters
from faulttrees.model.formulas import PlacedValue, check_formulas
from faulttrees.models.named import Named, checked
from reliability.expressions.evaluation import describe_place, names_in
from reliability.expressions.values import Measure

MEASURES = [(measure.value, measure.value) for measure in Measure]
_USERS_NAMED = 10
_ByName = Mapping[str, parameters.Parameter]


class Parameter(Named):
    object_type = "parameter"
    tracked_fields = ("namespace", "name", "measure", "value", "description", "attributes")

    measure = models.CharField(max_length=20, choices=MEASURES, default="number")
    value = models.JSONField()

    def clean(self) -> None:
        self.value = checked(parameters.Parameter, self.as_input(), "value").value

    def as_input(self) -> dict[str, Any]:
        return {"measure": self.measure, "value": self.value, **self.wording()}

    @classmethod
    def check_project(cls, project_id: uuid.UUID, saved: Sequence[Self]) -> None:
        super().check_project(project_id, saved)
        defined = _parameters_by_namespace(project_id)
        for record in saved:
            for name in names_in(record.value):
                if name not in defined[record.namespace]:
                    raise InputError(Problem(f"There is no parameter '{name}'.", field="value"))
        # A deleted parameter leaves no trace of its namespace, so all are looked at.
        values: dict[str, list[PlacedValue]] = defaultdict(list)
        for model in FormulaUser.models_that_are():
            for user in model._default_manager.filter(project_id=project_id):
                values[user.namespace] += user.formulas()
        for namespace in defined.keys() | values.keys():
            _require_none_lost(values[namespace], defined[namespace])
        for namespace in {record.namespace for record in saved}:
            _check(values[namespace], defined[namespace], "value")


class FormulaUser(Named):
    """A record whose figures may be formulas."""

    class Meta(Named.Meta):
        abstract = True

    def figures(self) -> Iterable[PlacedValue]:
        raise NotImplementedError

    def field_of(self, figure: PlacedValue) -> str:
        """Name the field that holds one of the figures."""
        raise NotImplementedError

    def formulas(self) -> list[PlacedValue]:
        return [figure for figure in self.figures() if isinstance(figure.value, str)]

    @classmethod
    def models_that_are(cls) -> list[type["FormulaUser"]]:
        found = Parameter._meta.app_config.get_models()
        return [model for model in found if issubclass(model, FormulaUser)]

    @classmethod
    def check_project(cls, project_id: uuid.UUID, saved: Sequence[Self]) -> None:
        super().check_project(project_id, saved)
        by_field: dict[tuple[str, str], list[PlacedValue]] = defaultdict(list)
        for record in saved:
            for formula in record.formulas():
                by_field[record.namespace, record.field_of(formula)].append(formula)
        if by_field:
            defined = _parameters_by_namespace(project_id)
            for (namespace, field), formulas in by_field.items():
                _check(formulas, defined[namespace], field)


def _parameters_by_namespace(project_id: uuid.UUID) -> Mapping[str, _ByName]:
    found: dict[str, dict[str, parameters.Parameter]] = defaultdict(dict)
    for row in Parameter.objects.filter(project_id=project_id):
        found[row.namespace][row.name] = parameters.Parameter.model_validate(row.as_input())
    return found


def _check(values: Iterable[PlacedValue], defined: _ByName, field: str) -> None:
    try:
        check_formulas(values, defined)
    except ValueError as error:
        raise InputError(Problem(str(error), field=field)) from None


def _require_none_lost(values: Iterable[PlacedValue], defined: _ByName) -> None:
    own = (PlacedValue(("parameter", n), p.value, p.measure) for n, p in defined.items())
    uses = ((name, each.place[:2]) for each in (*own, *values) for name in names_in(each.value))
    if lost := sorted({use for use in uses if use[0] not in defined}):
        users = [describe_place(user) for name, user in lost if name == lost[0][0]]
        more = " and others" if len(users) > _USERS_NAMED else ""
        raise InUseError(
            f"'{lost[0][0]}' is still used by {', '.join(users[:_USERS_NAMED])}{more}."
        )
