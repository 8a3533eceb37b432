"""Importing a yard's own files."""

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import mixins, serializers, viewsets
from rest_framework.decorators import action
from rest_framework.generics import get_object_or_404
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from criteria.readers.yard.record import Corrections, Reading
from vessels.api.accounts import caller, validated
from vessels.api.contents import BookletJsonParser
from vessels.api.serializers import SubmissionDetailSerializer, SubmitSerializer, UploadSerializer
from vessels.models import Import, Vessel
from vessels.refusals import Conflict
from vessels.services import imports


@extend_schema_field(Corrections)  # type: ignore[arg-type]
class CorrectionsField(serializers.JSONField):
    pass


class ImportSerializer(serializers.ModelSerializer[Import]):
    corrections = CorrectionsField()
    submission = serializers.IntegerField(source="revision_id", allow_null=True)

    class Meta:
        model = Import
        fields = ["id", "state", "error", "files", "corrections", "submission", "draft", "created_at"]


class NewImportSerializer(UploadSerializer):
    vessel = serializers.IntegerField(required=False, help_text="Left out: found by IMO number or name, or made.")


class FinishSerializer(SubmitSerializer):
    submit = serializers.BooleanField(default=False, help_text="Submit it at once, and not leave it as a draft.")


class Imports(mixins.DestroyModelMixin, viewsets.ReadOnlyModelViewSet[Import]):
    """Spreadsheets, printouts and PDFs, which are read on a worker and can be corrected until they make a booklet."""

    serializer_class = ImportSerializer
    queryset = Import.objects.none()

    def get_queryset(self) -> QuerySet[Import]:
        return imports.visible_to(caller(self.request)).defer("reading")

    @extend_schema(request={MultiPartParser.media_type: NewImportSerializer}, responses={201: ImportSerializer})
    def create(self, request: Request) -> Response:
        user, given = caller(request), validated(NewImportSerializer, request)
        vessel = get_object_or_404(Vessel.objects.visible_to(user), pk=given["vessel"]) if "vessel" in given else None
        return Response(self.get_serializer(imports.start(user, given["files"], vessel)).data, 201)

    def perform_destroy(self, instance: Import) -> None:
        imports.discard(instance)

    @extend_schema(responses={200: Reading, 202: ImportSerializer})
    @action(detail=True)
    def reading(self, request: Request, pk: str) -> Response:
        """What was recognised, inferred, asked and found wrong. 202 while the files are being read."""
        if (job := self.get_object()).pending:
            return Response(self.get_serializer(job).data, 202, headers={"Retry-After": "1"})
        if job.error:
            raise Conflict(job.error, code="import_failed")
        return Response(job.reading)

    @extend_schema(request=Corrections, responses={202: ImportSerializer})
    @action(detail=True, methods=["put"], parser_classes=[BookletJsonParser])
    def corrections(self, request: Request, pk: str) -> Response:
        """Replace the corrections, and read the files again."""
        return Response(self.get_serializer(imports.correct(self.get_object(), request.data)).data, 202)

    @extend_schema(request={MultiPartParser.media_type: UploadSerializer}, responses={202: ImportSerializer})
    @action(detail=True, methods=["post"])
    def files(self, request: Request, pk: str) -> Response:
        """Add files, or replace those of the same name. The corrections stay."""
        job = imports.change_files(self.get_object(), validated(UploadSerializer, request)["files"])
        return Response(self.get_serializer(job).data, 202)

    @extend_schema(request=FinishSerializer, responses={201: SubmissionDetailSerializer})
    @action(detail=True, methods=["post"])
    def finish(self, request: Request, pk: str) -> Response:
        """Make a submission of it. Refused while there is any problem, question or missing field."""
        job, given = self.get_object(), validated(FinishSerializer, request)
        revision = imports.finish(caller(request), job, given["submit"], given["same_vessel"])
        return Response(SubmissionDetailSerializer(revision, context={"request": request}).data, 201)
