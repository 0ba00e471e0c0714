from django.urls import path
from rest_framework.routers import SimpleRouter

from analyses.api.urls import PROJECT
from faulttrees.api import exports, imports, records

router = SimpleRouter(use_regex_path=False)
router.register(f"{PROJECT}/fault-trees", records.FaultTreeViewSet, "fault-tree")
router.register(f"{PROJECT}/gates", records.GateViewSet, "gate")
router.register(f"{PROJECT}/events", records.EventViewSet, "event")
router.register(f"{PROJECT}/parameters", records.ParameterViewSet, "parameter")
router.register(
    f"{PROJECT}/common-cause-groups", records.CommonCauseGroupViewSet, "common-cause-group"
)
router.register(f"{PROJECT}/configurations", records.ConfigurationViewSet, "configuration")
router.register(f"{PROJECT}/substitutions", records.SubstitutionViewSet, "substitution")

urlpatterns = [
    path(f"{PROJECT}/imports/", imports.ImportView.as_view()),
    path(f"{PROJECT}/export/", exports.ExportView.as_view()),
    *router.urls,
]
