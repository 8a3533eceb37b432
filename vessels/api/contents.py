"""A submission's conditions and files. They can be changed only while it is a draft."""

from typing import Any

from django.db.models import QuerySet
from django.http import FileResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, viewsets
from rest_framework.decorators import action
from rest_framework.generics import get_object_or_404
from rest_framework.parsers import BaseParser, MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from criteria import BookletError
from criteria.booklet.conditions import Condition
from criteria.messages import msg
from criteria.readers.booklet_json import MAX_BOOKLET_BYTES, parse_json
from vessels.api.accounts import caller, validated
from vessels.api.serializers import FileSerializer, StoredConditionSerializer, UploadSerializer
from vessels.http.downloads import download
from vessels.models import Document, LoadingCondition, Revision
from vessels.refusals import Refusal
from vessels.services import loading, revisions


class BookletJsonParser(BaseParser):
    """As strict as for an uploaded booklet: a field given twice is refused."""

    media_type = "application/json"

    def parse(self, stream: Any, media_type: str | None = None, parser_context: Any = None) -> Any:
        try:
            return parse_json(stream.read(MAX_BOOKLET_BYTES + 1), "")
        except BookletError as error:
            raise Refusal(msg("The request is not valid JSON."), error.problems, "parse_error") from None


class MergePatchParser(BookletJsonParser):
    media_type = "application/merge-patch+json"


class Contents(mixins.ListModelMixin, mixins.DestroyModelMixin, viewsets.GenericViewSet[Any]):
    _revision: Revision | None = None

    def revision(self) -> Revision:
        if self._revision is None:
            visible = Revision.objects.visible_to(caller(self.request)).defer("data")
            self._revision = get_object_or_404(visible, pk=self.kwargs["submission_id"])
        return self._revision


class Conditions(mixins.RetrieveModelMixin, Contents):
    """Loading conditions, in the booklet's own axes. Each change starts a new check."""

    serializer_class = StoredConditionSerializer
    parser_classes = [BookletJsonParser]
    queryset = LoadingCondition.objects.none()

    def get_queryset(self) -> QuerySet[LoadingCondition]:
        return self.revision().conditions.all()

    @extend_schema(request=Condition, responses={201: StoredConditionSerializer})
    def create(self, request: Request, submission_id: int) -> Response:
        row = revisions.save_condition(caller(request), self.revision(), request.data)
        return Response(self.get_serializer(row).data, 201)

    @extend_schema(request=Condition)
    def update(self, request: Request, submission_id: int, pk: int) -> Response:
        row = self.get_object()
        return Response(
            self.get_serializer(revisions.save_condition(caller(request), row.revision, request.data, row)).data
        )

    @extend_schema(request=None, responses={201: StoredConditionSerializer})
    @action(detail=True, methods=["post"])
    def arrival(self, request: Request, submission_id: int, pk: int) -> Response:
        """Add this condition's arrival: a copy with a tenth of the fuel, oil, fresh water and stores."""
        row, _ = loading.add_arrival(caller(request), self.get_object())
        return Response(self.get_serializer(row).data, 201)

    def perform_destroy(self, instance: LoadingCondition) -> None:
        revisions.remove_condition(caller(self.request), instance)


class Files(Contents):
    """The uploaded files, as they came."""

    serializer_class = FileSerializer
    parser_classes = [MultiPartParser]
    queryset = Document.objects.none()

    def get_queryset(self) -> QuerySet[Document]:
        return self.revision().documents.all()

    @extend_schema(request=UploadSerializer, responses={201: FileSerializer(many=True)})
    def create(self, request: Request, submission_id: int) -> Response:
        """A file replaces one of its own name. Booklet data replaces the draft's data and conditions."""
        revision = self.revision()
        added = revisions.add_files(caller(request), revision, validated(UploadSerializer, request)["files"])
        return Response(
            {
                "count": len(added),
                "next": None,
                "previous": None,
                "results": self.get_serializer(added, many=True).data,
            },
            201,
        )

    @extend_schema(responses={(200, "application/octet-stream"): OpenApiTypes.BINARY})
    def retrieve(self, request: Request, submission_id: int, pk: int) -> FileResponse:
        document = self.get_object()
        return download(document.sha256, document.name)

    def perform_destroy(self, instance: Document) -> None:
        revisions.remove_file(caller(self.request), instance)
