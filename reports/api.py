"""Asking for reports and downloading them."""

from typing import Any

from django.http import HttpResponse
from django.utils.http import content_disposition_header
from django.utils.text import slugify
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from analyses.api.base import StrictSerializer
from analyses.api.jobs import JOB_FIELDS, JobSerializer, JobViewSet
from analyses.api.problems import Conflict
from analyses.models import JobStatus
from reports.models import Report
from reports.snapshot import request_report

PDF = "application/pdf"
# File systems allow 255 bytes, and a letter may take four.
_LETTERS_OF_PROJECT_NAME = 50


def file_name(report: Report) -> str:
    project = slugify(report.project_name, allow_unicode=True)[:_LETTERS_OF_PROJECT_NAME]
    return f"{project.rstrip('-') or 'project'}-report-r{report.revision}.pdf"


class ReportSerializer(JobSerializer):
    file_name = serializers.SerializerMethodField()

    class Meta:
        model = Report
        fields = (*JOB_FIELDS, "file_name")

    def get_file_name(self, report: Report) -> str:
        return file_name(report)


class NewReportSerializer(StrictSerializer):
    subjects = serializers.ListField(
        child=serializers.UUIDField(),
        required=False,
        allow_empty=False,
        help_text="What to report on, in order. Left out: all subjects of the project.",
    )


class ReportViewSet(JobViewSet):
    """PDF reports, each of the project as it was when the report was asked for."""

    queryset = Report.objects.select_related("created_by").defer("snapshot", "pdf")
    serializer_class = ReportSerializer

    @extend_schema(request=NewReportSerializer, responses={201: ReportSerializer})
    def create(self, request: Request, **_: Any) -> Response:
        """Start a report. Results that are missing or out of date are computed for it."""
        serializer = NewReportSerializer(data=request.data)
        serializer.is_valid(raise_exception=True)
        report = request_report(self.project.id, user=self.user, **serializer.validated_data)
        return Response(ReportSerializer(report).data, status.HTTP_201_CREATED)

    @extend_schema(responses={(200, PDF): OpenApiTypes.BINARY})
    @action(detail=True)
    def pdf(self, request: Request, **_: Any) -> HttpResponse:
        """Download the PDF. Unless the report has succeeded, the answer is 409."""
        report = self.get_object()
        if report.status != JobStatus.SUCCEEDED:
            raise Conflict(f"The report has no PDF: its status is '{report.status}'.")
        disposition = content_disposition_header(as_attachment=True, filename=file_name(report))
        return HttpResponse(report.pdf, PDF, headers={"Content-Disposition": disposition})
