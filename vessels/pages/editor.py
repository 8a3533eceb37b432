"""Adding and editing a draft's loading conditions."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.http import urlencode
from django.views.decorators.http import require_POST

from criteria.booklet.catalogue import RULE_SET_IDS
from criteria.booklet.conditions import Condition
from criteria.booklet.conventions import Conventions
from criteria.booklet.hull import HullFile
from criteria.messages import msg
from vessels import workflow
from vessels.models import FlagRuleSet, LoadingCondition, Revision
from vessels.pages.controls import Builder
from vessels.pages.lookup import revision_for, user_of
from vessels.services import revisions
from vessels.text.language import say


def builder_for(revision: Revision) -> Builder:
    spaces = [space["name"] for space in revision.data.get("spaces", [])]
    ids = [*RULE_SET_IDS, *FlagRuleSet.objects.values_list("name", flat=True)]
    in_hull_file = "hull" in revision.data and HullFile.model_validate(revision.data["hull"]).has_spaces
    return Builder({"rule_sets": ids} | ({} if in_hull_file else {"tanks.name": spaces, "hopper.name": spaces}))


def axes_of(revision: Revision) -> str:
    return Conventions.model_validate(revision.data.get("conventions", {})).in_words()


def edit(request: HttpRequest, pk: int, condition_id: int | None = None, copy: bool = False) -> HttpResponse:
    user, revision = user_of(request), revision_for(request, pk)
    source = get_object_or_404(revision.conditions, pk=condition_id) if condition_id else None
    builder, refusal = builder_for(revision), None
    if request.method == "POST":
        form = builder.from_post(Condition, request.POST)
        saved: list[LoadingCondition] = []
        refusal = form.refusal_of(
            lambda data: saved.append(revisions.save_condition(user, revision, data, None if copy else source))
        )
        if saved:
            return redirect(f"{revision.get_absolute_url()}?{urlencode({'condition': saved[0].name})}")
    else:
        workflow.require("edit", user, revision)
        stated: dict[str, Any] = source.data if source else {}
        if copy:  # the printed figures belong to the original
            stated = {**stated, "name": say(msg("{name} (copy)", name=stated["name"])), "declared": None}
        form = builder.from_data(Condition, stated)
    context = {"revision": revision, "form": form, "refusal": refusal, "axes": axes_of(revision)}
    context["title"] = msg("Edit “{name}”", name=source.name) if source and not copy else msg("Add a loading condition")
    return render(request, "editor/page.html", context, status=refusal.status if refusal else 200)


@require_POST
def remove(request: HttpRequest, pk: int, condition_id: int) -> HttpResponse:
    revision = revision_for(request, pk)
    revisions.remove_condition(user_of(request), get_object_or_404(revision.conditions, pk=condition_id))
    return redirect(revision)
