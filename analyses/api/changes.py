"""The change log, and the live feed that follows it."""

import uuid
from typing import Any

from django.core.handlers.asgi import ASGIRequest
from django.db import connection
from django.db.models import QuerySet
from django.http import StreamingHttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import mixins, serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from analyses.api.base import ProjectView, ProjectViewSet
from analyses.feed.stream import Feed
from analyses.kinds.errors import InputError
from analyses.models import Change, ChangeEntry
from analyses.models.changes import LEADING_ENTRIES


class ChangeEntrySerializer(serializers.ModelSerializer[ChangeEntry]):
    before = serializers.DictField(allow_null=True)
    after = serializers.DictField(allow_null=True)

    class Meta:
        model = ChangeEntry
        fields = (
            *("action", "object_type", "object_id", "object_name", "object_version"),
            *("before", "after"),
        )


class ChangeSerializer(serializers.ModelSerializer[Change]):
    entries = ChangeEntrySerializer(many=True, help_text=f"The first {LEADING_ENTRIES}.")

    class Meta:
        model = Change
        fields = ("revision", "username", "created_at", "summary", "entry_count", "entries")


class ChangeViewSet(mixins.ListModelMixin, mixins.RetrieveModelMixin, ProjectViewSet):
    """Who changed what and when, newest first."""

    queryset = Change.objects.all()
    serializer_class = ChangeSerializer
    lookup_field = "revision"
    lookup_value_converter = "int"

    def get_queryset(self) -> QuerySet[Change]:
        return Change.objects.with_leading_entries().filter(project=self.project)

    @extend_schema(responses=ChangeEntrySerializer(many=True))
    @action(detail=True)
    def entries(self, request: Request, **_: Any) -> Response:
        """List all that one change did."""
        page = self.paginate_queryset(ChangeEntry.objects.filter(change=self.get_object()))
        return self.get_paginated_response(ChangeEntrySerializer(page, many=True).data)


class StreamView(ProjectView):
    @extend_schema(
        parameters=[
            OpenApiParameter("after", int, description="The last revision that you have."),
            OpenApiParameter("Last-Event-ID", int, OpenApiParameter.HEADER),
        ],
        responses={(200, "text/event-stream"): OpenApiTypes.STR},
    )
    def get(self, request: Request, project_id: uuid.UUID) -> StreamingHttpResponse:
        """Follow the project as server-sent events: `change`, `run` and `report`."""
        feed = Feed(project_id, self.user, self._last_seen(), lambda c: ChangeSerializer(c).data)
        asynchronous = isinstance(request._request, ASGIRequest)
        if asynchronous:
            # A feed stays open for hours, and must not keep a database connection that long.
            connection.close()
        return StreamingHttpResponse(
            feed.follow() if asynchronous else feed.catch_up(),
            content_type="text/event-stream",
            headers={"Cache-Control": "no-cache", "X-Accel-Buffering": "no"},
        )

    def _last_seen(self) -> int:
        given = self.request.headers.get("Last-Event-ID") or self.request.query_params.get("after")
        if not given:
            return self.project.revision
        if not (given.isascii() and given.isdigit() and len(given) < 19):
            raise InputError(f"'{given}' is not a revision number.")
        return min(int(given), self.project.revision)
