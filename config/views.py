"""The pages outside the API: the front end and the health check."""

import redis
from django.conf import settings
from django.db import DatabaseError, connection
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from analyses.jobs.readiness import queues_without_worker


@require_safe
@never_cache
def front_end(request: HttpRequest) -> HttpResponse:
    try:
        return HttpResponse((settings.FRONT_END_FOLDER / "index.html").read_bytes())
    except FileNotFoundError:
        message = "The front end is not built. Start Topevent with ./run."
        return HttpResponse(message, status=503, content_type="text/plain")


@require_safe
@never_cache
def health(request: HttpRequest) -> JsonResponse:
    try:
        connection.ensure_connection()
        waiting_for = [f"a worker on the {queue} queue" for queue in queues_without_worker()]
    except DatabaseError:
        waiting_for = ["the database"]
    except redis.RedisError:
        waiting_for = ["the broker"]
    body = {"status": "unavailable" if waiting_for else "ok", "waiting_for": waiting_for}
    return JsonResponse(body, status=503 if waiting_for else 200)
