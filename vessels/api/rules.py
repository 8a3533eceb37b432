"""The rule library, and the flag states' criteria in it."""

from typing import Any

from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers, viewsets
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from criteria import Terms
from criteria.booklet.terms import FlagRules
from criteria.result.base import Reported
from criteria.rules.listing import ListedRuleSet, rule_library
from vessels.api.accounts import caller, validated
from vessels.models import FlagRuleSet
from vessels.services import terms


class RuleLibrary(Reported):
    results: list[ListedRuleSet]


class Library(APIView):
    @extend_schema(responses=RuleLibrary)
    def get(self, request: Request) -> Response:
        """Every criterion, with its limit, clause, edition and chosen reading."""
        listed = rule_library(Terms.from_data({"flag_rules": terms.flag_rules()}))
        return Response(RuleLibrary(results=listed).model_dump(mode="json"))


@extend_schema_field(FlagRules)  # type: ignore[arg-type]
class FlagRulesField(serializers.JSONField):
    pass


class FlagRuleSetSerializer(serializers.ModelSerializer[FlagRuleSet]):
    rules = FlagRulesField(source="data")

    class Meta:
        model = FlagRuleSet
        fields = ["id", "rules", "in_use", "saved_at"]


class FlagRuleSets(viewsets.ReadOnlyModelViewSet[FlagRuleSet]):
    """Administrators add and change them. One is withdrawn by setting `in_use` false."""

    serializer_class = FlagRuleSetSerializer
    queryset = FlagRuleSet.objects.all()

    def save(self, request: Request, row: FlagRuleSet | None) -> Any:
        given = validated(FlagRuleSetSerializer, request)
        return self.get_serializer(
            terms.save_flag_rules(caller(request), given["data"], row, given.get("in_use", True))
        ).data

    def create(self, request: Request) -> Response:
        return Response(self.save(request, None), 201)

    def update(self, request: Request, pk: str) -> Response:
        return Response(self.save(request, self.get_object()))
