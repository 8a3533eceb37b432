"""Level 1 of MSC.1/Circ.1627, for each of the five failure modes."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from criteria.booklet.base import GRAVITY
from criteria.messages import msg, quantity
from criteria.rules.intact import weather
from criteria.rules.intact.roll import S_BY_PERIOD, look_up
from criteria.rules.rule import DoesNotApply, Fails, Rule, Sheet
from criteria.rules.waves.roll_motion import calm_gm, code_period, froude_number
from criteria.rules.waves.susceptibility import design_height
from criteria.stability.afloat import NO_TERMS, Afloat
from criteria.stability.seaway import Seaway
from criteria.stability.unknown import Incomplete, known, need

# MSC.1/Circ.1200 carries the weather criterion's table on to longer periods.
STEEPNESS = S_BY_PERIOD | {20.0: 0.032, 22.0: 0.028, 24.0: 0.025, 26.0: 0.023, 28.0: 0.021, 30.0: 0.020}
PURE_LOSS_STEEPNESS, PARAMETRIC_STEEPNESS = 0.0334, 0.0167
PURE_LOSS_FROUDE = 0.24


def _on_worse_side(attain: Callable[[Afloat, Sheet], float], rule: Rule, sea: Seaway, sheet: Sheet) -> float:
    """Nothing that eases the weather criterion eases this."""
    vessel = sea.afloat.vessel
    if vessel.low_weather_deck or (vessel.low_weather_deck is None and vessel.type == "supply"):
        message = msg(
            "She is taken to have an extended low weather deck, so the check of a dead ship says nothing of her."
        )
        sea.afloat.assume("waves.low_weather_deck", message)
        raise DoesNotApply(message)
    untyped = vessel.model_copy(update={"type": "other"})  # a fishing vessel or a dredger would get a lesser wind
    sides = [
        replace(side, vessel=untyped, applied=frozenset(), terms=NO_TERMS, findings=[]) for side in sea.afloat.sides
    ]
    return attain(min(sides, key=replace(rule, attain=attain).margin) if len(sides) > 1 else sides[0], sheet)


dead_ship_heel = partial(_on_worse_side, weather.steady_heel, weather.WEATHER.rules[0])
dead_ship_areas = partial(_on_worse_side, partial(weather.area_ratio, steepness=STEEPNESS), weather.WEATHER.rules[1])


def roll_standard(sea: Seaway, sheet: Sheet) -> float:
    """R_PR. With no hull to give Cm, the least credit is taken for her bilge keels."""
    vessel = sea.afloat.vessel
    if vessel.bilge == "sharp":
        return sheet.show("r_pr", "R_PR", 1.87, "", msg("sharp bilge"))
    area = vessel.bilge_keel_area or 0.0
    if vessel.bilge_keel_length and vessel.bilge_keel_breadth:  # a bar keel does not count
        area = min(area, 2 * vessel.bilge_keel_length * vessel.bilge_keel_breadth)
    keels = min(100 * area / (vessel.length * vessel.breadth), 4.0)
    fullness = sheet.show("cm", msg("Midship coefficient Cm"), sea.midship_coefficient()) if sea.has_hull else 0.0
    factor = 10.625 * min(max(fullness, 0.94), 0.96) - 9.775
    return sheet.show(
        "r_pr",
        "R_PR",
        0.17 + factor * keels,
        "",
        msg("0.17 + {factor:.4f} × 100·Ak/(L·B) = 0.17 + {factor:.4f} × {keels:.3f}", factor=factor, keels=keels),
    )


def _flare_holds(sea: Seaway, sheet: Sheet) -> None:
    """The short method assumes that her sides do not fall in above the water."""
    depth, draught = sea.afloat.vessel.depth, need(sea.afloat.draught)
    level, whole = sea.at_even_keel(draught), sea.at_even_keel(depth)
    if draught >= depth or level.area <= 0:
        raise Fails(msg("She has no freeboard to her moulded depth."))
    ratio = (whole.volume - level.volume) / (level.area * (depth - draught))
    formula = msg(
        "(∇D − ∇) / (Aw·(D − d)) = ({whole_volume:.0f} − {volume:.0f}) / ({area:.0f} × {freeboard:.2f})",
        whole_volume=whole.volume,
        volume=level.volume,
        area=level.area,
        freeboard=depth - draught,
    )
    if sheet.show("volume_ratio", msg("Volume ratio"), ratio, "", formula) < 1 - 1e-6:
        raise Fails(msg("The volume ratio is {ratio:.3f}, under 1, so level 1 cannot clear her.", ratio=ratio))


def _low_draught(sea: Seaway, sheet: Sheet, steepness: float) -> float:
    vessel, draught = sea.afloat.vessel, need(sea.afloat.draught)
    fall = min(max(draught - 0.25 * (vessel.summer_draught or draught), 0.0), steepness * vessel.length / 2)
    return sheet.show(
        "low_draught",
        msg("Low draught"),
        draught - fall,
        "m",
        msg("d − min(d − d_full/4, {steepness}·L/2)", steepness=steepness),
    )


def _stated_range(sea: Seaway, sheet: Sheet, steepness: float) -> tuple[float, float]:
    """The booklet's GMs are for the design wave, so they will do only where that is the steeper."""
    length = sea.afloat.vessel.lpp
    gms = sea.gms(length, 0.0, 2)
    if design_height(length) < steepness * length:
        raise Incomplete(msg("The design wave of the stated GMs is less steep than this rule's. Add her hull."))
    sheet.remarks.append(msg("With no hull, the stated GMs of the steeper design wave were used."))
    least = sheet.show("gm_min", msg("Least GM"), float(gms.min()), "m")
    most = sheet.show("gm_max", msg("Greatest GM"), float(gms.max()), "m")
    return least, most


