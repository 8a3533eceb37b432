"""The side area above the waterline, and its centre."""

from collections.abc import Callable

from criteria.booklet.conditions import Weight
from criteria.booklet.model import Booklet
from criteria.facts import wind
from criteria.facts.wind import Profile, Sail
from criteria.messages import msg, quantity
from criteria.stability.afloat import Afloat, Windage
from criteria.stability.tables import Column
from criteria.stability.unknown import Incomplete, known, need

BARE_HULL = msg(
    "No wind profile is given, so the wind area was taken from the hull alone. Deckhouses, masts and deck cargo are "
    "missing from it: add the profile."
)
DECK_CARGO = 0.02  # of the displacement
STANDS_PROUD = 1.0  # m of its centre above the deck


def windage_of(afloat: Afloat, booklet: Booklet, side_view: Callable[[], Profile] | None = None) -> Windage:
    """From the condition's own figures or profile, else the booklet's profile, else its table, else the hull."""
    condition, stow = afloat.condition, wind.stow_of(afloat.condition)
    profile = condition.wind_profile or booklet.wind_profile
    if not (condition.wind or profile or booklet.wind_areas or side_view):
        raise Incomplete(
            msg("No wind area is given. Add a wind profile, a table of wind areas or the condition's wind.")
        )
    side = side_view() if side_view else wind.least_side(booklet.vessel)
    deck_cargo = _highest_on_deck(afloat)
    if condition.wind:
        sail, source = Sail(condition.wind.area, condition.wind.height), msg("stated for the condition")
    elif profile:
        if deck_cargo and deck_cargo.vcg > max(z for _, z in profile):
            _refuse_for(afloat, deck_cargo, "wind_profile")
        return _from_profile(afloat, profile, side)
    elif booklet.wind_areas:
        sail, source = _tabled(afloat, booklet), msg("from the table of wind areas")
    else:
        return Windage(*_above_water(afloat, side, *stow), msg("from the bare hull"), BARE_HULL)
    if sail.height <= (draught := need(afloat.draught)):
        raise Incomplete(
            msg(
                "The centre of the wind area, {height}, is not above the waterline at {draught}. Measure it from the "
                "baseline.",
                height=quantity(sail.height, "m", 2),
                draught=quantity(draught, "m", 2),
            )
        )
    if stow and not condition.wind:
        sail, source = sail.plus(*_above_water(afloat, *stow)), msg("from the table of wind areas, with the timber")
    shown = _above_water(afloat, side, *stow)
    if (
        deck_cargo
        and deck_cargo.vcg > booklet.vessel.depth + STANDS_PROUD
        and _is_her_side_alone(sail, shown, side_view)
    ):
        _refuse_for(afloat, deck_cargo, "wind_area")
    if wind.falls_short(sail, shown, draught):
        message = msg(
            "The wind area is given as {stated} with its centre at {height}, but her side alone shows {shown} with its "
            "centre at {centre}. That was used, and it has no deckhouses or masts in it. Correct the wind area.",
            stated=quantity(sail.area, "m²"),
            height=quantity(sail.height, "m", 2),
            shown=quantity(shown.area, "m²"),
            centre=quantity(shown.height, "m", 2),
        )
        afloat.remark("facts.contradicted", "warning", message, "wind_area")
        afloat.assume(
            "windage.from_her_side", msg("The wind area is that of her side alone, with no deckhouses or masts.")
        )
        return Windage(*shown, msg("from her side, which is more than is stated"))
    return Windage(*sail, source)


def _above_water(afloat: Afloat, *profiles: Profile) -> Sail:
    return wind.above_water(profiles, need(afloat.draught), known(afloat.trim) or 0.0, afloat.vessel.lpp)


def _tabled(afloat: Afloat, booklet: Booklet) -> Sail:
    table = Column(msg("wind areas"), "draught", ((row.draught, [row.area, row.height]) for row in booklet.wind_areas))
    return Sail(*table.row(need(afloat.draught)).tolist())


def _from_profile(afloat: Afloat, profile: Profile, side: Profile) -> Windage:
    draught, trim, stow = need(afloat.draught), known(afloat.trim) or 0.0, wind.stow_of(afloat.condition)
    gap = min(z - draught - trim * (0.5 - x / afloat.vessel.lpp) for x, z in profile)
    if gap > 0.02:
        raise Incomplete(
            msg(
                "The wind profile stops {gap} above the waterline. Draw it down to the keel.", gap=quantity(gap, "m", 2)
            )
        )
    if (drawn := _above_water(afloat, profile)).area <= 0:
        raise Incomplete(msg("No part of the wind profile is above the waterline. Measure z from the baseline."))
    if wind.falls_short(drawn, _above_water(afloat, profile, side), draught):
        # It is drawn in other axes, or of another ship, so nothing above her deck can be placed either.
        message = msg("The wind profile leaves out part of her own side. Redraw it in the booklet's axes.")
        afloat.remark("facts.contradicted", "warning", message, "wind_profile")
        raise Incomplete(message)
    if stow:
        return Windage(
            *_above_water(afloat, profile, *stow), msg("from the profile and the timber, above the waterline")
        )
    return Windage(*drawn, msg("from the profile above the waterline"))


def _highest_on_deck(afloat: Afloat) -> Weight | None:
    """Of the heavy weights above her deck, but for a stow of timber, whose size is known."""
    condition, least = afloat.condition, DECK_CARGO * (known(afloat.displacement) or 0.0)
    stowed = condition.timber.cargo if condition.timber and condition.timber.stow else None
    on_deck = [w for w in condition.weights if w.mass > least and w.vcg > afloat.vessel.depth and w.name != stowed]
    if on_deck:
        message = msg("She has heavy weights above her deck. The wind area that is stated is taken to include them.")
        afloat.assume("windage.deck_cargo", message)
    return max(on_deck, key=lambda weight: weight.vcg, default=None)


def _is_her_side_alone(stated: Sail, side: Sail, side_view: Callable[[], Profile] | None) -> bool:
    return stated.area < 1.02 * side.area / (1 if side_view else wind.SIDE_SHARE)


def _refuse_for(afloat: Afloat, cargo: Weight, name: str) -> None:
    """Only the yard knows the cargo's size, so there is no harder value to use."""
    message = msg(
        'The wind area leaves out "{weight}", which is above her deck. Give one that includes it.', weight=cargo.name
    )
    afloat.remark("facts.contradicted", "warning", message, name)
    raise Incomplete(message)
