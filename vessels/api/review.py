"""The review of a submission: assignment, decision, countersignature and withdrawal."""

from typing import Any

from django.http import FileResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from criteria.messages import msg
from vessels import workflow
from vessels.api.accounts import caller, validated
from vessels.api.papers import PDF, LanguageSerializer, language_of
from vessels.api.serializers import DecisionSerializer, SubmissionDetailSerializer
from vessels.http.downloads import attachment
from vessels.models import Decision, Revision
from vessels.refusals import NotFound
from vessels.services import assignments, changes, decisions, papers, previews
from vessels.services.decisions import MAX_REASON
from vessels.services.scope import Approval
from vessels.text import formatting


class SeenSerializer(serializers.Serializer[Any]):
    check = serializers.IntegerField(required=False, help_text="The check you saw; refused if another has replaced it.")


class ApprovalSerializer(serializers.Serializer[Any]):
    reason = serializers.CharField(
        default="", allow_blank=True, max_length=MAX_REASON, help_text="Needed unless you approve a pass."
    )
    stage = serializers.ChoiceField(list(formatting.STAGES), required=False, help_text="Left out: final.")
    scope = serializers.ListField(
        child=serializers.ChoiceField(list(formatting.SCOPES)),
        min_length=1,
        required=False,
        help_text="Left out: all that was checked.",
    )
    covers = serializers.ChoiceField(list(formatting.COVERS), required=False, help_text="Left out: conditions.")
    loading_conditions = serializers.ListField(
        child=serializers.CharField(), min_length=1, required=False, help_text="Left out: all."
    )
    conditions_of_approval = serializers.ListField(
        child=serializers.CharField(max_length=2_000), max_length=100, required=False
    )
    booklet_file = serializers.CharField(required=False, help_text="The PDF to stamp.")


class DecideSerializer(ApprovalSerializer, SeenSerializer):
    decision = serializers.ChoiceField(Decision.Kind.values)


class ReasonSerializer(serializers.Serializer[Any]):
    reason = serializers.CharField(max_length=MAX_REASON)


def _surveyor() -> Any:
    return serializers.SlugRelatedField("username", queryset=assignments.surveyors(), allow_null=True, required=False)


class AssignSerializer(serializers.Serializer[Any]):
    """What is left out stays as it is."""

    surveyor, countersigner = _surveyor(), _surveyor()
    due = serializers.DateField(allow_null=True, required=False)


class LoadSerializer(serializers.Serializer[Any]):
    surveyor = serializers.CharField(source="surveyor.username", allow_null=True, help_text="Null: not yet assigned.")
    reviewing, overdue, countersigning = (
        serializers.IntegerField(),
        serializers.IntegerField(),
        serializers.IntegerField(),
    )
    next_due = serializers.DateField(allow_null=True)


class ChangedSerializer(serializers.Serializer[Any]):
    place = serializers.CharField()
    before, after = serializers.JSONField(allow_null=True), serializers.JSONField(allow_null=True)


class MarginSerializer(serializers.Serializer[Any]):
    condition = serializers.CharField()
    criterion, unit = serializers.CharField(source="criterion.id"), serializers.CharField(source="criterion.unit")
    before = serializers.FloatField(source="before.margin", allow_null=True)
    after = serializers.FloatField(source="after.margin", allow_null=True)
    status_before = serializers.CharField(source="before.status", allow_null=True)
    status_after = serializers.CharField(source="after.status", allow_null=True)


class ChangesSerializer(serializers.Serializer[Any]):
    since = serializers.IntegerField(source="earlier.pk")
    inputs, margins = ChangedSerializer(many=True), MarginSerializer(many=True)
    more_inputs = serializers.IntegerField(help_text="How many more changes there are than are listed.")


class SinceSerializer(serializers.Serializer[Any]):
    since = serializers.IntegerField(required=False, help_text="An earlier submission. Left out: the one before.")


