"""What the API takes and gives, apart from the booklet and the result, which are the engine's own models."""

from typing import Any, get_args

from drf_spectacular.utils import extend_schema_field, extend_schema_serializer
from rest_framework import serializers

from criteria.booklet.conditions import Condition
from criteria.booklet.terms import Allowed
from criteria.result.scopes import ScopeId, ScopeStatus
from vessels import workflow
from vessels.models import (
    ApiToken,
    CheckRun,
    ContentsMark,
    Decision,
    Document,
    Event,
    LoadingCondition,
    Revision,
    User,
    Vessel,
)
from vessels.services import waiting
from vessels.services.decisions import MAX_REASON


class UserSerializer(serializers.ModelSerializer[User]):
    organisation = serializers.CharField()

    class Meta:
        model = User
        fields = ["username", "first_name", "last_name", "email", "role", "organisation"]


class PasswordSerializer(serializers.Serializer[Any]):
    old_password = serializers.CharField(trim_whitespace=False)
    new_password = serializers.CharField(trim_whitespace=False)


class TokenSerializer(serializers.ModelSerializer[ApiToken]):
    token = serializers.CharField(read_only=True, required=False, help_text="Shown once, when the token is made.")

    class Meta:
        model = ApiToken
        fields = ["id", "name", "prefix", "created_at", "last_used_at", "revoked_at", "token"]
        read_only_fields = ["prefix", "last_used_at", "revoked_at"]


@extend_schema_serializer(component_name="RegisteredVessel")
class VesselSerializer(serializers.ModelSerializer[Vessel]):
    yard = serializers.CharField()

    class Meta:
        model = Vessel
        fields = ["id", "name", "imo_number", "type", "yard", "lead_ship"]


class EventSerializer(serializers.ModelSerializer[Event]):
    submission = serializers.IntegerField(source="revision_id")
    actor = serializers.CharField(allow_null=True)

    class Meta:
        model = Event
        fields = ["at", "action", "actor", "submission", "detail", "sha256"]


class CheckSerializer(serializers.ModelSerializer[CheckRun]):
    class Meta:
        model = CheckRun
        fields = ["id", "state", "progress", "engine", "error", "created_at", "finished_at"]


class FileSerializer(serializers.ModelSerializer[Document]):
    class Meta:
        model = Document
        fields = ["id", "name", "size", "sha256", "is_data"]


@extend_schema_field(Condition)  # type: ignore[arg-type]
class ConditionField(serializers.JSONField):
    pass


class StoredConditionSerializer(serializers.ModelSerializer[LoadingCondition]):
    condition = ConditionField(source="data")

    class Meta:
        model = LoadingCondition
        fields = ["id", "name", "condition"]


class DecisionSerializer(serializers.ModelSerializer[Decision]):
    decision = serializers.ChoiceField(Decision.Kind.values, source="kind")
    decided_by = serializers.CharField(source="record.username")

    class Meta:
        model = Decision
        fields = ["decision", "reason", "verdict", "decided_by", "decided_at", "tracking_number", "record"]


class SisterSerializer(serializers.Serializer[Any]):
    name = serializers.CharField(max_length=200)
    imo_number = serializers.CharField(max_length=20, default="", allow_blank=True)


class ScopeOutcomeSerializer(serializers.Serializer[Any]):
    id = serializers.ChoiceField(get_args(ScopeId))
    status = serializers.ChoiceField(get_args(ScopeStatus))
    reason = serializers.CharField()


class StandingSerializer(serializers.Serializer[Any]):
    open_remarks = serializers.IntegerField(source="open", help_text="Notes are not counted.")
    answered_remarks = serializers.IntegerField(source="answered")
    waiting_for = serializers.ListField(child=serializers.ChoiceField(["yard", "surveyor", "countersigner"]))

    def get_attribute(self, instance: Revision) -> waiting.Standing:
        return waiting.standing_of(instance)


