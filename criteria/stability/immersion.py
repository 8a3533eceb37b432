"""The angles at which an opening and the deck edge dip, where no hull gives them."""

import math

import numpy as np

from criteria.booklet.vessel import Rim
from criteria.facts.established import Facts
from criteria.messages import msg, quantity
from criteria.stability import from_tables
from criteria.stability.afloat import NEVER, NOT_FOUND, Afloat
from criteria.stability.curve import Floats
from criteria.stability.tables import Tables
from criteria.stability.unknown import Unknown, attempt, known, need

SAME_DISPLACEMENT, LITTLE_DEEPER = 0.005, 0.03
NAMES = {"downflooding": msg("downflooding angle"), "deck_edge": msg("deck-edge angle")}
LABELS = {"downflooding": msg("Downflooding angle"), "deck_edge": msg("Deck-edge angle")}
# How far a stated angle may stand over that of a wall-sided ship, for flare and for the change of trim.
SPARE_ANGLE, SPARE_SHARE = 2.0, 0.2
RAISED_SIDE = 2.5  # times the angle at her moulded depth, that an enclosed side or a trunk could explain


def immersion_angle(afloat: Afloat, name: str, facts: Facts, tables: Tables, trim: float) -> float | Unknown:
    """From the hull, else the yard's table, else as declared. `name` is `downflooding` or `deck_edge`."""
    if (from_hull := getattr(afloat, f"{name}_angle")) is not NOT_FOUND:
        is_by_rims = name == "downflooding" and all(isinstance(o, Rim) for o in facts.booklet.openings if o.lets_sea_in)
        return _or_sooner(afloat, from_hull, tables, trim) if is_by_rims else from_hull
    angle = _tabled(afloat, name, tables, trim) if tables.immersion[name] else _declared(afloat, name, facts)
    if angle is None:
        return _unstated(afloat, name, facts)
    return angle if isinstance(angle, Unknown) else _held_to_her_points(afloat, name, angle, facts)


def _or_sooner(afloat: Afloat, by_rims: float | Unknown, tables: Tables, trim: float) -> float | Unknown:
    """Where the booklet lists no opening, its own angle may be that of one which dips before any recess does."""
    stated: float | Unknown | None = getattr(afloat.condition.declared, "downflooding_angle", None)
    if tables.immersion["downflooding"]:
        stated = _tabled(afloat, "downflooding", tables, trim)
    if stated is None or isinstance(by_rims, Unknown) or (not isinstance(stated, Unknown) and by_rims <= stated):
        return by_rims
    afloat.downflooding_opening = None
    return stated


def _tabled(afloat: Afloat, name: str, tables: Tables, trim: float) -> float | Unknown:
    from_tables.warn_of_trim(afloat, tables.immersion[name], trim, msg("immersion angles"))
    angle = attempt(lambda: tables.immersion_angle(name, need(afloat.displacement), trim))
    if not isinstance(angle, Unknown):
        afloat.show(f"{name}_angle", LABELS[name], angle, "°", msg("from the immersion angles"))
    return angle


def _declared(afloat: Afloat, name: str, facts: Facts) -> float | Unknown | None:
    field = f"{name}_angle"
    if (stated := getattr(afloat.condition.declared, field, None)) is None:
        return _as_in_her_other_conditions(afloat, name, facts)
    if afloat.basis != "declared":
        message = msg("The {angle} was not recalculated: the declared one was used.", angle=NAMES[name])
        afloat.remark("basis.declared_angle", "warning", message, field)
    afloat.copied.add(field)
    return float(stated)