def pure_loss(sea: Seaway, sheet: Sheet) -> float:
    afloat = sea.afloat
    if afloat.vessel.service_speed is not None and (froude := froude_number(sea, sheet)) <= PURE_LOSS_FROUDE:
        raise DoesNotApply(
            msg(
                "Her Froude number is {froude:.3f}, and this check applies only above {least}.",
                froude=froude,
                least=PURE_LOSS_FROUDE,
            )
        )
    if not sea.has_hull:
        return _stated_range(sea, sheet, PURE_LOSS_STEEPNESS)[0]
    volume, kg = (
        need(afloat.displacement) / afloat.water_density,
        need(afloat.vcg) + need(afloat.free_surface_correction),
    )
    kb, inertia = afloat.hydrostatics["vcb"], sea.at_even_keel(_low_draught(sea, sheet, PURE_LOSS_STEEPNESS)).inertia
    formula = msg(
        "KB + I_L/∇ − KG = {kb:.3f} + {inertia:.0f} / {volume:.0f} − {kg:.3f}",
        kb=kb,
        inertia=inertia,
        volume=volume,
        kg=kg,
    )
    least = sheet.show("gm_min", msg("Least GM"), kb + inertia / volume - kg, "m", formula)
    _flare_holds(sea, sheet)
    return least


def parametric_roll(sea: Seaway, sheet: Sheet) -> float:
    afloat, gm = sea.afloat, calm_gm(sea)
    sheet.required = roll_standard(sea, sheet)
    if sea.has_hull:
        vessel, volume = afloat.vessel, need(afloat.displacement) / afloat.water_density
        draught = min(vessel.depth, need(afloat.draught) + PARAMETRIC_STEEPNESS * vessel.length / 2)
        high = sea.at_even_keel(
            sheet.show("high_draught", msg("High draught"), draught, "m", msg("min(D, d + 0.0167·L/2)"))
        ).inertia
        low = sea.at_even_keel(_low_draught(sea, sheet, PARAMETRIC_STEEPNESS)).inertia
        swing, formula = (
            abs(high - low) / (2 * volume),
            msg("(I_H − I_L) / 2∇ = ({high:.0f} − {low:.0f}) / (2 × {volume:.0f})", high=high, low=low, volume=volume),
        )
        _flare_holds(sea, sheet)
    else:
        least, most = _stated_range(sea, sheet, PARAMETRIC_STEEPNESS)
        swing, formula = (most - least) / 2, msg("half their difference")
    sheet.show("gm_amplitude", "δGM", swing, "m", formula)
    return sheet.show("ratio", "δGM / GM", swing / gm, "", msg("{swing:.3f} / {gm:.3f}", swing=swing, gm=gm))


def surf_riding_length(sea: Seaway, sheet: Sheet) -> float:
    return sheet.show("length", msg("Length L"), sea.afloat.vessel.length, "m")


