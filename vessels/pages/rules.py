"""The rule library, a revision's rule sets and terms, and the flag states' criteria."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from criteria import Result, Terms
from criteria.booklet.terms import Allowed, FlagRules
from criteria.messages import msg
from criteria.rules.listing import rule_library
from vessels import workflow
from vessels.models import FlagRuleSet
from vessels.pages.controls import Builder
from vessels.pages.lookup import administrator_of, result_of, revision_for, user_of
from vessels.services import checks, terms
from vessels.text.formatting import rule_set_title
from vessels.text.language import say


def _library() -> list[Any]:
    return rule_library(Terms.from_data({"flag_rules": terms.flag_rules()}))


def library(request: HttpRequest) -> HttpResponse:
    return render(request, "rules.html", {"rule_sets": _library(), "flag_sets": FlagRuleSet.objects.all()})


def _due(result: Result) -> list[dict[str, Any]]:
    """One row for each rule set and outcome, with the conditions that share it."""
    titles = {each.id: each.title for each in result.applicability} | {each.id: each.title for each in result.rule_sets}
    rows: dict[tuple[str, str, str | None], dict[str, Any]] = {}
    for entry in result.due:
        title = titles.get(entry.rule_set) or rule_set_title(entry.rule_set)
        blank: dict[str, Any] = {"title": title, "status": entry.status, "reason": entry.reason, "conditions": []}
        row = rows.setdefault((entry.rule_set, entry.status, entry.reason), blank)
        if entry.condition:
            row["conditions"].append(entry.condition)
    return list(rows.values())


def rule_sets(request: HttpRequest, pk: int) -> HttpResponse:
    user, revision, refusal = user_of(request), revision_for(request, pk), None
    ids, reason = [rule_set.id for rule_set in _library()], request.POST.get("reason", "")
    conditions = list(revision.conditions.values_list("name", flat=True))
    listed = [name for name in revision.data.get("rule_sets") or () if name not in ids]
    builder = Builder({"added": ids, "waived": ids + listed, "roll_angles.condition": conditions})
    if request.method == "POST":
        form = builder.from_post(Allowed, request.POST)
        if (refusal := form.refusal_of(lambda data: checks.allow(user, revision, data, reason))) is None:
            messages.success(request, say(msg("The terms are recorded, and the booklet is being checked again.")))
            return redirect(revision)
    else:
        last = revision.allowances.last() or terms.earlier_allowance(revision)
        form = builder.from_data(Allowed, last.data if last else {})
    result = result_of(revision)
    context = {
        "revision": revision,
        "tab": "rule_sets",
        "result": result,
        "offered": terms.offered_again(revision),
        "due": _due(result) if result else [],
        "waived": revision.run.terms.get("waived", []) if revision.run else [],
        "refusal": refusal,
        "reason": reason,
    }
    context |= {"form": form, "may_allow": "review" in workflow.actions_for(user, revision)}
    return render(request, "review/rule_sets.html", context, status=refusal.status if refusal else 200)


def flag_rules(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    user, refusal = administrator_of(request), None
    row = get_object_or_404(FlagRuleSet, pk=pk) if pk else None
    in_use = "in_use" in request.POST if request.method == "POST" else getattr(row, "in_use", True)
    if request.method == "POST":
        form = Builder({}).from_post(FlagRules, request.POST)
        if (refusal := form.refusal_of(lambda data: terms.save_flag_rules(user, data, row, in_use))) is None:
            return redirect("rules")
    else:
        form = Builder({}).from_data(FlagRules, row.data if row else {})
    context = {"form": form, "refusal": refusal, "in_use": in_use}
    return render(request, "flag_rules.html", context, status=refusal.status if refusal else 200)
