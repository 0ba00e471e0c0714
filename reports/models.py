from typing import Any

from django.db import models

from analyses.kinds.control import Control
from analyses.models import Job


class Report(Job):
    """A PDF of a project as it was when the report was asked for."""

    object_type = "report"

    project_name = models.CharField(max_length=200)
    snapshot = models.JSONField(help_text="A `reports.snapshot.FrozenProject`.")
    # In the database, as that is all that workers and web servers share.
    pdf = models.BinaryField(null=True)

    def perform(self, control: Control) -> dict[str, Any]:
        # Imported late, as only workers should pay for loading Matplotlib.
        from reports.assembly import make_pdf

        return {"pdf": make_pdf(self, control)}
