"""Webhooks, and the queues' metrics."""

from typing import Any

from django.db.models import QuerySet
from django.http import HttpResponse
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from criteria.messages import msg
from vessels.api.accounts import caller, validated
from vessels.models import Webhook
from vessels.refusals import NotFound
from vessels.services import metrics, webhooks


class WebhookSerializer(serializers.ModelSerializer[Webhook]):
    yard = serializers.CharField(read_only=True)

    class Meta:
        model = Webhook
        fields = ["id", "url", "yard", "allowed", "created_at"]
        read_only_fields = ["allowed"]


class NewWebhookSerializer(WebhookSerializer):
    class Meta(WebhookSerializer.Meta):
        fields = [*WebhookSerializer.Meta.fields, "secret"]


class AllowSerializer(serializers.Serializer[Any]):
    allowed = serializers.BooleanField(default=True)


class Webhooks(mixins.ListModelMixin, mixins.DestroyModelMixin, viewsets.GenericViewSet[Webhook]):
    """A yard adds one, and is shown its secret once. Nothing is sent until an administrator allows it."""

    serializer_class = WebhookSerializer
    queryset = Webhook.objects.none()

    def get_queryset(self) -> QuerySet[Webhook]:
        return webhooks.visible_to(caller(self.request))

    @extend_schema(responses={201: NewWebhookSerializer})
    def create(self, request: Request) -> Response:
        return Response(
            NewWebhookSerializer(webhooks.add(caller(request), validated(WebhookSerializer, request)["url"])).data, 201
        )

    def perform_destroy(self, instance: Webhook) -> None:
        webhooks.remove(caller(self.request), instance)

    @extend_schema(request=AllowSerializer)
    @action(detail=True, methods=["post"])
    def allow(self, request: Request, pk: str) -> Response:
        webhooks.allow(caller(request), hook := self.get_object(), validated(AllowSerializer, request)["allowed"])
        return Response(self.get_serializer(hook).data)


class Metrics(APIView):
    @extend_schema(responses={(200, "text/plain"): str})
    def get(self, request: Request) -> HttpResponse:
        """The queues, for Prometheus. Administrators only."""
        if not caller(request).is_administrator:
            raise NotFound(msg("There is nothing at this address."))
        return HttpResponse("\n".join(metrics.lines()) + "\n", "text/plain; version=0.0.4")
