"""A field that is sent as a number or as text with a unit, and always returned as a number."""

from typing import Any

from drf_spectacular.openapi import AutoSchema

from analyses.api.fields import TypedJsonField
from analyses.api.schema import TypedJsonSchema


class QuantityField(TypedJsonField):
    pass


class QuantitySchema(TypedJsonSchema):  # type: ignore[no-untyped-call]  # its hook
    target_class = QuantityField
    priority = 1

    def map_serializer_field(self, auto_schema: AutoSchema, direction: str) -> dict[str, Any]:
        number = super().map_serializer_field(auto_schema, direction)
        return {"anyOf": [number, {"type": "string"}]} if direction == "request" else number
