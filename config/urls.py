from django.urls import URLPattern, URLResolver, include, path, re_path
from drf_spectacular.views import SpectacularAPIView, SpectacularSwaggerSplitView
from rest_framework.negotiation import DefaultContentNegotiation

from analyses.api import problems
from config import views

api: list[URLPattern | URLResolver] = [
    path("", include("analyses.api.urls")),
    path("", include("faulttrees.api.urls")),
    path("", include("reports.urls")),
    path("", include("config.examples.urls")),
    path(
        "schema/",
        SpectacularAPIView.as_view(content_negotiation_class=DefaultContentNegotiation),
        name="schema",
    ),
    path("docs/", SpectacularSwaggerSplitView.as_view(url_name="schema")),
]

urlpatterns = [
    path("api/v1/", include(api)),
    re_path(r"^healthz/?$", views.health),
    # The front end has its own router, and its own page for what does not exist.
    re_path(r"^(?!api/|static/)", views.front_end),
]

handler400 = problems.bad_request
handler404 = problems.not_found
handler500 = problems.server_error