def wave_slope_factor(breadth: float, draught: float, block: float, kg: float, period: float) -> float:
    """r, for an equivalent box."""
    reach = GRAVITY * period**2 / (4 * math.pi**2)
    b, t, og = breadth / (2 * reach), block * draught / reach, kg - draught
    beta, tau = math.sin(b) / b, math.exp(-t) / t
    k1, k2 = reach * beta * (tau + tau * t - 1 / t), reach * tau * (beta - math.cos(b))
    if (stiffness := breadth**2 / (12 * block * draught) - block * draught / 2 - og) <= 0:
        raise Incomplete(msg("The formula for the effective wave slope has no value for this ship."))
    return (k1 + k2 + og * beta * (tau - 1 / t)) / stiffness


def _solid_gm(afloat: Afloat) -> float:
    """A stiff ship is the danger here, so slack tanks earn her nothing."""
    gm, declared = need(afloat.gm), afloat.condition.declared
    if (correction := known(afloat.free_surface_correction)) is None:
        if declared and declared.gm_solid is not None:
            return max(gm, declared.gm_solid)
        afloat.assume(
            "waves.gm_solid", msg("No free-surface correction is given, so her GM is taken as the solid one.")
        )
    return gm + (correction or 0.0)


def _end_factor(along: float) -> float:
    """kL, at a share of her length from aft."""
    return max(1.125 - 0.625 * along, 1.0, 0.527 + 0.727 * along)


def acceleration(sea: Seaway, sheet: Sheet) -> float:
    afloat, vessel = sea.afloat, sea.afloat.vessel
    if (gm := sheet.show("gm_solid", msg("GM, solid"), _solid_gm(afloat), "m")) <= 0.08 * vessel.breadth:
        raise DoesNotApply(
            msg(
                "Solid GM is {gm}, and this check applies only above 0.08·B, which is {least}.",
                gm=quantity(gm, "m", 2),
                least=quantity(0.08 * vessel.breadth, "m", 2),
            )
        )
    places, draught, kg = sea.high_places(), need(afloat.draught), need(afloat.vcg)
    if sea.stated.highest_place:
        afloat.assume("waves.highest_place", msg("The highest place where people may be is as stated."))
    top = max(z for _, z in places)
    source = msg("as stated") if sea.stated.highest_place else msg("the top of her wind profile")
    if sheet.show("height", msg("Highest place, over the water"), top - draught, "m", source) <= 0.7 * vessel.breadth:
        raise DoesNotApply(
            msg("No one is more than 0.7·B, {height}, above the water.", height=quantity(0.7 * vessel.breadth, "m", 1))
        )
    period = code_period(sea, sheet, gm)
    block = need(afloat.displacement) / (afloat.water_density * vessel.length * vessel.breadth * draught)
    r = abs(wave_slope_factor(vessel.breadth, draught, block, kg, period))
    sheet.show(
        "r",
        msg("Effective wave slope r"),
        r,
        "",
        msg("(K1 + K2 + OG·F) / (B²/(12·CB·d) − CB·d/2 − OG), CB = {block:.3f}", block=block),
    )
    s = sheet.show(
        "s",
        msg("Wave steepness s"),
        look_up(STEEPNESS, period),
        "",
        msg("at T = {period}", period=quantity(period, "s")),
        "MSC.1/Circ.1200",
    )
    decrement = sheet.show(
        "decrement", msg("Logarithmic decrement δ"), 0.5 * math.pi * roll_standard(sea, sheet), "", "π·R_PR / 2"
    )
    roll = 4.43 * r * s / math.sqrt(decrement)
    sheet.show("roll", msg("Roll amplitude φ"), math.degrees(roll), "°", msg("4.43·r·s / √δ"))

    def lateral(place: tuple[float, float]) -> float:
        arm = place[1] - (draught + kg) / 2
        return roll * _end_factor(place[0] / vessel.length) * (GRAVITY + 4 * math.pi**2 * arm / period**2)

    x, z = max((place for place in places if place[1] - draught > 0.7 * vessel.breadth), key=lateral)
    along = x / vessel.length
    sheet.show("kl", "kL", _end_factor(along), "", msg("at x/L = {along:.2f}", along=along))
    sheet.show("arm", msg("Height over the roll axis hr"), z - (draught + kg) / 2, "m", "z − (d + KG)/2")
    return sheet.show(
        "acceleration", msg("Lateral acceleration"), lateral((x, z)), "m/s²", msg("φ·kL·(g + 4π²·hr / Tr²)")
    )