def _as_in_her_other_conditions(afloat: Afloat, name: str, facts: Facts) -> float | Unknown | None:
    """A point that dips in one condition is there in all. Lighter, it dips later; much deeper, nothing tells when."""
    angles: dict[float, float] = {}
    for other in facts.conditions:
        if other.declared and (angle := getattr(other.declared, f"{name}_angle")) is not None:
            mass = max(other.mass or 0.0, other.declared.displacement or 0.0, 1e-6)
            angles[mass] = min(angle, angles.get(mass, NEVER))
    if not angles:
        return None
    masses, displacement = sorted(angles), known(afloat.displacement)
    if displacement is None or displacement > masses[-1] * (1 + LITTLE_DEEPER):
        return Unknown(
            msg(
                "The {angle} is declared only for lighter conditions. Declare it here too, or add a table of immersion "
                "angles.",
                angle=NAMES[name],
            )
        )
    message = msg("Where no {angle} is declared, it is taken from the conditions that declare one.", angle=NAMES[name])
    afloat.assume(f"{name}_angle.from_other_conditions", message)
    angle = float(np.interp(displacement, masses, [angles[mass] for mass in masses]))
    if (sinkage := (known(afloat.draught) or 0.0) * (displacement / masses[-1] - 1)) > 0.001:
        # As for a point a third of her breadth out. Over so little, any other is within the tolerance of the angle.
        lost = sinkage * math.cos(math.radians(angle)) ** 2 / (afloat.vessel.breadth / 3)
        angle = max(angle - math.degrees(lost), 0.0)
    return afloat.show(f"{name}_angle", LABELS[name], angle, "°", msg("from those declared, by displacement"))


def _unstated(afloat: Afloat, name: str, facts: Facts) -> float | Unknown:
    if name == "deck_edge":
        return Unknown(msg("No deck-edge angle is given. Add it to the immersion angles, or declare it."))
    if any(opening.lets_sea_in for opening in facts.booklet.openings):
        return Unknown(msg("Openings are given, but without a hull their angle cannot be found. Add immersion angles."))
    message = msg(
        "No unprotected opening or downflooding angle is given, so the GZ curve was not cut. State the openings that "
        "cannot be closed weathertight (TL 26 B.9.2.8)."
    )
    afloat.remark("openings.missing", "warning", message, "downflooding_angle")
    return NEVER


def _points(name: str, facts: Facts) -> Floats:
    if name == "deck_edge":
        return facts.deck_edge
    return np.array([opening.point for opening in facts.booklet.openings if opening.lets_sea_in]).reshape(-1, 3)


def _held_to_her_points(afloat: Afloat, name: str, stated: float, facts: Facts) -> float:
    """Until her bilge leaves the water, a point dips no later than it would on a wall-sided ship."""
    draught, vessel, points = known(afloat.draught), afloat.vessel, _points(name, facts)
    if draught is None or not len(points):
        return stated
    by_depth_alone = name == "deck_edge" and not (facts.booklet.deck_edge or facts.booklet.shapes.hull)
    # With no points, nothing is known of her sheer, so only her side amidships is evidence.
    x, y, z = (points[np.isclose(points[:, 0], vessel.lpp / 2)] if by_depth_alone else points).T
    heights = z - draught - (known(afloat.trim) or 0.0) * (0.5 - x / vessel.lpp)
    shown = max(float(np.degrees(np.arctan2(heights, np.abs(y))).min()), 0.0)
    bilge_out = math.degrees(math.atan(2 * draught / vessel.breadth))
    if stated <= shown + max(SPARE_ANGLE, SPARE_SHARE * shown) or shown > bilge_out:
        return stated
    if by_depth_alone and stated <= RAISED_SIDE * shown + SPARE_ANGLE:
        message = msg(
            "The deck-edge angle is given as {stated}, but at her moulded depth her side dips at about {shown}. The "
            "stated angle was used. Give the points of her deck edge, to bear it out.",
            stated=quantity(stated, "°"),
            shown=quantity(shown, "°"),
        )
        afloat.remark("facts.doubtful", "warning", message, "deck_edge_angle")
        afloat.assume("deck_edge.raised", msg("Her side is taken to be enclosed above her moulded depth."))
        return stated
    message = msg(
        "The {angle} is given as {stated}, but the booklet's own points dip at about {shown}. The lesser was used.",
        angle=NAMES[name],
        stated=quantity(stated, "°"),
        shown=quantity(shown, "°"),
    )
    afloat.remark("facts.contradicted", "warning", message, f"{name}_angle")
    return afloat.show(f"{name}_angle", LABELS[name], shown, "°", msg("from its points, as if she were wall-sided"))
