"""What the OpenAPI schema says of every route, and of the analysis kinds."""

from typing import Any

from drf_spectacular.extensions import OpenApiSerializerFieldExtension
from drf_spectacular.openapi import AutoSchema
from drf_spectacular.plumbing import ResolvedComponent
from pydantic import TypeAdapter

from analyses.api.fields import TypedJsonField
from analyses.api.problems import MEDIA_TYPE, ProblemSerializer


class Schema(AutoSchema):
    def get_operation(self, *args: Any, **kwargs: Any) -> Any:
        operation = super().get_operation(*args, **kwargs)
        if operation:
            problem = self.resolve_serializer(ProblemSerializer, "response")
            operation["responses"]["default"] = {
                "description": "What went wrong.",
                "content": {MEDIA_TYPE: {"schema": problem.ref}},
            }
        return operation


class TypedJsonSchema(OpenApiSerializerFieldExtension):  # type: ignore[no-untyped-call]  # its hook
    """Describes a JSON field by the pydantic type that it holds."""

    target_class = TypedJsonField
    match_subclasses = True

    def map_serializer_field(self, auto_schema: AutoSchema, direction: str) -> dict[str, Any]:
        schema = TypeAdapter(self.target.described_type()).json_schema(
            ref_template="#/components/schemas/{model}", mode="serialization"
        )
        for name, definition in schema.pop("$defs", {}).items():
            component = ResolvedComponent(  # type: ignore[no-untyped-call]  # it has no types
                name, ResolvedComponent.SCHEMA, definition, name
            )
            auto_schema.registry.register_on_missing(component)
        return schema
