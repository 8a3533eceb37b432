"""What can be asked of a submission beyond its result: tables, trials, limits, its checklist and its terms."""

import io

from django.http import FileResponse, Http404
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from criteria.booklet.limit_curves import LimitingKgGrid
from criteria.result.base import Reported
from criteria.result.limits import LimitingKg
from vessels import workflow
from vessels.api.accounts import caller, validated
from vessels.api.serializers import (
    ContentsSerializer,
    TermsSerializer,
    TrialSerializer,
    TrimSerializer,
    WhatIfSerializer,
)
from vessels.models import Revision
from vessels.services import checklist, checks, ships, tables
from vessels.services.terms import allowance_of


class LimitCurves(Reported):
    results: list[LimitingKg]


class Studies(viewsets.GenericViewSet[Revision]):
    @extend_schema(
        parameters=[TrimSerializer, OpenApiParameter("table", location="path", enum=list(tables.TABLES))],
        responses={(200, "text/csv"): str},
    )
    @action(detail=True, url_path="tables/<slug:table>")
    def table(self, request: Request, pk: str, table: str) -> FileResponse:
        """A table recalculated from the hull, in the standard axes."""
        revision, query = self.get_object(), TrimSerializer(data=request.query_params)
        if table not in tables.TABLES:
            raise Http404
        query.is_valid(raise_exception=True)
        content = io.BytesIO(tables.as_csv(revision, table, query.validated_data["trim"]))
        return FileResponse(
            content, as_attachment=True, filename=f"{table}.csv", content_type="text/csv; charset=utf-8"
        )

    @extend_schema(request=ContentsSerializer(many=True), responses=ContentsSerializer(many=True), filters=False)
    @action(detail=True, methods=["get", "post"], pagination_class=None)
    def contents(self, request: Request, pk: str) -> Response:
        """The checklist of TL 26 B.8.4. A surveyor posts marks for what the data do not prove."""
        revision = self.get_object()
        if request.method == "POST":
            (given := ContentsSerializer(data=request.data, many=True)).is_valid(raise_exception=True)
            checklist.mark(caller(request), revision, {item["clause"]: item["mark"] for item in given.validated_data})
        return Response(checklist.items(revision))

    @extend_schema(request=WhatIfSerializer, responses=TrialSerializer)
    @action(detail=True, methods=["post"], url_path="what-if")
    def what_if(self, request: Request, pk: str) -> Response:
        """Calculate any condition on this ship, at once. Nothing is stored."""
        revision, given = self.get_object(), validated(WhatIfSerializer, request)
        tried = ships.tried(revision, given["condition"], given.get("vcg"))
        lists = {
            name: [each.model_dump(mode="json") for each in getattr(tried, name)]
            for name in ("scopes", "assumptions", "findings")
        }
        return Response({"status": tried.status, "condition": tried.condition.model_dump(mode="json"), **lists})

    @extend_schema(request=LimitingKgGrid, responses=LimitCurves)
    @action(detail=True, methods=["post"], url_path="limiting-kg")
    def limiting_kg(self, request: Request, pk: str) -> Response:
        """Limiting KG at any draughts and trims, in the standard axes, for any rule sets. Nothing is stored."""
        return Response(LimitCurves(results=ships.limits(self.get_object(), request.data)).model_dump(mode="json"))

    @extend_schema(request=TermsSerializer, responses=TermsSerializer)
    @action(detail=True, methods=["get", "put"])
    def terms(self, request: Request, pk: str) -> Response:
        """What the surveyor has allowed. A surveyor replaces them, with a reason, and the check runs again."""
        revision = self.get_object()
        if request.method == "PUT":
            workflow.require("review", caller(request), revision)
            given = validated(TermsSerializer, request)
            checks.allow(caller(request), revision, given["data"], given["reason"])
        return Response(TermsSerializer(allowance_of(revision) or {"data": {}, "reason": ""}).data)
