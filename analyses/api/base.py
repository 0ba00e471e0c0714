"""Bases that give every project route its access rule, and every record its writes."""

import re
import uuid
from collections.abc import Mapping
from typing import Any, ClassVar, cast

from django.db.models import Q, QuerySet
from django.http import Http404
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import mixins, serializers, status, viewsets
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from analyses.access import NO_SUCH_PROJECT, projects_of, require_role
from analyses.changes import apply_change, locked_project
from analyses.edits import Create, Delete, Edit, StaleVersionError, Update
from analyses.models import Project, Tracked, User

_ETAG = re.compile(r'(?:W/)?"?(\d{1,9})"?', re.ASCII)
IF_MATCH = OpenApiParameter(
    "If-Match",
    location=OpenApiParameter.HEADER,
    description="The ETag that you read. If the object has changed since, the answer is 412.",
)


class StrictSerializer(serializers.Serializer[Any]):
    """Refuses a field that it does not know, which would otherwise be dropped in silence."""

    def to_internal_value(self, data: Any) -> Any:
        if isinstance(data, Mapping) and (unknown := data.keys() - self.fields.keys()):
            raise serializers.ValidationError(
                {name: ["There is no such field."] for name in sorted(unknown)}
            )
        return super().to_internal_value(data)


class RecordSerializer(StrictSerializer, serializers.ModelSerializer[Any]):
    """Reads and shows fields. Rules between rows are checked by the change itself."""

    def get_validators(self) -> list[Any]:
        return []


class SignedInView(APIView):
    @property
    def user(self) -> User:
        return cast("User", self.request.user)


class ProjectView(SignedInView):
    """A route under one project, which exists only for its members."""

    project: Project

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        project = projects_of(self.user).filter(id=kwargs["project_id"]).first()
        if project is None:
            raise Http404(NO_SUCH_PROJECT)
        self.project = project


class ProjectViewSet(ProjectView, viewsets.GenericViewSet[Any]):
    """Rows that belong to the project. `queryset` names their model."""

    lookup_field = "id"
    lookup_value_converter = "uuid"

    def get_queryset(self) -> QuerySet[Any]:
        return super().get_queryset().filter(project=self.project)


def expected_version(request: Request) -> int | None:
    header = request.headers.get("If-Match", "*").strip()
    if header == "*":
        return None
    if etag := _ETAG.fullmatch(header):
        return int(etag[1])
    raise StaleVersionError("If-Match holds no ETag of this object.")


def versioned(data: Mapping[str, Any], status_code: int = status.HTTP_200_OK) -> Response:
    return Response(data, status_code, headers={"ETag": f'"{data["version"]}"'})


class RecordViewSet(mixins.ListModelMixin, ProjectViewSet):
    """Lists, reads and writes the records of one model, each write as a change."""

    model: ClassVar[type[Tracked]]
    searched_fields: ClassVar[tuple[str, ...]] = ("name", "description")

    def get_queryset(self) -> QuerySet[Any]:
        if getattr(self, "swagger_fake_view", False):
            return self.model._default_manager.none()
        return self.model.in_project(self.project.id)

    @extend_schema(parameters=[OpenApiParameter("search", description="Text to look for.")])
    def list(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        return super().list(request, *args, **kwargs)

    def filter_queryset(self, queryset: QuerySet[Any]) -> QuerySet[Any]:
        text = self.request.query_params.get("search", "").replace("\0", "")
        matches = ((f"{field}__icontains", text) for field in self.searched_fields)
        return queryset.filter(Q(*matches, _connector=Q.OR)) if text else queryset

    def retrieve(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        return versioned(self.get_serializer(self.get_object()).data)

    def create(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        record = self.model(**self._values(partial=False))
        return self._write(Create(record), record.id, status.HTTP_201_CREATED)

    @extend_schema(parameters=[IF_MATCH])
    def partial_update(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        record_id = kwargs["id"]
        edit = Update(self.model, record_id, self._values(partial=True), expected_version(request))
        return self._write(edit, record_id, status.HTTP_200_OK)

    @extend_schema(parameters=[IF_MATCH])
    def destroy(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        with locked_project(self.project.id):
            record = self.get_object()
            edits = [Delete(self.model, record.id, expected_version(request))]
            apply_change(self.project.id, edits + self.deleted_along(record), user=self.user)
        return Response(status=status.HTTP_204_NO_CONTENT)

    def deleted_along(self, record: Any) -> "_Deletions":
        """Return the deletions of what belongs to this record alone."""
        return []

    def _values(self, *, partial: bool) -> dict[str, Any]:
        # Ahead of the change's own check, so that a refusal tells nothing about the data.
        require_role(self.project.id, self.user, self.model.writing_roles)
        serializer = self.get_serializer(data=self.request.data, partial=partial)
        serializer.is_valid(raise_exception=True)
        return dict(serializer.validated_data)

    def _write(self, edit: Edit, record_id: uuid.UUID, status_code: int) -> Response:
        # Read back under the lock, so that the ETag is that of this very write.
        with locked_project(self.project.id):
            apply_change(self.project.id, [edit], user=self.user)
            record = self.get_queryset().get(id=record_id)
            return versioned(self.get_serializer(record).data, status_code)


# Inside the class, `list` is the route.
_Deletions = list[Delete]
