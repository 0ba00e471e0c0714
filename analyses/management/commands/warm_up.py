from typing import Any

from django.core.management.base import BaseCommand

from analyses.registry import warm_up_kinds


class Command(BaseCommand):
    help = "Compile the numerical kernels into their cache, so that no run waits for that."
    requires_system_checks = ()

    def handle(self, *args: Any, **options: Any) -> None:
        warm_up_kinds()
