"""Numbers with their units, directions and statuses, as the reader reads them. For pages and documents alike."""

from collections.abc import Sequence
from datetime import date, datetime
from typing import Any

from django.utils import dateformat, timezone
from django.utils.translation import gettext as _

from criteria import phrases
from criteria.messages import msg, typed
from criteria.result import scope_words as scopes_in_words
from criteria.result.condition import LoadItem
from criteria.result.criterion import Criterion
from criteria.result.damage import DamageResult
from criteria.rules.library import RULE_SETS
from vessels.text.language import decimals, lowered, say

UNKNOWN = "–"
STAGES = {"final": msg("Final"), "preliminary": msg("Preliminary")}
SCOPES = {"intact": msg("Intact stability"), "damage": msg("Damage stability")}
COVERS = {
    "conditions": msg("Named loading conditions"),
    "limit_curves": msg("Limit curves"),
    "both": msg("Conditions and limit curves"),
}
STATUSES = {
    "pass": msg("Pass"),
    "fail": msg("Fail"),
    "incomplete": msg("Incomplete"),
    "not_checked": msg("Not checked"),
    "not_applicable": msg("Not applicable"),
    "error": msg("Error"),
    "warning": msg("Warning"),
    "note": msg("Note"),
}
DRAUGHTS = {"deepest": msg("Deepest"), "partial": msg("Partial"), "light": msg("Light")}
POINTS = {"deck": msg("Deck"), "unprotected": msg("Unprotected"), "weathertight": msg("Weathertight")}


def _written(text: str) -> str:
    return decimals(text).replace("-", "−")


def figure(value: float | None, unit: str = "") -> str:
    return UNKNOWN if value is None else _written(phrases.figure(value, unit))


def quantity(value: float | None, unit: str = "") -> str:
    return UNKNOWN if value is None else _written(phrases.quantity(value, unit))


def signed(value: float | None, unit: str = "") -> str:
    """A shortfall keeps its minus sign even where it rounds to nothing."""
    if value is None:
        return UNKNOWN
    return ("−" if value < -1e-9 else "+") + quantity(abs(value), unit)


def requirement(criterion: Criterion) -> str:
    if criterion.required is None:
        return UNKNOWN
    return f"{'≥' if criterion.limit == 'min' else '≤'} {quantity(criterion.required, criterion.unit)}"


def margin(criterion: Criterion) -> str:
    share = criterion.margin_share
    if share is None:
        return signed(criterion.margin, criterion.unit) if criterion.margin is not None else ""
    sign = "−" if criterion.status == "fail" else "+"
    places = 1 if abs(share) < 0.1 else 0
    return decimals(f"{sign}{100 * abs(share):.{places}f} %")


def trim_words(trim: float | None) -> str:
    return UNKNOWN if trim is None else say(phrases.trim_words(trim))


def heel_words(heel: float | None) -> str:
    return UNKNOWN if heel is None else say(phrases.heel_words(heel))


def offset_words(y: float | None) -> str:
    return UNKNOWN if y is None else say(phrases.offset_words(y))


def cell(value: float | str | None, places: int) -> str:
    if value is None:
        return UNKNOWN
    return say(value) if isinstance(value, str) else _written(f"{value:.{places}f}")


def status_words(status: str) -> str:
    return say(STATUSES[status])


def scope_name(scope: str) -> str:
    return say(scopes_in_words.NAMES[scope])


def in_conditions(names: Sequence[str]) -> str:
    """Where an assumption or a warning holds. Empty where it is of the whole ship."""
    return say(msg("In {conditions}.", conditions=phrases.quoted(names, most=12))) if names else ""


def type_name(choice: str) -> str:
    """The English of one of a field's choices. `tools.translations` puts each in the catalogue."""
    if choice in ("ap", "fp"):
        return choice.upper()
    return choice.replace("ro_ro", "ro-ro").replace("_", " ").capitalize()


def draught_name(name: str) -> str:
    """Of the subdivision index."""
    return say(DRAUGHTS[name])


def point_kind(kind: str) -> str:
    return say(POINTS.get(kind) or type_name(kind))


def rule_set_title(name: str) -> str:
    return RULE_SETS[name].title if name in RULE_SETS else typed(name)


def case_name(case: DamageResult) -> str:
    """Release 0.1 did not mark a yard's own names as such."""
    return case.name if case.origin == "yard" else say(case.name)


def basis_words(basis: str) -> str:
    return {
        "hull": _("Recalculated from the hull."),
        "tables": _("Recalculated from the tables."),
        "declared": _("The yard's own curve, not recalculated."),
    }[basis]


def item_name(item: LoadItem) -> str:
    return item.name if item.kind in ("weight", "tank") else say(item.name)


def scope_words(approval: dict[str, Any]) -> str:
    if "instrument" in approval:
        return say(msg("Loading instrument {program} {version}, type {type}", **approval["instrument"]))
    scopes = ", ".join(say(SCOPES[scope]) for scope in approval["scope"])
    return f"{scopes}; {lowered(say(COVERS[approval['covers']]))}"


def day(when: date | datetime) -> str:
    return dateformat.format(timezone.localtime(when) if isinstance(when, datetime) else when, "j F Y")


def moment(when: datetime) -> str:
    return dateformat.format(timezone.localtime(when), "j F Y, H:i T")
