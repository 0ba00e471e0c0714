"""Starting runs and reading their results."""

import uuid
from typing import Any

from django.conf import settings
from django.db.models import QuerySet
from django.http import Http404, HttpResponse
from django.utils.http import content_disposition_header
from django.utils.text import slugify
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema, extend_schema_field
from rest_framework import serializers, status
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from analyses import runs
from analyses.api.base import StrictSerializer
from analyses.api.fields import ResultField, TypedJsonField
from analyses.api.jobs import JOB_FIELDS, JobSerializer, JobViewSet
from analyses.api.problems import Conflict
from analyses.kinds.presentation import Presentation
from analyses.kinds.spreadsheets import as_csv
from analyses.models import Run


class RunSummarySerializer(JobSerializer):
    settings = serializers.DictField()

    class Meta:
        model = Run
        fields: tuple[str, ...] = (
            *JOB_FIELDS,
            *("subject", "subject_name", "kind", "settings", "seed", "input_hash"),
        )


class RunResultSerializer(RunSummarySerializer):
    result = ResultField(allow_null=True)
    presentation = serializers.SerializerMethodField()

    class Meta:
        model = Run
        fields: tuple[str, ...] = (*RunSummarySerializer.Meta.fields, "result", "presentation")

    @extend_schema_field(TypedJsonField(Presentation, allow_null=True))
    def get_presentation(self, run: Run) -> Any:
        presentation = run.presentation()
        return presentation and presentation.model_dump(mode="json")


class RunSerializer(RunResultSerializer):
    stale = serializers.SerializerMethodField(help_text="The inputs have changed since.")

    class Meta:
        model = Run
        fields = (*RunResultSerializer.Meta.fields, "stale")

    def get_stale(self, run: Run) -> bool:
        return runs.is_stale(run)


class NewRunSerializer(StrictSerializer):
    subject = serializers.UUIDField(help_text="What to analyse, such as a fault tree.")
    kind = serializers.CharField(required=False)
    settings = serializers.DictField(required=False, help_text="Inputs to set for this run.")
    memory_mb = serializers.IntegerField(required=False, min_value=1)

    def validate_memory_mb(self, megabytes: int) -> int:
        if megabytes > settings.RUN_MEMORY_MB:
            raise serializers.ValidationError(f"This server allows {settings.RUN_MEMORY_MB} MB.")
        return megabytes


class RunViewSet(JobViewSet):
    """Analyses, each of a frozen copy of its inputs."""

    queryset = Run.objects.select_related("created_by").defer("inputs")
    serializer_class = RunSerializer

    @extend_schema(
        parameters=[OpenApiParameter("subject", uuid.UUID)],
        responses=RunSummarySerializer(many=True),
    )
    def list(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        found: QuerySet[Run] = self.get_queryset().defer("result")
        if subject := request.query_params.get("subject"):
            found = found.filter(subject=serializers.UUIDField().run_validation(subject))
        page = self.paginate_queryset(found)
        return self.get_paginated_response(RunSummarySerializer(page, many=True).data)

    @extend_schema(request=NewRunSerializer, responses={200: RunSerializer, 201: RunSerializer})
    def create(self, request: Request, **_: Any) -> Response:
        """Start a run. If one of the same inputs is under way or has succeeded, return that."""
        serializer = NewRunSerializer(data=request.data)
        serializer.is_valid(raise_exception=True)
        options = dict(serializer.validated_data)
        run, new = runs.start_run(
            self.project.id, options.pop("subject"), user=self.user, **options
        )
        status_code = status.HTTP_201_CREATED if new else status.HTTP_200_OK
        return Response(RunSerializer(run).data, status_code)

    @extend_schema(responses={200: dict[str, Any]})
    @action(detail=True)
    def inputs(self, request: Request, **_: Any) -> Response:
        """Return the frozen inputs. `topevent calc` computes the result again from them."""
        return Response(self.get_object().inputs)

    @extend_schema(responses={(200, "text/csv"): OpenApiTypes.BINARY})
    @action(detail=True, url_path="tables/<slug:table>")
    def table(self, request: Request, table: str, **_: Any) -> HttpResponse:
        """Download the table of the presentation with this id, as CSV."""
        run = self.get_object()
        presentation = run.presentation()
        if presentation is None:
            raise Conflict("The run has no result.")
        for found in presentation.tables:
            if found.id == table:
                name = f"{slugify(run.subject_name, allow_unicode=True)}-{table}.csv"
                headers = {"Content-Disposition": content_disposition_header(True, name)}
                return HttpResponse(as_csv(found), "text/csv; charset=utf-8", headers=headers)
        raise Http404("The result has no such table.")
