from django.urls import path
from rest_framework.routers import SimpleRouter

from analyses.api import accounts, changes, projects, results, runs

PROJECT = "projects/<uuid:project_id>"

router = SimpleRouter(use_regex_path=False)
router.register("tokens", accounts.TokenViewSet, "token")
router.register("projects", projects.ProjectsViewSet, "project")
router.register(f"{PROJECT}/members", projects.MemberViewSet, "member")
router.register(f"{PROJECT}/changes", changes.ChangeViewSet, "change")
router.register(f"{PROJECT}/runs", runs.RunViewSet, "run")

urlpatterns = [
    path("session/", accounts.SessionView.as_view()),
    path("first-account/", accounts.FirstAccountView.as_view()),
    path(f"{PROJECT}/stream/", changes.StreamView.as_view()),
    path(f"{PROJECT}/results/<uuid:subject_id>/", results.StandingView.as_view()),
    path(f"{PROJECT}/results/<uuid:subject_id>/analyses/", results.AnalysesView.as_view()),
    *router.urls,
]
