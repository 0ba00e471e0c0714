"""Tells every web process that something happened in a project."""

import json
import uuid
from typing import Any

from django.db import connection

CHANNEL = "topevent"


def notify(project_id: uuid.UUID, event: str, data: dict[str, Any] | None = None) -> None:
    """PostgreSQL delivers this on commit, and never after a rollback. Keep under 8,000 bytes."""
    payload = json.dumps({"project": str(project_id), "event": event, "data": data})
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_notify(%s, %s)", [CHANNEL, payload])
