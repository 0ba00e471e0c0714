"""Fault trees, gates and events."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from analyses.api.base import RecordViewSet
from analyses.changes import consistent_read
from analyses.edits import Delete
from faulttrees.api import serializers
from faulttrees.models import Event, FaultTree, Gate


class EventViewSet(RecordViewSet):
    """The primary events of all trees of the project."""

    model = Event
    serializer_class = serializers.EventSerializer


class GateViewSet(RecordViewSet):
    """The gates of all trees of the project."""

    model = Gate
    serializer_class = serializers.GateSerializer


class FaultTreeViewSet(RecordViewSet):
    """Fault trees. Deleting one also deletes the gates and events that only it uses."""

    model = FaultTree
    serializer_class = serializers.FaultTreeSerializer

    @extend_schema(responses=serializers.StructureSerializer)
    @action(detail=True)
    def structure(self, request: Request, **_: Any) -> Response:
        """Return the tree with all its gates and events, at one revision."""
        with consistent_read(self.project.id) as project:
            tree = self.get_object()
            whole = {"revision": project.revision, "tree": tree, **vars(tree.structure())}
        return Response(serializers.StructureSerializer(whole).data)

    def deleted_along(self, record: FaultTree) -> list[Delete]:
        exclusive = record.exclusive_nodes()
        return [Delete(type(node), node.id) for node in (*exclusive.gates, *exclusive.events)]
