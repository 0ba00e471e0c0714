from typing import Any

from django.http import Http404
from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework import generics, serializers, status
from rest_framework.request import Request
from rest_framework.response import Response

from analyses.api.base import SignedInView
from analyses.api.projects import ProjectSerializer, project_response
from config.examples.catalogue import EXAMPLES, Example


class ExampleSerializer(serializers.Serializer[Example]):
    slug = serializers.SlugField()
    name = serializers.CharField()
    description = serializers.CharField()


class ExampleList(generics.ListAPIView[Any]):
    """The example projects on offer."""

    serializer_class = ExampleSerializer

    def get_queryset(self) -> Any:
        return list(EXAMPLES.values())


class ExampleCopy(SignedInView):
    @extend_schema(request=None, responses={201: ProjectSerializer})
    def post(self, request: Request, slug: str) -> Response:
        """Make a project of your own from an example."""
        if slug not in EXAMPLES:
            raise Http404("There is no such example.")
        project = EXAMPLES[slug].copy_for(self.user)
        return project_response(project, self.user, status.HTTP_201_CREATED)


urlpatterns = [
    path("examples/", ExampleList.as_view()),
    path("examples/<slug:slug>/", ExampleCopy.as_view()),
]
