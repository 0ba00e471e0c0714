from dataclasses import dataclass
from pathlib import Path

from django.db import transaction

from analyses.changes import create_project
from analyses.models import Project, User
from analyses.runs import start_run
from faulttrees.imports import import_files


@dataclass(frozen=True)
class Example:
    slug: str
    name: str
    description: str

    def copy_for(self, user: User) -> Project:
        file = Path(__file__).with_name(f"{self.slug}.xml")
        with transaction.atomic():
            project = create_project(self.name, self.description, user=user)
            imported = import_files(project.id, {file.name: file.read_bytes()}, user=user)
        for tree in imported.fault_trees:
            start_run(project.id, tree.id, user=user)
        return project


EXAMPLES = {
    example.slug: example
    for example in (
        Example(
            "boiler",
            "Hot-water boiler (example)",
            "Two small fault trees: the boiler overheats, and its two-channel burner trip fails. "
            "The trip has proof tests, a common cause and uncertain rates. "
            "The figures are illustrative.",
        ),
    )
}
