"""Serializer fields for values that pydantic types describe."""

import operator
from functools import reduce
from typing import Any

import pydantic
from rest_framework import serializers

from analyses.kinds.errors import problems_of
from analyses.registry import all_kinds


class TypedJsonField(serializers.Field[Any, Any, Any, Any]):
    """Reads with the type, so units are converted, and holds plain JSON data."""

    def __init__(self, value_type: Any = None, **options: Any) -> None:
        self.value_type = value_type
        super().__init__(**options)

    def described_type(self) -> Any:
        # Within a union, a model is described by reference and so keeps its name.
        return self.value_type | None if self.allow_null else self.value_type

    def to_internal_value(self, data: Any) -> Any:
        adapter = pydantic.TypeAdapter(self.value_type)
        try:
            return adapter.dump_python(adapter.validate_python(data), mode="json")
        except pydantic.ValidationError as error:
            findings = {
                found.field or "non_field_errors": [found.message] for found in problems_of(error)
            }
            raise serializers.ValidationError(findings) from None

    def to_representation(self, value: Any) -> Any:
        return value.model_dump(mode="json") if isinstance(value, pydantic.BaseModel) else value


class ResultField(TypedJsonField):
    """The result of a run of any kind."""

    def described_type(self) -> Any:
        return reduce(operator.or_, (kind.result for kind in all_kinds().values()), None)
