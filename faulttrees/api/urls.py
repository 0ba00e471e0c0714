from django.urls import path
from rest_framework.routers import SimpleRouter

from analyses.api.urls import PROJECT
from faulttrees.api import imports, records

router = SimpleRouter(use_regex_path=False)
router.register(f"{PROJECT}/fault-trees", records.FaultTreeViewSet, "fault-tree")
router.register(f"{PROJECT}/gates", records.GateViewSet, "gate")
router.register(f"{PROJECT}/events", records.EventViewSet, "event")

urlpatterns = [path(f"{PROJECT}/imports/", imports.ImportView.as_view()), *router.urls]