class Review(viewsets.GenericViewSet[Revision]):
    def step(self, name: str, serializer: type[Any]) -> tuple[Any, Revision, dict[str, Any]]:
        user, revision = caller(self.request), self.get_object()
        workflow.require(name, user, revision)
        return user, revision, validated(serializer, self.request)

    def shown(self, status: int = 200) -> Response:
        return Response(SubmissionDetailSerializer(self.get_object(), context={"request": self.request}).data, status)

    @extend_schema(responses=DecisionSerializer)
    @action(detail=True)
    def decision(self, request: Request, pk: str) -> Response:
        """The decision and its record; 404 until there is one."""
        if (decision := Decision.objects.filter(revision=self.get_object()).first()) is None:
            raise NotFound(msg("There is no decision yet."))
        return Response(DecisionSerializer(decision).data)

    @extend_schema(request=DecideSerializer, responses={200: DecisionSerializer, 202: SubmissionDetailSerializer})
    @decision.mapping.post
    def decide(self, request: Request, pk: str) -> Response:
        """Approve, return or reject. Surveyors only. 202 where a second surveyor has yet to countersign.

        An approval accepts all of the result's warnings and assumptions, and its record lists them.
        """
        user, revision, given = self.step("approve", DecideSerializer)
        kind, reason, check = given.pop("decision"), given.pop("reason"), given.pop("check", None)
        decision = decisions.decide(user, revision, kind, reason, check, Approval(**given))
        return Response(DecisionSerializer(decision).data) if decision else self.shown(202)

    @extend_schema(
        request=ApprovalSerializer, parameters=[LanguageSerializer], responses={(200, PDF): OpenApiTypes.BINARY}
    )
    @action(detail=True, methods=["post"], url_path="letter-preview")
    def letter_preview(self, request: Request, pk: str) -> FileResponse:
        """The letter that approving on these terms would issue, unsigned. Nothing is stored. Surveyors only."""
        user, revision = caller(request), self.get_object()
        workflow.require_role(workflow.TRANSITIONS["approve"], user)
        given = validated(ApprovalSerializer, request)
        reason = given.pop("reason")
        content = previews.letter_of(user, revision, reason, Approval(**given), language_of(request))
        return attachment(content, "letter-preview.pdf", PDF)

    @extend_schema(request=SeenSerializer, responses=DecisionSerializer)
    @action(detail=True, methods=["post"])
    def countersign(self, request: Request, pk: str) -> Response:
        """The second surveyor's signature, which makes the approval."""
        user, revision, given = self.step("countersign", SeenSerializer)
        return Response(DecisionSerializer(decisions.countersign(user, revision, given.get("check"))).data)

    @extend_schema(request=ReasonSerializer)
    @action(detail=True, methods=["post"])
    def decline(self, request: Request, pk: str) -> Response:
        """Send a proposed approval back to the first surveyor."""
        user, revision, given = self.step("decline", ReasonSerializer)
        decisions.decline(user, revision, given["reason"])
        return self.shown()

    @extend_schema(request=ReasonSerializer)
    @action(detail=True, methods=["post"])
    def withdraw(self, request: Request, pk: str) -> Response:
        """End an approval. Its record and its letter stay as they are."""
        user, revision, given = self.step("withdraw", ReasonSerializer)
        decisions.withdraw(user, revision, given["reason"])
        return self.shown()

    @extend_schema(request=AssignSerializer)
    @action(detail=True, methods=["post"])
    def assign(self, request: Request, pk: str) -> Response:
        """Surveyors are named by username. Naming a `countersigner` makes a countersignature necessary."""
        user, revision, given = self.step("assign", AssignSerializer)
        kept = {name: getattr(revision, name) for name in ("surveyor", "countersigner", "due")}
        assignments.assign(user, revision, **kept | given)
        return self.shown()

    @extend_schema(parameters=[SinceSerializer], responses=ChangesSerializer)
    @action(detail=True)
    def changes(self, request: Request, pk: str) -> Response:
        """What changed in the inputs and in every margin, since an earlier revision or her lead ship's."""
        revision, query = self.get_object(), SinceSerializer(data=request.query_params)
        query.is_valid(raise_exception=True)
        others = [
            other
            for other in changes.comparable(caller(request), revision)
            if query.validated_data.get("since") in (None, other.pk)
        ]
        if not others:
            raise NotFound(msg("There is no earlier revision to compare with."))
        results = (
            papers.result_of(others[0]) if others[0].run and others[0].run.verdict else None,
            papers.result_of(revision),
        )
        return Response(ChangesSerializer(changes.between(others[0], revision, results)).data)


class Workload(APIView):
    @extend_schema(responses=LoadSerializer(many=True))
    def get(self, request: Request) -> Response:
        """What each surveyor has in hand. For the society only."""
        if caller(request).is_yard:
            raise NotFound(msg("There is nothing at this address."))
        return Response(LoadSerializer(assignments.workload(), many=True).data)
