"""The caller's own account and tokens."""

from collections.abc import Collection, Iterable
from difflib import get_close_matches
from typing import Any, cast

from django.contrib.auth import password_validation
from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import exceptions, mixins, serializers, viewsets
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from criteria.messages import msg
from criteria.phrases import nearest_name
from vessels.api.serializers import PasswordSerializer, TokenSerializer, UserSerializer
from vessels.http import rate_limits
from vessels.models import ApiToken, User
from vessels.refusals import Refusal
from vessels.services import tokens


def caller(request: Request) -> User:
    return cast(User, request.user)


def validated(serializer: type[Any], request: Request) -> dict[str, Any]:
    form = serializer(data=request.data)
    form.is_valid(raise_exception=True)
    # Passed over, a misspelt field would leave an approval without its conditions, and that cannot be put right.
    _refuse_unknown(request.data, form.fields)
    return dict(form.validated_data)


def _refuse_unknown(names: Iterable[str], known: Collection[str]) -> None:
    if unknown := [name for name in names if name not in known][:20]:
        raise exceptions.ValidationError({name: f"Unknown field. {nearest_name(name, known)}" for name in unknown})


def asks_for_a_draft(request: Request) -> bool:
    """By the query. Submitting cannot be undone, so a misspelt name, or a word that is not yes or no, is refused."""
    _refuse_unknown((name for name in request.query_params if get_close_matches(name.lower(), ["draft"])), ["draft"])
    try:
        words = [serializers.BooleanField().to_internal_value(word) for word in request.query_params.getlist("draft")]
    except exceptions.ValidationError as error:
        raise exceptions.ValidationError({"draft": error.detail}) from None
    return any(words)


class Me(APIView):
    @extend_schema(responses=UserSerializer)
    def get(self, request: Request) -> Response:
        return Response(UserSerializer(caller(request)).data)


class Password(APIView):
    @extend_schema(request=PasswordSerializer, responses={204: None})
    def post(self, request: Request) -> Response:
        user, given = caller(request), validated(PasswordSerializer, request)
        rate_limits.count("public", f"user-{user.pk}")
        if not user.check_password(given["old_password"]):
            raise Refusal.about("old_password", msg("This is not your password."))
        try:
            password_validation.validate_password(given["new_password"], user)
        except ValidationError as error:
            raise Refusal.about("new_password", " ".join(error.messages)) from None
        user.set_password(given["new_password"])
        user.save(update_fields=["password"])
        return Response(status=204)


class Tokens(mixins.ListModelMixin, mixins.DestroyModelMixin, viewsets.GenericViewSet[ApiToken]):
    """Your API tokens. Deleting one revokes it."""

    serializer_class = TokenSerializer
    queryset = ApiToken.objects.none()

    def get_queryset(self) -> QuerySet[ApiToken]:
        return caller(self.request).tokens.all()

    def create(self, request: Request) -> Response:
        token, secret = tokens.issue(caller(request), validated(TokenSerializer, request)["name"])
        return Response({**TokenSerializer(token).data, "token": secret}, 201)

    def perform_destroy(self, instance: ApiToken) -> None:
        tokens.revoke(instance)
