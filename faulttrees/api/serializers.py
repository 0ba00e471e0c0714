from typing import Any
from uuid import UUID

from pydantic import StrictBool, StrictFloat, StrictStr
from rest_framework import serializers

from analyses.api.base import RecordSerializer
from analyses.api.fields import TypedJsonField
from analyses.kinds.quantities import Duration
from faulttrees.api.fields import QuantityField
from faulttrees.model.events import EventModel, FailureModel
from faulttrees.model.wording import Attribute
from faulttrees.models import (
    CommonCauseGroup,
    Configuration,
    Event,
    FaultTree,
    Gate,
    Parameter,
    Substitution,
)
from reliability.expressions.values import ProbabilityValue

_NAMED_FIELDS = ("id", "version", "namespace", "name", "description", "attributes")
_NODE_FIELDS = (*_NAMED_FIELDS, "type")


class _Described(RecordSerializer):
    attributes = TypedJsonField(list[Attribute], read_only=True)


class EventSerializer(_Described):
    model = TypedJsonField(
        EventModel,
        allow_null=True,
        required=False,
        help_text="A probability or rate may be sent as text with a unit, such as `120 FIT`.",
    )

    class Meta:
        model = Event
        fields = (*_NODE_FIELDS, "model")


class GateSerializer(_Described):
    inputs = serializers.ListField(
        child=serializers.UUIDField(), required=False, help_text="Ids of gates and events."
    )

    class Meta:
        model = Gate
        fields = (*_NODE_FIELDS, "at_least", "at_most", "inputs")


class ParameterSerializer(_Described):
    value = TypedJsonField(
        StrictFloat | StrictStr,
        help_text="A number, a quantity such as `120 FIT`, or a formula such as `2 * lambda`.",
    )

    class Meta:
        model = Parameter
        fields = (*_NAMED_FIELDS, "measure", "value")


class CommonCauseGroupSerializer(_Described):
    members = TypedJsonField(list[UUID], help_text="Ids of events.")
    factors = TypedJsonField(
        list[ProbabilityValue],
        help_text="Beta: just that. MGL: beta, gamma and on. Alpha, phi: from one member up.",
    )
    total = TypedJsonField(
        FailureModel,
        allow_null=True,
        required=False,
        help_text="One model for every member, in place of their own.",
    )

    class Meta:
        model = CommonCauseGroup
        fields = (*_NAMED_FIELDS, "model", "members", "factors", "total", "unequal", "split")


class ConfigurationSerializer(_Described):
    states = TypedJsonField(
        dict[UUID, StrictBool], required=False, help_text="By the id of the house event."
    )

    class Meta:
        model = Configuration
        fields = (*_NAMED_FIELDS, "states", "alignment", "time_fraction")


class SubstitutionSerializer(_Described):
    hypothesis = TypedJsonField(list[UUID], help_text="Ids of events.")
    # A declared field is taken out of the class, so it does not hide `Field.source`.
    source = TypedJsonField(list[UUID], required=False, help_text="Ids of events.")  # type: ignore[assignment]
    target = TypedJsonField(
        UUID | StrictBool,
        help_text="The id of an event; false forbids, true only removes the source.",
    )

    class Meta:
        model = Substitution
        fields = (*_NAMED_FIELDS, "hypothesis", "at_least", "source", "target")


class OtherEventSerializer(serializers.ModelSerializer[Event]):
    class Meta:
        model = Event
        fields = ("id", "name", "type")
        read_only_fields = fields


class FaultTreeSerializer(_Described):
    top = serializers.UUIDField(source="top_id", help_text="The id of the top gate.")
    top_name = serializers.CharField(source="top.name", read_only=True)
    top_description = serializers.CharField(source="top.description", read_only=True)
    mission_time = QuantityField(Duration, required=False, help_text="Hours, or `6 months`.")

    class Meta:
        model = FaultTree
        fields = (
            *("id", "version", "name", "description", "attributes"),
            *("top", "top_name", "top_description", "mission_time"),
        )


class StructureSerializer(serializers.Serializer[Any]):
    revision = serializers.IntegerField(help_text="Follow the live feed from here.")
    tree = FaultTreeSerializer()
    gates = GateSerializer(many=True)
    events = EventSerializer(many=True)
    parameters = ParameterSerializer(many=True)
    common_cause_groups = CommonCauseGroupSerializer(many=True)
    configurations = ConfigurationSerializer(many=True)
    substitutions = SubstitutionSerializer(many=True)
    other_events = OtherEventSerializer(
        many=True, help_text="Events that these name, but that are not below the top."
    )
