"""The form of an analysis kind, derived from its input model."""

from collections.abc import Mapping, Sequence
from typing import Any, Literal

from analyses.kinds.kind import AnyKind
from analyses.kinds.presentation import Output

FieldType = Literal["number", "integer", "boolean", "text", "choice", "choices"]
_PLAIN_TYPES: dict[str, FieldType] = {
    "number": "number",
    "integer": "integer",
    "boolean": "boolean",
    "string": "text",
}


class Option(Output):
    value: str
    label: str


class FormField(Output):
    """A number may be sent as text, with a unit. Leave a field out to get its default."""

    name: str
    title: str
    description: str
    type: FieldType
    unit: str
    required: bool
    default: float | bool | str | list[str] | None
    options: list[Option]


def form_of(
    kind: AnyKind, stored: Mapping[str, Any], choices: Mapping[str, Sequence[Option]]
) -> list[FormField]:
    """List the settings. `stored` has the subject's own inputs, which replace the defaults."""
    schema = kind.inputs.model_json_schema()
    fields = []
    for name, outer in schema["properties"].items():
        # An optional field is a union with null.
        inner = [part for part in outer.get("anyOf", ()) if part.get("type") != "null"]
        described = {**inner[0], **outer} if inner else outer
        options = [
            *choices.get(described.get("choices", ""), ()),
            *(_option(value, described.get("labels", {})) for value in described.get("enum", ())),
        ]
        field_type = _PLAIN_TYPES.get(described.get("type", ""))
        if "choices" in described or "enum" in described:
            field_type = "choices" if described.get("type") == "array" else "choice"
        required = name in schema.get("required", ())
        if field_type is None or (field_type.startswith("choice") and not (options or required)):
            continue
        fields.append(
            FormField(
                name=name,
                title=kind.inputs.model_fields[name].title or name.replace("_", " ").capitalize(),
                description=described.get("description", ""),
                type=field_type,
                unit=described.get("unit", ""),
                required=required,
                default=stored.get(name, described.get("default")),
                options=options,
            )
        )
    return fields


def _option(value: str, labels: Mapping[str, str]) -> Option:
    return Option(value=value, label=labels.get(value) or value.replace("_", " ").capitalize())
