"""The society's terms for a revision's check: what the surveyor has allowed, and the flag states' criteria."""

import math
from typing import Any

from django.db import transaction

from criteria import BookletError, Problem, Terms
from criteria.booklet.terms import Allowed, FlagRules
from criteria.booklet.vessel import Vessel
from criteria.messages import msg, sentences
from criteria.phrases import nearest_name
from criteria.rules import library
from criteria.rules.applicability import flag_reason
from criteria.rules.catalogue import titles
from vessels.models import Allowance, FlagRuleSet, Revision, User
from vessels.refusals import NotAllowed, Refusal
from vessels.services import log

RULE_WIND_PRESSURE = 504  # Pa, TL 26 B.11


def flag_rules() -> list[dict[str, Any]]:
    return list(FlagRuleSet.objects.filter(in_use=True).values_list("data", flat=True))


def earlier_allowance(revision: Revision) -> Allowance | None:
    """The last terms that a surveyor set for this vessel before this revision."""
    earlier = Allowance.objects.filter(revision__in=revision.series)
    return (earlier.filter(revision__number__lt=revision.number) if revision.number else earlier).last()


def allowance_of(revision: Revision) -> Allowance | None:
    """Its own terms, or else those of her earlier ones that tighten the check. The latter are not stored."""
    if own := revision.allowances.last():
        return own
    if (earlier := earlier_allowance(revision)) is None:
        return None
    kept = {name: earlier.data[name] for name in ("added", "mandatory") if name in earlier.data}
    if earlier.data.get("wind_pressure", 0) > RULE_WIND_PRESSURE:
        kept["wind_pressure"] = earlier.data["wind_pressure"]
    return Allowance(data=kept, reason=earlier.reason) if kept else None


def offered_again(revision: Revision) -> list[str]:
    """In words, her earlier terms that may ease the check. They count only if a surveyor sets them again."""
    if revision.allowances.exists() or (earlier := earlier_allowance(revision)) is None:
        return []
    kept = getattr(allowance_of(revision), "data", {})
    easing = Terms.from_data({name: value for name, value in earlier.data.items() if name not in kept})
    return easing.in_words(titles(easing))


def have_changed(revision: Revision) -> bool:
    """Since its check was queued. A flag state's criteria count only where they concern her."""
    assert revision.run is not None
    then, now = dict(revision.run.terms), in_force(revision)
    old, new = ({rules["id"]: rules for rules in side.pop("flag_rules", [])} for side in (then, now))
    changed = {name for name in old | new if old.get(name) != new.get(name)}
    if then != now or not changed:
        return then != now
    if not revision.run.overview:
        return True
    used = {each["id"] for each in revision.run.overview["rule_sets"]}
    used |= set((revision.data.get("limiting_kg") or {}).get("rule_sets") or ())
    stated = Vessel.model_validate(revision.data["vessel"])
    added = (FlagRules.from_data(new[name]) for name in changed if name in new)
    return bool(changed & used) or any(_may_apply(rules, stated) for rules in added)


def _may_apply(rules: FlagRules, stated: Vessel) -> bool:
    """The check may settle on another length than the one stated, but not on one far from her perpendiculars."""
    lengths = (stated.length, 0.9 * stated.lpp, 1.1 * stated.lpp)
    if max(lengths) < rules.length_min or min(lengths) > (rules.length_max or math.inf):
        return False
    return flag_reason(rules.model_copy(update={"length_min": 0.0, "length_max": None}), stated)[0]


def in_force(revision: Revision) -> dict[str, Any]:
    """As a run stores them. Whatever applies is enforced, so a booklet's own list can only add to its check."""
    allowed = allowance_of(revision.approved_booklet or revision)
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
