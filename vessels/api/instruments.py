"""Loading instruments. Once added, one is a submission like any other."""

from typing import Any

from django.http import FileResponse
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.reverse import reverse

from vessels.api.accounts import asks_for_a_draft, caller, validated
from vessels.api.papers import PDF, Papers, gives, language_of
from vessels.api.protocol import public
from vessels.api.serializers import SubmissionDetailSerializer
from vessels.services import instruments


class NewInstrumentSerializer(serializers.Serializer[Any]):
    program, version = serializers.CharField(max_length=200), serializers.CharField(max_length=200)
    type = serializers.IntegerField(min_value=1, max_value=4, help_text="By TL 26 F.3.")
    works_from = serializers.ChoiceField(["hull", "tables"], default="hull")
    files = serializers.ListField(child=serializers.FileField(allow_empty_file=True), help_text="Its printouts.")
    draft = serializers.BooleanField(default=False, help_text="Check it, but do not submit it yet.")


class TestSetSerializer(serializers.Serializer[Any]):
    conditions = serializers.ListField(child=serializers.CharField())
    to_add = serializers.ListField(child=serializers.CharField())


class Instruments(Papers):
    @extend_schema(
        request={MultiPartParser.media_type: NewInstrumentSerializer}, responses={201: SubmissionDetailSerializer}
    )
    @action(detail=True, methods=["post"])
    def instruments(self, request: Request, pk: str) -> Response:
        """Submit a loading instrument against this approved booklet."""
        booklet, given = self.get_object(), dict(validated(NewInstrumentSerializer, request))
        files, draft = given.pop("files"), asks_for_a_draft(request) | given.pop("draft")
        revision = instruments.start(caller(request), booklet, given, files, submit_now=not draft)
        location = reverse("api:submission-detail", args=[revision.pk], request=request)
        return Response(self.get_serializer(revision).data, 201, headers={"Location": public(location)})

    @extend_schema(responses=TestSetSerializer)
    @action(detail=True, url_path="test-conditions")
    def test_conditions(self, request: Request, pk: str) -> Response:
        """The conditions of this approved booklet that an instrument should print."""
        conditions, to_add = instruments.proposal(self.get_object())
        return Response({"conditions": conditions, "to_add": to_add})

    @gives(PDF)
    @action(detail=True, url_path="test-sheet")
    def test_sheet(self, request: Request, pk: str) -> FileResponse:
        """The sheet for the yearly test of this approved instrument."""
        return self.send(instruments.yearly_sheet(self.get_object(), language_of(request)), "test-sheet.pdf", PDF)
