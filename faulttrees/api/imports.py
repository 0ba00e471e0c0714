"""Uploading model files."""

import uuid
from typing import Any

from django.conf import settings
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from analyses.access import require_role
from analyses.api.base import ProjectView
from analyses.api.problems import FindingSerializer, TooLarge
from analyses.kinds.control import MEGABYTE
from analyses.kinds.errors import InputError, Problem
from analyses.models.tracked import EDITING_ROLES
from faulttrees.api.serializers import FaultTreeSerializer
from faulttrees.imports import import_files
from faulttrees.models import FaultTree


class UploadSerializer(serializers.Serializer[Any]):
    file = serializers.ListField(
        child=serializers.FileField(allow_empty_file=True),
        allow_empty=False,
        help_text="Open-PSA XML, or a zip of it. Repeat the field for a model in several files.",
    )


class ImportSerializer(serializers.Serializer[Any]):
    revision = serializers.IntegerField(source="change.revision")
    fault_trees = FaultTreeSerializer(many=True)
    gate_count = serializers.IntegerField()
    event_count = serializers.IntegerField()
    namespace = serializers.CharField()
    warnings = FindingSerializer(many=True)


class ImportView(ProjectView):
    parser_classes = (MultiPartParser,)

    @extend_schema(request=UploadSerializer, responses={201: ImportSerializer})
    def post(self, request: Request, project_id: uuid.UUID) -> Response:
        """Import model files: all that they hold, or nothing."""
        require_role(project_id, self.user, EDITING_ROLES)
        imported = import_files(project_id, self._files(), user=self.user)
        stored = FaultTree.in_project(project_id).in_bulk([t.id for t in imported.fault_trees])
        trees = [stored[tree.id] for tree in imported.fault_trees]
        body = ImportSerializer({**vars(imported), "fault_trees": trees}).data
        return Response(body, status.HTTP_201_CREATED)

    def _files(self) -> dict[str, bytes]:
        serializer = UploadSerializer(data=self.request.data)
        serializer.is_valid(raise_exception=True)
        uploads = serializer.validated_data["file"]
        if sum(upload.size for upload in uploads) > settings.MAX_UPLOAD_MB * MEGABYTE:
            raise TooLarge(f"An upload may hold {settings.MAX_UPLOAD_MB} MB.")
        files: dict[str, bytes] = {}
        for upload in uploads:
            if upload.name in files:
                raise InputError(Problem("two files of the upload have this name", upload.name))
            files[upload.name] = upload.read()
        return files
