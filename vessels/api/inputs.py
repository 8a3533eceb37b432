"""Entering a booklet without a file, and what it still lacks."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers, viewsets
from rest_framework.decorators import action
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from vessels.api.accounts import caller
from vessels.api.imports import ImportSerializer
from vessels.api.serializers import UploadSerializer
from vessels.models import Revision
from vessels.services import lacking, loading, rereading


class LackSerializer(serializers.Serializer[Any]):
    section = serializers.CharField()
    message = serializers.CharField()


class TankSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    kind = serializers.CharField()
    capacity = serializers.FloatField(allow_null=True, help_text="m³")
    density = serializers.FloatField(
        allow_null=True, help_text="t/m³: what it last held, or what is usual for its kind."
    )


class Inputs(viewsets.GenericViewSet[Revision]):
    @extend_schema(responses=LackSerializer(many=True), filters=False)
    @action(detail=True, pagination_class=None)
    def missing(self, request: Request, pk: str) -> Response:
        """What the booklet still lacks. Damage and the standard conditions are added once the check is done."""
        return Response(LackSerializer(lacking.of(self.get_object()), many=True).data)

    @extend_schema(responses=TankSerializer(many=True), filters=False)
    @action(detail=True, pagination_class=None)
    def tanks(self, request: Request, pk: str) -> Response:
        """Every space, with its capacity and its usual density."""
        return Response(TankSerializer(loading.tanks_of(self.get_object()), many=True).data)

    @extend_schema(request={MultiPartParser.media_type: UploadSerializer}, responses={202: ImportSerializer})
    @action(detail=True, methods=["post"], parser_classes=[MultiPartParser])
    def read(self, request: Request, pk: str) -> Response:
        """Read the yard's own files into this draft. It is an import: finishing that changes the draft."""
        job = rereading.start(caller(request), self.get_object(), request.FILES.getlist("files"))
        return Response(ImportSerializer(job).data, 202)
