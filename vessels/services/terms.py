"""The society's terms for a revision's check: what the surveyor has allowed, and the flag states' criteria."""

from typing import Any

from django.db import transaction

from criteria import BookletError, Problem, Terms
from criteria.booklet.terms import Allowed, FlagRules
from criteria.messages import msg, sentences
from criteria.phrases import nearest_name
from criteria.rules import library
from vessels.models import FlagRuleSet, Revision, User
from vessels.refusals import NotAllowed, Refusal
from vessels.services import log


def flag_rules() -> list[dict[str, Any]]:
    return list(FlagRuleSet.objects.filter(in_use=True).values_list("data", flat=True))


def in_force(revision: Revision) -> dict[str, Any]:
    """As a run stores them. Whatever applies is enforced, so a booklet's own list can only add to its check."""
    allowed = (revision.approved_booklet or revision).allowances.last()
    stated = {**allowed.data, "reason": allowed.reason} if allowed else {}
    return {**stated, "enforce": True, "flag_rules": flag_rules()}


def validated(revision: Revision, data: Any) -> dict[str, Any]:
    if revision.is_instrument:
        raise Refusal(msg("A loading instrument is checked on the terms of its approved booklet."))
    try:
        allowed = Allowed.from_data(data)
    except BookletError as error:
        raise Refusal(msg("The terms were not saved."), error.problems) from None
    names = list(revision.conditions.values_list("name", flat=True))
    known = library.all_sets(Terms.from_data({"flag_rules": flag_rules()}))
    problems = [
        Problem(
            f"roll_angles[{index}].condition",
            sentences(msg("There is no such condition."), nearest_name(tested.condition, names)),
        )
        for index, tested in enumerate(allowed.roll_angles)
        if tested.condition not in names
    ]
    problems += [
        Problem("added", msg("The portal does not calculate the rule set “{name}”.", name=name))
        for name in allowed.added
        if name not in known
    ]
    problems += [
        Problem("waived", msg("“{name}” is both added and waived.", name=known[name].title if name in known else name))
        for name in allowed.waived
        if name in allowed.added
    ]
    if problems:
        raise Refusal(msg("The terms were not saved."), problems)
    return allowed.model_dump(mode="json", exclude_defaults=True)


@transaction.atomic
def save_flag_rules(user: User, data: Any, row: FlagRuleSet | None = None, in_use: bool = True) -> FlagRuleSet:
    """Results that are already made keep the criteria as they then stood."""
    if not user.is_administrator:
        raise NotAllowed(msg("Only an administrator may change the flag states' criteria."))
    try:
        rules = FlagRules.from_data(data)
    except BookletError as error:
        raise Refusal(msg("The criteria were not saved."), error.problems) from None
    row = row or FlagRuleSet()
    if FlagRuleSet.objects.filter(name=rules.id).exclude(pk=row.pk).exists():
        raise Refusal(
            msg("The criteria were not saved."),
            [Problem("id", msg("Another set has this identifier. Choose a new one."))],
        )
    row.name, row.data = rules.id, rules.model_dump(mode="json", exclude_unset=True)
    row.in_use, row.saved_by = in_use, user
    row.save()
    log.administered(
        user, msg("Saved the flag criteria “{name}”, SHA-256 {digest}", name=row, digest=log.digest([row.data, in_use]))
    )
    return row
