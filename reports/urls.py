from rest_framework.routers import SimpleRouter

from analyses.api.urls import PROJECT
from reports.api import ReportViewSet

router = SimpleRouter(use_regex_path=False)
router.register(f"{PROJECT}/reports", ReportViewSet, "report")

urlpatterns = router.urls
