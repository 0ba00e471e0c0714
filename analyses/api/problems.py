"""Every error of the API, as RFC 9457 problem details."""

from collections.abc import Iterable, Iterator
from dataclasses import asdict
from http import HTTPStatus
from typing import Any

from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, JsonResponse
from rest_framework import exceptions, serializers

from analyses.edits import InUseError, StaleVersionError
from analyses.kinds.errors import InputError, Problem

MEDIA_TYPE = "application/problem+json"
_STATUS_OF = {Http404: 404, PermissionDenied: 403, InUseError: 409, StaleVersionError: 412}


class FindingSerializer(serializers.Serializer[Problem]):
    message = serializers.CharField()
    file = serializers.CharField(allow_null=True)
    line = serializers.IntegerField(allow_null=True)
    field = serializers.CharField(allow_null=True)


class ProblemSerializer(serializers.Serializer[Any]):
    type = serializers.CharField()
    title = serializers.CharField()
    status = serializers.IntegerField()
    detail = serializers.CharField()

    def get_fields(self) -> dict[str, Any]:
        # Declared here, as a serializer has an attribute of that name.
        return {**super().get_fields(), "errors": FindingSerializer(many=True)}


class Conflict(exceptions.APIException):
    status_code = HTTPStatus.CONFLICT


class TooLarge(exceptions.APIException):
    status_code = HTTPStatus.REQUEST_ENTITY_TOO_LARGE


def problem_response(status: int, detail: str, findings: Iterable[Problem] = ()) -> JsonResponse:
    body = {
        "type": "about:blank",
        "title": HTTPStatus(status).phrase,
        "status": status,
        "detail": detail,
        "errors": [asdict(finding) for finding in findings],
    }
    return JsonResponse(body, status=status, content_type=MEDIA_TYPE)


def handle_exception(error: Exception, context: dict[str, Any]) -> JsonResponse | None:
    """Answer an expected error. Anything else is a bug, and Django logs it."""
    if isinstance(error, exceptions.ValidationError):
        error = InputError(_findings(error.detail))
    if isinstance(error, InputError):
        return problem_response(HTTPStatus.BAD_REQUEST, str(error), error.problems)
    if isinstance(error, exceptions.APIException):
        response = problem_response(error.status_code, str(error.detail))
        if challenge := getattr(error, "auth_header", None):
            response["WWW-Authenticate"] = challenge
        return response
    for error_type, status in _STATUS_OF.items():
        if isinstance(error, error_type):
            return problem_response(status, str(error))
    return None


def _findings(detail: Any, path: tuple[str, ...] = ()) -> Iterator[Problem]:
    if isinstance(detail, dict):
        for key, inner in detail.items():
            yield from _findings(inner, path if key == "non_field_errors" else (*path, str(key)))
    elif isinstance(detail, list):
        for inner in detail:
            yield from _findings(inner, path)
    else:
        yield Problem(str(detail), field=".".join(path) or None)


def bad_request(request: HttpRequest, exception: Exception) -> JsonResponse:
    return problem_response(400, "The request is malformed, too large, or for another host name.")


def not_found(request: HttpRequest, exception: Exception) -> JsonResponse:
    return problem_response(404, "There is no such route. /api/v1/docs/ lists them all.")


def server_error(request: HttpRequest) -> JsonResponse:
    return problem_response(500, "Topevent met an internal error. The server's log has the cause.")
