from typing import Any

from rest_framework import serializers

from analyses.api.base import RecordSerializer
from analyses.api.fields import TypedJsonField
from analyses.kinds.quantities import Duration
from faulttrees.model.events import EventModel
from faulttrees.model.wording import Attribute
from faulttrees.models import Event, FaultTree, Gate

_NODE_FIELDS = ("id", "version", "namespace", "name", "type", "description", "attributes")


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


class FaultTreeSerializer(_Described):
    top = serializers.UUIDField(source="top_id", help_text="The id of the top gate.")
    top_name = serializers.CharField(source="top.name", read_only=True)
    top_description = serializers.CharField(source="top.description", read_only=True)
    mission_time = TypedJsonField(Duration, required=False, help_text="Hours, or `6 months`.")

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
