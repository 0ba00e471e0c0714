"""What the routes of runs and reports share."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from analyses import jobs
from analyses.access import require_role
from analyses.api.base import ProjectViewSet
from analyses.models.tracked import EDITING_ROLES

JOB_FIELDS = (
    *("id", "status", "stage", "progress", "error", "cancel_requested", "queue", "memory_mb"),
    *("revision", "product_version", "created_by", "created_at", "started_at", "finished_at"),
)


class JobSerializer(serializers.ModelSerializer[Any]):
    created_by = serializers.CharField(source="created_by.username")

    def get_fields(self) -> dict[str, Any]:
        fields = super().get_fields()
        for field in fields.values():
            field.read_only, field.required = True, False
        return fields


class JobViewSet(mixins.ListModelMixin, mixins.RetrieveModelMixin, ProjectViewSet):
    """Any member may start a job, as it changes nothing in the model."""

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def cancel(self, request: Request, **_: Any) -> Response:
        """Stop it. One that has ended stays as it is."""
        job = self.get_object()
        if job.created_by_id != self.user.id:
            require_role(self.project.id, self.user, EDITING_ROLES)
        jobs.cancel(job)
        return Response(self.get_serializer(self.get_object()).data)
