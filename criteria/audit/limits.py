"""A condition against the ship's own limits."""

from criteria.booklet.model import Booklet
from criteria.booklet.vessel import Limits
from criteria.facts.established import SettledCondition
from criteria.messages import Message, msg
from criteria.phrases import heel_words, listing, quantity, trim_words
from criteria.result.criterion import Criterion
from criteria.stability.afloat import Afloat
from criteria.stability.from_tables import draught_in
from criteria.stability.tables import Tables
from criteria.stability.unknown import attempt, known, need

OVERLOAD_ALLOWANCE = 0.02
PLATING = 0.01  # of her draught: as much as a shell and appendages are likely to lift her
DRAUGHT_ROUNDING = 0.0005
LIST_ALLOWED = 1.0
THIN = 0.05


def check(afloat: Afloat, booklet: Booklet, criteria: list[Criterion]) -> None:
    _load_line(afloat, booklet)
    if booklet.limits:
        _own_limits(afloat, booklet.limits)
    if (heel := afloat.heel) is not None and abs(heel) > LIST_ALLOWED + 1e-9:
        message = msg(
            "She lies at {heel}. The initial list should not be over 1° (TL 26 B.8.4.17).", heel=heel_words(heel)
        )
        afloat.remark("condition.list", "warning", message, "heel")
    # A curve that merely ends at its limit has no margin to speak of.
    passed = [c for c in criteria if c.mandatory and c.status == "pass" and not c.at_least]
    if thin := [c for c in passed if c.margin_share is not None and c.margin_share < THIN]:
        margins = (
            msg("{criterion} by {margin}", criterion=c.label, margin=quantity(c.margin or 0, c.unit)) for c in thin
        )
        message = msg(
            "She passes with under 5 % to spare: {margins}. That is within the tolerance of the calculation.",
            margins=listing(margins),
        )
        afloat.remark("margin.thin", "warning", message, thin[0].id)


def _own_limits(afloat: Afloat, limits: Limits) -> None:
    draught, trim = known(afloat.draught), known(afloat.trim)
    if draught is None:
        return
    bounds = [(msg("draught"), draught, limits.draught_min, limits.draught_max)]
    if trim is not None:
        bounds += [(msg("draught aft"), draught + trim / 2, limits.draught_aft_min, None)]
        bounds += [(msg("draught forward"), draught - trim / 2, limits.draught_forward_min, None)]
        if limits.trims and not min(limits.trims) - DRAUGHT_ROUNDING <= trim <= max(limits.trims) + DRAUGHT_ROUNDING:
            message = msg(
                "The trim, {trim}, is outside the booklet's own limits of {least} to {most}.",
                trim=trim_words(trim),
                least=trim_words(min(limits.trims)),
                most=trim_words(max(limits.trims)),
            )
            afloat.remark("condition.outside_limits", "warning", message, "trim")
    for name, value, least, most in bounds:
        if least is not None and least - value > DRAUGHT_ROUNDING:
            asked = msg("at least {limit}", limit=quantity(least, "m"))
        elif most is not None and value - most > DRAUGHT_ROUNDING:
            asked = msg("at most {limit}", limit=quantity(most, "m"))
        else:
            continue
        message = msg(
            "The {name} is {value}, and the booklet itself asks for {asked}.",
            name=name,
            value=quantity(value, "m"),
            asked=asked,
        )
        afloat.remark("condition.outside_limits", "warning", message, "draught")


def load_line_of(afloat: Afloat) -> tuple[Message, float | None]:
    """The mark that this condition is held to."""
    vessel, condition = afloat.vessel, afloat.condition
    if vessel.timber_draught and isinstance(condition, SettledCondition) and condition.has_deck_timber:
        return msg("timber draught"), vessel.timber_draught
    if vessel.dredging_draught and condition.hopper:
        return msg("dredging draught"), vessel.dredging_draught
    return msg("summer draught"), vessel.summer_draught


def _load_line(afloat: Afloat, booklet: Booklet) -> None:
    (line, mark), draught = load_line_of(afloat), known(afloat.draught)
    if afloat.vessel.type == "floating_dock" or mark is None or draught is None:  # a dock is meant to be sunk
        return
    if mark != afloat.vessel.summer_draught and draught > (afloat.vessel.summer_draught or 0.0):
        message = msg("She is taken to have been assigned the {line} of {mark}.", line=line, mark=quantity(mark, "m"))
        afloat.assume("load_line.deeper_mark", message)
    over, plated = draught - mark, _draught_with_plating(afloat, booklet) if draught > mark else None
    if over > OVERLOAD_ALLOWANCE + 1e-9 and plated is not None and plated - mark <= OVERLOAD_ALLOWANCE + 1e-9:
        message = msg(
            "On her hull she floats at {draught}, which is {over} over the {line} of {mark}. Her own tables give "
            "{plated}, and were taken to include plating or appendages that the hull lacks. State those, to bear them out.",
            draught=quantity(draught, "m"),
            over=quantity(over, "m"),
            line=line,
            mark=quantity(mark, "m"),
            plated=quantity(plated, "m"),
        )
        afloat.remark("condition.overloaded", "warning", message, "draught")
        trusted = msg("She is within her load line only by her own tables, which are taken to include her shell.")
        afloat.assume("load_line.by_tables", trusted)
    elif over > DRAUGHT_ROUNDING:
        message = msg(
            "The draught of {draught} is {over} over the {line} of {mark}. Reduce the deadweight (TL 26 B.2.12.2).",
            draught=quantity(draught, "m"),
            over=quantity(over, "m"),
            line=line,
            mark=quantity(mark, "m"),
        )
        severity = "error" if over > OVERLOAD_ALLOWANCE + 1e-9 else "warning"
        afloat.remark("condition.overloaded", severity, message, "draught")  # type: ignore[arg-type]


def _draught_with_plating(afloat: Afloat, booklet: Booklet) -> float | None:
    """By her own tables, where she was floated on her hull and they differ by no more than a shell would."""
    if afloat.basis != "hull" or not booklet.hydrostatics:
        return None

    def by_tables() -> float:
        displacement = need(afloat.displacement) * booklet.water_density / afloat.water_density
        return draught_in(Tables(booklet), displacement, need(afloat.trim), afloat.vessel.lpp)

    draught = known(attempt(by_tables))
    return draught if draught is not None and draught >= (1 - PLATING) * need(afloat.draught) else None
