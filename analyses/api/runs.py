"""Starting runs and reading their results."""

import uuid
from typing import Any

from django.conf import settings
from django.db.models import QuerySet
from django.http import Http404
from drf_spectacular.utils import OpenApiParameter, extend_schema, extend_schema_field
from rest_framework import serializers, status
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from analyses import runs
from analyses.api.base import ProjectView, StrictSerializer
from analyses.api.fields import ResultField, TypedJsonField
from analyses.api.jobs import JOB_FIELDS, JobSerializer, JobViewSet
from analyses.api.problems import FindingSerializer
from analyses.changes import consistent_read
from analyses.kinds.presentation import Presentation
from analyses.models import Run
from analyses.registry import get_kind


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
        if run.result is None:
            return None
        kind = get_kind(run.kind)
        presentation = kind.present(kind.parse(run.inputs), kind.result.model_validate(run.result))
        return presentation.model_dump(mode="json")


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


class StandingSerializer(serializers.Serializer[Any]):
    revision = serializers.IntegerField(help_text="The revision that this answer is about.")
    run = RunResultSerializer(allow_null=True, help_text="The current result, else the last.")
    stale = serializers.BooleanField(help_text="`run` is out of date.")
    attempt = RunSummarySerializer(
        allow_null=True, help_text="The last try at a current result, while there is none."
    )
    problems = FindingSerializer(many=True, help_text="Why the subject cannot be solved.")


class StandingView(ProjectView):
    @extend_schema(parameters=[OpenApiParameter("kind")], responses=StandingSerializer)
    def get(self, request: Request, project_id: uuid.UUID, subject_id: uuid.UUID) -> Response:
        """Return the best result of a subject, and say whether it is current."""
        with consistent_read(project_id) as project:
            subject = runs.find_subject(project_id, subject_id)
            if subject is None:
                raise Http404("The project has no such subject.")
            kind = serializers.ChoiceField(subject.kinds).run_validation(
                request.query_params.get("kind", subject.kinds[0])
            )
            standing = {**vars(runs.standing_of(subject, kind)), "revision": project.revision}
            return Response(StandingSerializer(standing).data)
