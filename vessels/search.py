"""Searching and filtering, for the pages and the API alike."""

from typing import Any, get_args

import django_filters as filters
from django.db.models import Q, QuerySet
from django.utils.translation import gettext_lazy as _

from criteria.booklet.vessel import VesselType
from criteria.phrases import fold
from vessels.models import Revision, Role, RunState, State, User, Vessel
from vessels.models.revisions import UNDER_REVIEW
from vessels.text.formatting import type_name

WAITING = "under_review"
TYPES = [(name, _(type_name(name))) for name in get_args(VesselType)]


def _matching(text: str, path: str) -> Q:
    return Q(*(Q(**{f"{path}search_text__contains": word}) for word in fold(text).split()))


class VesselFilter(filters.FilterSet):
    search = filters.CharFilter(method="by_words", label=_("Name, IMO number or yard"), max_length=200)
    type = filters.ChoiceFilter(label=_("Type"), choices=TYPES, empty_label=_("Any"))

    class Meta:
        model = Vessel
        fields: list[str] = []

    def by_words(self, queryset: QuerySet[Vessel], name: str, text: str) -> QuerySet[Vessel]:
        return queryset.filter(_matching(text, ""))


class RevisionFilter(filters.FilterSet):
    search = filters.CharFilter(method="by_words", label=_("Name, IMO number or yard"), max_length=200)
    state = filters.ChoiceFilter(
        method="by_state",
        label=_("State"),
        choices=[(WAITING, _("Under review")), *State.choices],
        empty_label=_("Any"),
    )
    surveyor = filters.ModelChoiceFilter(
        method="by_surveyor",
        label=_("Surveyor"),
        queryset=User.objects.filter(role=Role.SURVEYOR),
        to_field_name="username",
        empty_label=_("Any"),
        null_label=_("Not assigned"),
    )
    verdict = filters.ChoiceFilter(
        method="by_verdict",
        label=_("Verdict"),
        choices=[("pass", _("Pass")), ("fail", _("Fail")), ("incomplete", _("Incomplete")), ("none", _("No result"))],
        empty_label=_("Any"),
    )
    type = filters.ChoiceFilter(field_name="vessel__type", label=_("Type"), choices=TYPES, empty_label=_("Any"))
    vessel = filters.NumberFilter(field_name="vessel_id")
    yard = filters.NumberFilter(field_name="vessel__yard_id")

    class Meta:
        model = Revision
        fields: list[str] = []

    def by_words(self, queryset: QuerySet[Revision], name: str, text: str) -> QuerySet[Revision]:
        return queryset.filter(_matching(text, "vessel__"))

    def by_state(self, queryset: QuerySet[Revision], name: str, state: str) -> QuerySet[Revision]:
        return queryset.filter(state__in=UNDER_REVIEW if state == WAITING else [state])

    def by_surveyor(self, queryset: QuerySet[Revision], name: str, who: Any) -> QuerySet[Revision]:
        return queryset.filter(Q(surveyor=who) | Q(countersigner=who) if isinstance(who, User) else Q(surveyor=None))

    def by_verdict(self, queryset: QuerySet[Revision], name: str, verdict: Any) -> QuerySet[Revision]:
        return (
            queryset.exclude(run__state=RunState.DONE) if verdict == "none" else queryset.filter(run__verdict=verdict)
        )
