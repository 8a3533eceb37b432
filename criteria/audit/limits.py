"""A condition against the ship's own limits."""

from criteria.booklet.model import Booklet
from criteria.booklet.vessel import Limits
from criteria.phrases import heel_words, listing, quantity, trim_words
from criteria.result.criterion import Criterion
from criteria.stability.afloat import Afloat
from criteria.stability.unknown import known

OVERLOAD_ALLOWANCE = 0.02
DRAUGHT_ROUNDING = 0.0005
LIST_ALLOWED = 1.0
THIN = 0.05


def check(afloat: Afloat, booklet: Booklet, criteria: list[Criterion]) -> None:
    _load_line(afloat)
    if booklet.limits:
        _own_limits(afloat, booklet.limits)
    if (heel := afloat.heel) is not None and abs(heel) > LIST_ALLOWED + 1e-9:
        message = f"She lies at {heel_words(heel)}. The initial list should not be over 1° (TL 26 B.8.4.17)."
        afloat.remark("condition.list", "warning", message, "heel")
    thin = [
        c
        for c in criteria
        if c.mandatory and c.status == "pass" and c.margin_share is not None and c.margin_share < THIN
    ]
    # A curve that merely ends at its limit has no margin to speak of.
    if thin := [criterion for criterion in thin if "at least this" not in (criterion.reason or "")]:
        margins = listing(f"{c.label} by {quantity(c.margin or 0, c.unit)}" for c in thin)
        message = (
            f"She passes with under {THIN:.0%} to spare: {margins}. That is within the tolerance of the calculation."
        )
        afloat.remark("margin.thin", "warning", message, thin[0].id)


def _own_limits(afloat: Afloat, limits: Limits) -> None:
    draught, trim = known(afloat.draught), known(afloat.trim)
    if draught is None:
        return
    bounds = [("draught", draught, limits.draught_min, limits.draught_max)]
    if trim is not None:
        bounds += [("draught aft", draught + trim / 2, limits.draught_aft_min, None)]
        bounds += [("draught forward", draught - trim / 2, limits.draught_forward_min, None)]
        if limits.trims and not min(limits.trims) - DRAUGHT_ROUNDING <= trim <= max(limits.trims) + DRAUGHT_ROUNDING:
            allowed = " to ".join(map(trim_words, sorted(limits.trims)))
            message = f"The trim, {trim_words(trim)}, is outside the booklet's own limits of {allowed}."
            afloat.remark("condition.outside_limits", "warning", message, "trim")
    for name, value, least, most in bounds:
        for limit, beyond, word in ((least, -1, "least"), (most, 1, "most")):
            if limit is not None and beyond * (value - limit) > DRAUGHT_ROUNDING:
                message = f"The {name} is {value:.3f} m, and the booklet itself asks for at {word} {limit:.3f} m."
                afloat.remark("condition.outside_limits", "warning", message, "draught")


def _load_line(afloat: Afloat) -> None:
    vessel, condition, draught = afloat.vessel, afloat.condition, known(afloat.draught)
    lines = {
        "timber": condition.timber and vessel.timber_draught,
        "dredging": condition.hopper and vessel.dredging_draught,
    }
    line, summer = next(((name, mark) for name, mark in lines.items() if mark), ("summer", vessel.summer_draught))
    if condition.dock:  # a dock is meant to be sunk
        return
    if summer is None or draught is None or (over := draught - summer) <= DRAUGHT_ROUNDING:
        return
    afloat.remark(
        "condition.overloaded",
        "error" if over > OVERLOAD_ALLOWANCE + 1e-9 else "warning",
        f"The draught of {draught:.3f} m is {over:.3f} m over the {line} draught of {summer:.3f} m. "
        "Reduce the deadweight (TL 26 B.2.12.2).",
        "draught",
    )
