"""One shape for every error."""

from collections.abc import Iterator
from typing import Any

from django.http import Http404
from rest_framework import exceptions, serializers
from rest_framework.response import Response

from criteria import Problem
from vessels.refusals import Refusal, as_refusal


class ErrorDetailSerializer(serializers.Serializer[Any]):
    field = serializers.CharField(help_text="Such as conditions[0].weights[2].mass; empty for the whole.")
    file = serializers.CharField(help_text="The uploaded file that the field is in, if any.")
    message = serializers.CharField()


class ErrorBodySerializer(serializers.Serializer[Any]):
    code = serializers.CharField()
    message = serializers.CharField()
    details = ErrorDetailSerializer(many=True)


class ErrorSerializer(serializers.Serializer[Any]):
    error = ErrorBodySerializer()


def error_body(refusal: Refusal) -> dict[str, Any]:
    def printable(text: str) -> str:  # JSON input can hold half a surrogate pair, which UTF-8 cannot
        return text.encode(errors="replace").decode()

    details = [
        {"field": printable(problem.place), "file": problem.file, "message": printable(problem.message)}
        for problem in refusal.problems
    ]
    return {"error": {"code": refusal.code, "message": printable(refusal.message), "details": details}}


def handle(error: Exception, context: dict[str, Any]) -> Response | None:
    if refusal := as_refusal(error):
        return Response(
            error_body(refusal), refusal.status, headers={"Retry-After": "60"} if refusal.status in (429, 503) else {}
        )
    if isinstance(error, Http404):
        error = exceptions.NotFound("There is nothing at this address.")
    if not isinstance(error, exceptions.APIException):
        return None
    if isinstance(error, exceptions.ValidationError):
        refusal = Refusal("The request is not valid.", _problems(error.detail, ""))
    else:
        refusal = Refusal(str(error.detail), code=error.default_code)
    challenge = getattr(error, "auth_header", None)
    return Response(
        error_body(refusal), error.status_code, headers={"WWW-Authenticate": challenge} if challenge else {}
    )


def _step(key: str | int) -> str:
    if key == "non_field_errors":
        return ""
    return f"[{key}]" if isinstance(key, int) else f".{key}"


def _problems(detail: Any, place: str) -> Iterator[Problem]:
    if isinstance(detail, dict):
        for key, inner in detail.items():
            yield from _problems(inner, (place + _step(key)).lstrip("."))
    elif isinstance(detail, list):
        for inner in detail:
            yield from _problems(inner, place)
    else:
        yield Problem(place, str(detail))
