import logging
import time
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandParser
from django.db import DatabaseError, InterfaceError, connection

from analyses.jobs.sweeper import sweep

logger = logging.getLogger(__name__)


class Command(BaseCommand):
    help = "Requeue runs and reports whose worker or message was lost."
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--once", action="store_true", help="sweep once and exit")

    def handle(self, *args: Any, once: bool, **options: Any) -> None:
        if once:
            sweep()
            return
        while True:
            try:
                sweep()
            except (DatabaseError, InterfaceError) as error:
                logger.warning("The sweeper cannot reach the database: %s", error)
                connection.close()
            time.sleep(settings.LOST_RUN_SECONDS / 5)
