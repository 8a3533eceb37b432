"""A submission's remarks."""

from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import mixins, serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from criteria.messages import msg
from vessels import workflow
from vessels.api.accounts import caller, validated
from vessels.api.contents import Contents
from vessels.api.serializers import EventSerializer
from vessels.models import Remark
from vessels.refusals import NotFound
from vessels.services import remarks

MOST_AT_ONCE = 500


class RemarkSerializer(serializers.ModelSerializer[Remark]):
    author = serializers.CharField()
    thread = EventSerializer(many=True)
    steps = serializers.SerializerMethodField()

    class Meta:
        model = Remark
        fields = ["id", "number", "kind", "state", "internal", "text", "finding", "condition", "criterion", "document"]
        fields += ["page", "accepted_because", "raised_on", "author", "created_at", "thread", "steps"]

    def get_steps(self, remark: Remark) -> list[str]:
        return workflow.steps_for(self.context["request"].user, self.context["view"].revision(), remark)


class NewRemarkSerializer(serializers.ModelSerializer[Remark]):
    text = serializers.CharField(max_length=remarks.MAX_TEXT)
    page = serializers.IntegerField(min_value=1, max_value=100_000, required=False)
    send = serializers.BooleanField(default=False, help_text="Send it to the yard at once, and not keep it as a draft.")

    class Meta:
        model = Remark
        fields = ["text", "kind", "internal", "condition", "criterion", "document", "page", "send"]


class FromFindingSerializer(serializers.Serializer[Any]):
    finding = serializers.IntegerField(min_value=0, help_text="Its place among the result's findings, from 0.")
    check = serializers.IntegerField(required=False)


class FromFindingsSerializer(serializers.Serializer[Any]):
    findings = serializers.ListField(
        child=serializers.IntegerField(min_value=0),
        max_length=MOST_AT_ONCE,
        help_text="Their places among the result's findings, from 0.",
    )
    check = serializers.IntegerField(required=False)
    send = serializers.BooleanField(default=False, help_text="Send them to the yard at once, in one email.")


class DraftsSerializer(serializers.Serializer[Any]):
    remarks = serializers.ListField(
        child=serializers.IntegerField(min_value=1, max_value=2**31 - 1),
        max_length=MOST_AT_ONCE,
        help_text="Their ids, in the order in which they are to be numbered.",
    )


class RemarkStepSerializer(serializers.Serializer[Any]):
    text = serializers.CharField(default="", allow_blank=True, max_length=remarks.MAX_TEXT)
    kind = serializers.ChoiceField(Remark.Kind.values, required=False, help_text="For `edit`.")


class Remarks(mixins.RetrieveModelMixin, Contents):
    """Those raised on this revision, and those that it inherited. A yard sees no draft and no internal note."""

    serializer_class = RemarkSerializer
    queryset = Remark.objects.none()

    def get_queryset(self) -> QuerySet[Remark]:
        return remarks.of(caller(self.request), self.revision())

    def show(self, remark: Remark, status: int = 200) -> Response:
        return Response(self.get_serializer(self.get_queryset().get(pk=remark.pk)).data, status)

    def show_all(self, made: list[Remark], status: int = 200) -> Response:
        fresh = self.get_queryset().in_bulk([remark.pk for remark in made])
        return Response(self.get_serializer([fresh[remark.pk] for remark in made], many=True).data, status)

    @extend_schema(request=NewRemarkSerializer, responses={201: RemarkSerializer})
    def create(self, request: Request, submission_id: int) -> Response:
        workflow.require("remark", caller(request), self.revision())
        given = validated(NewRemarkSerializer, request)
        send = given.pop("send")
        return self.show(remarks.add(caller(request), self.revision(), remarks.Draft(**given), send), 201)

    @extend_schema(request=FromFindingSerializer, responses={201: RemarkSerializer})
    @action(detail=False, methods=["post"], url_path="from-finding")
    def from_finding(self, request: Request, submission_id: int) -> Response:
        """A draft remark in a finding's words."""
        revision, given = self.revision(), validated(FromFindingSerializer, request)
        return self.show(remarks.from_finding(caller(request), revision, given["finding"], given.get("check")), 201)

    @extend_schema(request=FromFindingsSerializer, responses={201: RemarkSerializer(many=True)})
    @action(detail=False, methods=["post"], url_path="from-findings", pagination_class=None)
    def from_findings(self, request: Request, submission_id: int) -> Response:
        """A remark for each finding, or none at all. A finding that already has its remark gives that one."""
        revision, given = self.revision(), validated(FromFindingsSerializer, request)
        made = remarks.from_findings(caller(request), revision, given["findings"], given.get("check"), given["send"])
        return self.show_all(made, 201)

    @extend_schema(request=DraftsSerializer, responses=RemarkSerializer(many=True))
    @action(detail=False, methods=["post"], pagination_class=None)
    def send(self, request: Request, submission_id: int) -> Response:
        """Sends all of these drafts, or none. The yard gets one email."""
        revision, given = self.revision(), validated(DraftsSerializer, request)
        return self.show_all(remarks.send_together(caller(request), revision, given["remarks"]))

    @extend_schema(
        operation_id="submissions_remarks_step",
        request=RemarkStepSerializer,
        parameters=[
            OpenApiParameter("step", location="path", enum=[step for step in workflow.REMARK_STEPS if step != "delete"])
        ],
    )
    @action(detail=True, methods=["post"], url_path="<slug:step>")
    def step(self, request: Request, submission_id: int, pk: int, step: str) -> Response:
        """One of the remark's `steps`. `accept` closes it as an accepted deviation; `note` is internal."""
        remark, given = self.get_object(), validated(RemarkStepSerializer, request)
        if step not in workflow.REMARK_STEPS or step == "delete":
            raise NotFound(msg("There is nothing at this address."))
        return self.show(remarks.take(caller(request), self.revision(), remark, step, **given))

    def perform_destroy(self, instance: Remark) -> None:
        remarks.take(caller(self.request), self.revision(), instance, "delete")
