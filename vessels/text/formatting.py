"""Numbers with their units, directions and statuses, as the reader reads them. For pages and documents alike."""

from datetime import date, datetime
from typing import Any

from django.utils import dateformat, timezone
from django.utils.translation import gettext as _

from criteria import phrases
from criteria.result.condition import LoadItem
from criteria.result.criterion import Criterion
from vessels.text.language import decimals, say

UNKNOWN = "–"
STAGES = {"final": "Final", "preliminary": "Preliminary"}
SCOPES = {"intact": "Intact stability", "damage": "Damage stability"}
COVERS = {
    "conditions": "Named loading conditions",
    "limit_curves": "Limit curves",
    "both": "Conditions and limit curves",
}
STATUSES = {
    **{"pass": "Pass", "fail": "Fail", "incomplete": "Incomplete", "not_applicable": "Not applicable"},
    **{"error": "Error", "warning": "Warning", "note": "Note"},
}


def _written(text: str) -> str:
    return decimals(text).replace("-", "−")


def figure(value: float | None, unit: str = "") -> str:
    return UNKNOWN if value is None else _written(phrases.figure(value, unit))


def quantity(value: float | None, unit: str = "") -> str:
    return UNKNOWN if value is None else _written(phrases.quantity(value, unit))


def signed(value: float | None, unit: str = "") -> str:
    """A shortfall keeps its minus sign even where it rounds to nothing."""
    return UNKNOWN if value is None else ("−" if value < -1e-9 else "+") + quantity(abs(value), unit)


def requirement(criterion: Criterion) -> str:
    if criterion.required is None:
        return UNKNOWN
    return f"{'≥' if criterion.limit == 'min' else '≤'} {quantity(criterion.required, criterion.unit)}"


def margin(criterion: Criterion) -> str:
    share = criterion.margin_share
    if share is None:
        return signed(criterion.margin, criterion.unit) if criterion.margin is not None else ""
    return decimals(
        f"{'−' if criterion.status == 'fail' else '+'}{100 * abs(share):.{1 if abs(share) < 0.1 else 0}f} %"
    )


def trim_words(trim: float | None) -> str:
    return UNKNOWN if trim is None else say(phrases.trim_words(trim))


def heel_words(heel: float | None) -> str:
    return UNKNOWN if heel is None else say(phrases.heel_words(heel))


def offset_words(y: float | None) -> str:
    return UNKNOWN if y is None else say(phrases.offset_words(y))


def cell(value: float | str | None, places: int) -> str:
    return UNKNOWN if value is None else say(value) if isinstance(value, str) else _written(f"{value:.{places}f}")


def status_words(status: str) -> str:
    return say(STATUSES[status])


def basis_words(basis: str) -> str:
    return {
        "hull": _("Recalculated from the hull."),
        "tables": _("Recalculated from the tables."),
        "declared": _("The yard's own curve, not recalculated."),
    }[basis]


def item_name(item: LoadItem) -> str:
    return item.name if item.kind in ("weight", "tank") else say(item.name)


def scope_words(approval: dict[str, Any]) -> str:
    return f"{', '.join(say(SCOPES[scope]) for scope in approval['scope'])}; {say(COVERS[approval['covers']].lower())}"


def day(when: date | datetime) -> str:
    return dateformat.format(timezone.localtime(when) if isinstance(when, datetime) else when, "j F Y")


def moment(when: datetime) -> str:
    return dateformat.format(timezone.localtime(when), "j F Y, H:i T")
