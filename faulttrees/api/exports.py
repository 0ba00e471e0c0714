"""Downloading model files."""

import uuid

from django.http import HttpResponse
from django.utils.http import content_disposition_header
from django.utils.text import slugify
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework.request import Request

from analyses.api.base import ProjectView
from analyses.changes import consistent_read
from faulttrees.exports import export_project
from faulttrees.formats.openpsa import Export

_XML = "application/xml"
_WARNING_COUNT = OpenApiParameter(
    "Topevent-Warnings",
    int,
    OpenApiParameter.HEADER,
    response=[200],
    description="In how many places other programs will take the file otherwise. "
    "A comment in the file explains each.",
)
export_schema = extend_schema(
    parameters=[_WARNING_COUNT], responses={(200, _XML): OpenApiTypes.BINARY}
)


def download(export: Export, title: str) -> HttpResponse:
    name = f"{slugify(title, allow_unicode=True) or 'model'}.xml"
    headers = {
        "Content-Disposition": content_disposition_header(as_attachment=True, filename=name),
        _WARNING_COUNT.name: len(export.warnings),
    }
    return HttpResponse(export.content, _XML, headers=headers)


class ExportView(ProjectView):
    @export_schema
    def get(self, request: Request, project_id: uuid.UUID) -> HttpResponse:
        """Download all fault trees of the project as one Open-PSA file."""
        with consistent_read(project_id) as project:
            return download(export_project(project_id), project.name)
