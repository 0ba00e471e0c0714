"""Where a subject stands: its main result, and the analyses that it offers."""

import uuid
from typing import Any

from django.http import Http404
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from analyses import runs
from analyses.api.base import ProjectView
from analyses.api.fields import TypedJsonField
from analyses.api.problems import FindingSerializer
from analyses.api.runs import RunResultSerializer, RunSummarySerializer
from analyses.changes import consistent_read
from analyses.kinds.forms import FormField, form_of
from analyses.models import Subject
from analyses.registry import get_kind


def _subject(project_id: uuid.UUID, subject_id: uuid.UUID) -> Subject:
    subject = runs.find_subject(project_id, subject_id)
    if subject is None:
        raise Http404("The project has no such subject.")
    return subject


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
            subject = _subject(project_id, subject_id)
            kind = serializers.ChoiceField(subject.kinds()).run_validation(
                request.query_params.get("kind", subject.kinds()[0])
            )
            standing = {**vars(runs.standing_of(subject, kind)), "revision": project.revision}
            return Response(StandingSerializer(standing).data)


class AnalysisSerializer(serializers.Serializer[Any]):
    kind = serializers.CharField()
    title = serializers.CharField()
    summary = serializers.CharField()
    form = TypedJsonField(list[FormField], help_text="What `settings` of a run may hold.")
    latest = RunSummarySerializer(allow_null=True, help_text="The last run of this kind.")


class AnalysesSerializer(serializers.Serializer[Any]):
    analyses = AnalysisSerializer(many=True)


class AnalysesView(ProjectView):
    @extend_schema(responses=AnalysesSerializer)
    def get(self, request: Request, project_id: uuid.UUID, subject_id: uuid.UUID) -> Response:
        """List the kinds of run that a subject offers, each with its form."""
        with consistent_read(project_id):
            subject = _subject(project_id, subject_id)
            choices, defaults = subject.choices(), subject.state()
            latest = runs.latest_runs(subject)
        analyses = [
            {
                "kind": kind.id,
                "title": kind.title,
                "summary": kind.summary,
                "form": [field.model_dump() for field in form_of(kind, defaults, choices)],
                "latest": latest.get(kind.id),
            }
            for kind in map(get_kind, subject.kinds())
        ]
        return Response(AnalysesSerializer({"analyses": analyses}).data)
