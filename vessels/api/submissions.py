"""Submissions: uploading, submitting and the result."""

from django.db.models import QuerySet
from django.http import FileResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import viewsets
from rest_framework.decorators import action
from rest_framework.generics import get_object_or_404
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.reverse import reverse

from criteria import Booklet, Result
from vessels.api.accounts import asks_for_a_draft, caller, validated
from vessels.api.contents import BookletJsonParser, MergePatchParser
from vessels.api.inputs import Inputs
from vessels.api.instruments import Instruments
from vessels.api.protocol import public
from vessels.api.review import Review
from vessels.api.serializers import (
    CheckSerializer,
    NewSubmissionSerializer,
    SisterSerializer,
    SubmissionDetailSerializer,
    SubmissionSerializer,
    SubmitSerializer,
)
from vessels.api.studies import Studies
from vessels.http.downloads import download
from vessels.models import Revision, RunState, Vessel
from vessels.refusals import Conflict
from vessels.search import RevisionFilter
from vessels.services import checks, inputs, revisions, waiting


class Submissions(Inputs, Review, Instruments, Studies, viewsets.ReadOnlyModelViewSet[Revision]):
    """A submission is one revision of a vessel's booklet."""

    filterset_class = RevisionFilter
    queryset = Revision.objects.none()

    def get_queryset(self) -> QuerySet[Revision]:
        revisions = Revision.objects.visible_to(caller(self.request)).for_listing()
        return waiting.with_standing(revisions) if self.action == "list" else revisions

    def get_serializer_class(self) -> type[SubmissionSerializer]:
        return SubmissionSerializer if self.action == "list" else SubmissionDetailSerializer

    def show(self, revision: Revision, status: int = 200) -> Response:
        location = reverse("api:submission-detail", args=[revision.pk], request=self.request)
        return Response(self.get_serializer(revision).data, status, headers={"Location": public(location)})

    @extend_schema(
        request={MultiPartParser.media_type: NewSubmissionSerializer},
        parameters=[
            OpenApiParameter(
                "Idempotency-Key",
                location="header",
                description="A retry with the same key makes no second submission.",
            )
        ],
        responses={201: SubmissionDetailSerializer},
    )
    def create(self, request: Request) -> Response:
        """Upload a booklet and submit it, or with `draft` only check it. The check runs on a worker."""
        user, given = caller(request), validated(NewSubmissionSerializer, request)
        vessel = get_object_or_404(Vessel.objects.visible_to(user), pk=given["vessel"]) if "vessel" in given else None
        draft = asks_for_a_draft(request) or given["draft"]
        key, same = request.headers.get("Idempotency-Key", ""), given["same_vessel"]
        return self.show(revisions.start(user, given["files"], vessel, not draft, key=key, same_vessel=same), 201)

    @extend_schema(request=OpenApiTypes.OBJECT, responses={201: SubmissionDetailSerializer})
    @action(detail=False, methods=["post"], parser_classes=[BookletJsonParser])
    def new(self, request: Request) -> Response:
        """Start a new vessel's draft from booklet fields, with no file. Only `vessel` is needed."""
        return self.show(revisions.start_blank(caller(request), request.data), 201)

    def destroy(self, request: Request, pk: str) -> Response:
        """Discard a draft."""
        revisions.discard(caller(request), self.get_object())
        return Response(status=204)

    @extend_schema(request=SubmitSerializer)
    @action(detail=True, methods=["post"])
    def submit(self, request: Request, pk: str) -> Response:
        """Freeze a draft and send it for review."""
        draft = self.get_object()
        (given := SubmitSerializer(data=request.data)).is_valid(raise_exception=True)
        return self.show(revisions.submit(caller(request), draft, given.validated_data["same_vessel"]))

    @extend_schema(request=None, responses={201: SubmissionDetailSerializer})
    @action(detail=True, methods=["post"])
    def revise(self, request: Request, pk: str) -> Response:
        """Start a draft as a copy of this revision."""
        return self.show(revisions.revise(caller(request), self.get_object()), 201)

    @extend_schema(request=None, responses={202: SubmissionDetailSerializer})
    @action(detail=True, methods=["post"])
    def rerun(self, request: Request, pk: str) -> Response:
        """Run the check again, if it failed or the engine has changed since."""
        return self.show(checks.rerun(caller(request), self.get_object()), 202)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def cancel(self, request: Request, pk: str) -> Response:
        """Stop a check that is under way. It can be run again."""
        checks.cancel(caller(request), self.get_object())
        return self.show(self.get_object())

    @extend_schema(request=SisterSerializer, responses={201: SubmissionDetailSerializer})
    @action(detail=True, methods=["post"])
    def sister(self, request: Request, pk: str) -> Response:
        """Add a sister ship, with a draft of this revision's data."""
        return self.show(
            revisions.start_sister(caller(request), self.get_object(), **validated(SisterSerializer, request)), 201
        )

    @extend_schema(responses={200: Result, 202: CheckSerializer})
    @action(detail=True)
    def result(self, request: Request, pk: str) -> Response:
        """202 while the check runs; 409 `check_failed`, with the reason, if it could not be done."""
        run = self.get_object().run
        assert run is not None
        if run.pending:
            return Response(CheckSerializer(run).data, 202, headers={"Retry-After": "1"})
        if run.state == RunState.FAILED:
            raise Conflict(run.error, code="check_failed")
        return Response(run.result)

    @extend_schema(responses=Booklet)
    @action(detail=True, parser_classes=[BookletJsonParser, MergePatchParser])
    def booklet(self, request: Request, pk: str) -> FileResponse:
        """The booklet as it is checked, edits included: the bytes that `booklet_sha256` names."""
        return download(self.get_object().booklet_sha256, "booklet.json", "application/json")

    @extend_schema(request=OpenApiTypes.OBJECT, responses=SubmissionDetailSerializer)
    @booklet.mapping.patch
    def change_booklet(self, request: Request, pk: str) -> Response:
        """Change a draft by a JSON merge patch: objects are merged, a list is replaced, and null takes a field out."""
        return self.show(inputs.patch(caller(request), self.get_object(), request.data))
