"""Projects and their members."""

from typing import Any

from django.db.models import QuerySet
from django.http import Http404
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers, status, viewsets
from rest_framework.request import Request
from rest_framework.response import Response

from analyses.access import NO_SUCH_PROJECT, projects_of
from analyses.api.base import (
    IF_MATCH,
    RecordSerializer,
    RecordViewSet,
    SignedInView,
    expected_version,
    versioned,
)
from analyses.changes import apply_change, create_project, locked_project
from analyses.edits import Update
from analyses.models import Membership, Project, Role, User


class ProjectSerializer(RecordSerializer):
    role = serializers.ChoiceField(Role.choices, read_only=True, help_text="Yours.")

    class Meta:
        model = Project
        fields = (
            *("id", "version", "name", "description", "archived"),
            *("role", "revision", "created_at", "changed_at"),
        )


class NewProjectSerializer(RecordSerializer):
    class Meta:
        model = Project
        fields = ("name", "description")


def project_response(project: Project, user: User, status_code: int) -> Response:
    return versioned(ProjectSerializer(projects_of(user).get(id=project.id)).data, status_code)


class ProjectsViewSet(SignedInView, mixins.ListModelMixin, viewsets.GenericViewSet[Project]):
    """The projects that you are a member of."""

    queryset = Project.objects.none()
    serializer_class = ProjectSerializer
    lookup_field = "id"
    lookup_url_kwarg = "project_id"
    lookup_value_converter = "uuid"

    def get_queryset(self) -> QuerySet[Project]:
        return projects_of(self.user)

    def get_object(self) -> Project:
        if project := self.get_queryset().filter(id=self.kwargs["project_id"]).first():
            return project
        raise Http404(NO_SUCH_PROJECT)

    @extend_schema(request=NewProjectSerializer, responses={201: ProjectSerializer})
    def create(self, request: Request) -> Response:
        serializer = NewProjectSerializer(data=request.data)
        serializer.is_valid(raise_exception=True)
        project = create_project(**serializer.validated_data, user=self.user)
        return project_response(project, self.user, status.HTTP_201_CREATED)

    def retrieve(self, request: Request, **_: Any) -> Response:
        return versioned(ProjectSerializer(self.get_object()).data)

    @extend_schema(parameters=[IF_MATCH])
    def partial_update(self, request: Request, **_: Any) -> Response:
        project = self.get_object()
        serializer = ProjectSerializer(data=request.data, partial=True)
        serializer.is_valid(raise_exception=True)
        edit = Update(Project, project.id, serializer.validated_data, expected_version(request))
        with locked_project(project.id):
            apply_change(project.id, [edit], user=self.user)
            return project_response(project, self.user, status.HTTP_200_OK)


class _UserField(serializers.SlugRelatedField[User]):
    def to_internal_value(self, data: Any) -> User:
        return super().to_internal_value(serializers.CharField().run_validation(data))


class MemberSerializer(RecordSerializer):
    username = _UserField(
        "username",
        source="user",
        queryset=User.objects.filter(is_active=True),
        error_messages={"does_not_exist": "There is no user '{value}'."},
    )

    class Meta:
        model = Membership
        fields = ("id", "version", "username", "role")

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if "user" in attrs:
            attrs["user_id"] = attrs.pop("user").id
        return attrs


class MemberViewSet(RecordViewSet):
    """Who works in the project. Only an owner changes this."""

    model = Membership
    serializer_class = MemberSerializer
    searched_fields = ("user__username",)