class SubmissionSerializer(serializers.ModelSerializer[Revision]):
    vessel = VesselSerializer()
    revision = serializers.IntegerField(source="number", allow_null=True)
    check = CheckSerializer(source="run")
    verdict = serializers.SerializerMethodField()
    scopes = ScopeOutcomeSerializer(
        source="run.scopes",
        many=True,
        help_text="What the verdict speaks of. Empty with no result, or one of release 0.1.",
    )
    surveyor = serializers.CharField(allow_null=True)
    countersigner = serializers.CharField(allow_null=True)
    actions = serializers.SerializerMethodField()
    standing = StandingSerializer(read_only=True)
    out_of_date = serializers.BooleanField(source="is_out_of_date", help_text="Of an instrument, by its booklet.")

    class Meta:
        model = Revision
        fields = ["id", "vessel", "revision", "state", "verdict", "scopes", "check", "surveyor", "actions"]
        fields += ["booklet_sha256", "created_at", "submitted_at", "due", "countersigner"]
        fields += ["kind", "approved_booklet", "instrument", "out_of_date", "standing"]

    def get_verdict(self, revision: Revision) -> str | None:
        return revision.run.verdict or None if revision.run else None

    def get_actions(self, revision: Revision) -> list[str]:
        return workflow.actions_for(self.context["request"].user, revision)


class SubmissionDetailSerializer(SubmissionSerializer):
    files = FileSerializer(source="documents", many=True)
    decision = DecisionSerializer(allow_null=True)

    class Meta(SubmissionSerializer.Meta):
        fields = [*SubmissionSerializer.Meta.fields, "files", "decision"]


class UploadSerializer(serializers.Serializer[Any]):
    files = serializers.ListField(
        child=serializers.FileField(allow_empty_file=True),
        help_text="The booklet data, as JSON or in our workbook, with the files that it names and its PDF.",
    )


class SubmitSerializer(serializers.Serializer[Any]):
    same_vessel = serializers.BooleanField(
        default=False, help_text="Confirms a change of her name, type or dimensions."
    )


class NewSubmissionSerializer(UploadSerializer, SubmitSerializer):
    draft = serializers.BooleanField(default=False, help_text="Check it, but do not submit it yet.")
    vessel = serializers.IntegerField(required=False, help_text="Left out: found by IMO number or name, or made.")


class TrimSerializer(serializers.Serializer[Any]):
    trim = serializers.FloatField(default=0.0, help_text="Metres by the stern.")


class WhatIfSerializer(serializers.Serializer[Any]):
    condition = ConditionField(help_text="In the booklet's own axes.")
    vcg = serializers.FloatField(required=False, help_text="Puts the solid KG here, whatever the weights add up to.")


class TrialSerializer(serializers.Serializer[Any]):
    status = serializers.ChoiceField(["pass", "fail", "incomplete"], help_text="An error among the findings fails it.")
    scopes = ScopeOutcomeSerializer(many=True)
    assumptions = serializers.ListField(child=serializers.DictField())
    condition = serializers.DictField(help_text="As one of a result's conditions.")
    findings = serializers.ListField(child=serializers.DictField())


class LightshipEntrySerializer(serializers.Serializer[Any]):
    submission = serializers.IntegerField(source="revision.pk")
    mass = serializers.FloatField(source="lightship.mass")
    lcg = serializers.FloatField(source="lightship.lcg")
    vcg = serializers.FloatField(source="lightship.vcg")
    inclined = serializers.BooleanField()
    outcome = serializers.CharField(source="ruling.outcome", allow_null=True, help_text="Against the last approved.")


class ContentsSerializer(serializers.Serializer[Any]):
    clause = serializers.CharField()
    title = serializers.CharField(read_only=True)
    proof = serializers.CharField(read_only=True, allow_null=True, help_text="What in the data proves it.")
    mark = serializers.ChoiceField(ContentsMark.Mark.values, allow_blank=True, help_text="The surveyor's.")


@extend_schema_field(Allowed)  # type: ignore[arg-type]
class AllowedField(serializers.JSONField):
    pass


class TermsSerializer(serializers.Serializer[Any]):
    terms = AllowedField(source="data")
    reason = serializers.CharField(max_length=MAX_REASON)
