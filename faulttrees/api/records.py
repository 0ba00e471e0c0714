"""Fault trees and their parts."""

from typing import Any

from django.http import HttpResponse
from drf_spectacular.utils import extend_schema
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from analyses.api.base import RecordViewSet
from analyses.changes import consistent_read
from analyses.edits import Delete
from faulttrees.api import serializers
from faulttrees.api.exports import download, export_schema
from faulttrees.exports import export_tree
from faulttrees.models import (
    CommonCauseGroup,
    Configuration,
    Event,
    FaultTree,
    Gate,
    Parameter,
    Substitution,
)


class EventViewSet(RecordViewSet):
    """The primary events of all trees of the project."""

    model = Event
    serializer_class = serializers.EventSerializer


class GateViewSet(RecordViewSet):
    """The gates of all trees of the project."""

    model = Gate
    serializer_class = serializers.GateSerializer


class ParameterViewSet(RecordViewSet):
    """Named values for formulas. One that is in use cannot be deleted or renamed."""

    model = Parameter
    serializer_class = serializers.ParameterSerializer


class CommonCauseGroupViewSet(RecordViewSet):
    """Groups of events that can fail together from one cause."""

    model = CommonCauseGroup
    serializer_class = serializers.CommonCauseGroupSerializer


class ConfigurationViewSet(RecordViewSet):
    """Named settings of house events."""

    model = Configuration
    serializer_class = serializers.ConfigurationSerializer


class SubstitutionViewSet(RecordViewSet):
    """Rules that forbid or rewrite combinations of events."""

    model = Substitution
    serializer_class = serializers.SubstitutionSerializer


class FaultTreeViewSet(RecordViewSet):
    """Fault trees. Deleting one also deletes all that only it uses."""

    model = FaultTree
    serializer_class = serializers.FaultTreeSerializer

    @extend_schema(responses=serializers.StructureSerializer)
    @action(detail=True)
    def structure(self, request: Request, **_: Any) -> Response:
        """Return the tree with all its gates and events, at one revision."""
        with consistent_read(self.project.id) as project:
            tree = self.get_object()
            structure = tree.stored_model().structure(tree.top_id)
        whole = {"revision": project.revision, "tree": tree, **vars(structure)}
        return Response(serializers.StructureSerializer(whole).data)

    @export_schema
    @action(detail=True)
    def export(self, request: Request, **_: Any) -> HttpResponse:
        """Download the tree, with all that it depends on, as an Open-PSA file."""
        with consistent_read(self.project.id):
            tree = self.get_object()
            return download(export_tree(tree), tree.name)

    def deleted_along(self, record: FaultTree) -> list[Delete]:
        return [Delete(type(part), part.id) for part in record.exclusive_records()]
