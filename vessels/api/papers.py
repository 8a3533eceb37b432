"""A submission's documents, and the workbook template."""

import json
from pathlib import Path
from typing import Any

from django.conf import settings
from django.contrib.staticfiles import finders
from django.http import FileResponse
from django.utils.text import slugify
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.views import APIView

from criteria.phrases import fold
from criteria.readers.workbook.writing import to_workbook
from vessels import storage
from vessels.http.downloads import XLSX, attachment
from vessels.models import Printing, Revision
from vessels.services import archive, papers, printing
from vessels.text.language import say, speaking

PDF, ZIP = "application/pdf", "application/zip"


class LanguageSerializer(serializers.Serializer[Any]):
    language = serializers.ChoiceField([code for code, _ in settings.LANGUAGES], default="en")


def language_of(request: Request) -> str:
    (query := LanguageSerializer(data=request.query_params)).is_valid(raise_exception=True)
    return str(query.validated_data["language"])


def gives(media_type: str) -> Any:
    return extend_schema(parameters=[LanguageSerializer], responses={(200, media_type): OpenApiTypes.BINARY})


class Papers(viewsets.GenericViewSet[Revision]):
    def send(self, content: Any, name: str, media_type: str) -> FileResponse:
        revision = self.get_object()
        number = f"{'instrument-' if revision.is_instrument else ''}{revision.number or 'draft'}"
        return attachment(
            content, f"{slugify(fold(revision.vessel.name))[:60]}-{number}-{name}".lstrip("-"), media_type
        )

    def printed(self, kind: Printing.Kind, name: str, media_type: str) -> FileResponse:
        sha256 = printing.document(self.get_object(), kind, language_of(self.request))
        return self.send(storage.open_verified(sha256), name, media_type)

    @gives(PDF)
    @action(detail=True)
    def letter(self, request: Request, pk: str) -> FileResponse:
        """The approval letter, digitally signed; 404 until there is an approval."""
        return self.send(papers.letter_of(self.get_object(), language_of(request)), "letter.pdf", PDF)

    @gives(PDF)
    @action(detail=True)
    def stamped(self, request: Request, pk: str) -> FileResponse:
        """The yard's own PDF, stamped on every page and signed."""
        return self.printed(Printing.Kind.STAMPED, "stamped.pdf", PDF)

    @gives(PDF)
    @action(detail=True)
    def report(self, request: Request, pk: str) -> FileResponse:
        """The calculation report. That of an approved revision is signed."""
        return self.printed(Printing.Kind.REPORT, "report.pdf", PDF)

    @gives(XLSX)
    @action(detail=True)
    def results(self, request: Request, pk: str) -> FileResponse:
        """The result as a workbook."""
        return self.printed(Printing.Kind.RESULTS, "results.xlsx", XLSX)

    @gives(XLSX)
    @action(detail=True)
    def workbook(self, request: Request, pk: str) -> FileResponse:
        """The booklet's data in our template, which can be edited and uploaded again."""
        data = self.get_object().booklet_data()
        with speaking(language_of(request)):
            return self.send(to_workbook(data, say), "booklet.xlsx", XLSX)

    @extend_schema(responses={(200, ZIP): OpenApiTypes.BINARY})
    @action(detail=True)
    def archive(self, request: Request, pk: str) -> FileResponse:
        """The whole approval, which `stability-portal check` recalculates offline."""
        return self.send(archive.of(self.get_object()), "approval.zip", ZIP)


class Template(APIView):
    @gives(XLSX)
    def get(self, request: Request) -> FileResponse:
        """A blank workbook with a place, a unit, a hint and an example for every field of a booklet."""
        example = json.loads(Path(str(finders.find("samples/coaster.json"))).read_bytes())
        with speaking(language_of(request)):
            return attachment(to_workbook({}, say, example), "booklet-template.xlsx", XLSX)
