"""`is2008.towing` and `is2008.escort`, TL 26 D.8."""

import math

import numpy as np

from criteria.booklet.base import GRAVITY
from criteria.messages import msg, quantity
from criteria.rules.arms import Heeled, area_label, least_of, ratio
from criteria.rules.intact.supply import stern_rule
from criteria.rules.rule import TL_2020, Fails, Rule, RuleSet, Sheet, cited, stated
from criteria.stability.afloat import Afloat
from criteria.stability.unknown import known, need

LEAST_CT = {
    "stern_drive_over_stern": 0.7,
    "tractor_over_bow": 0.7,
    "stern_drive_over_bow": 0.5,
    "tractor_over_stern": 0.5,
}
DRAGGED_AT = 2.57  # m/s


def self_tripping(afloat: Afloat, sheet: Sheet) -> float:
    tow, mass, clause = (
        stated(afloat.condition.towing, msg("the condition's towing data")),
        need(afloat.displacement),
        "TL 26 D.8.2.1",
    )
    ct, formula = 0.5, msg("not azimuthing")
    if floor := LEAST_CT.get(tow.propulsion):
        apart = abs(tow.towing_point.x - tow.propeller.x)
        ct, formula = (
            max(0.9 / (1 + apart / afloat.vessel.length), floor),
            msg(
                "max(0.90 / (1 + {apart:.2f} / {length:g}), {floor})",
                apart=apart,
                length=afloat.vessel.length,
                floor=floor,
            ),
        )
    sheet.show("ct", "CT", ct, "", formula, clause)
    height, angle = abs(tow.towing_point.z - tow.propeller.z), np.radians(need(afloat.curve).heel)
    force = tow.bollard_pull * ct / (GRAVITY * mass)
    formula = msg(
        "BP·CT·(h·cos φ − r·sin φ) / (g·Δ) = {bollard_pull:g} × {ct:.3f} × {height:.2f} / ({g} × {mass:.1f})",
        bollard_pull=tow.bollard_pull,
        ct=ct,
        height=height,
        g=GRAVITY,
        mass=mass,
    )
    sheet.show("lever", msg("Arm upright"), force * height, "m", formula, clause)
    heeled = Heeled(
        afloat, sheet, force * (height * np.cos(angle) - tow.hook_radius * np.sin(angle)), msg("self-tripping"), 40
    )
    b = heeled.area(0, heeled.heel, "area_b", area_label("B"), "B")
    return ratio(sheet, heeled.reserve(b, "area_a", area_label("A"), "A"), b, "A / B")


def tow_tripping(afloat: Afloat, sheet: Sheet) -> float:
    tow, vessel, clause = (
        stated(afloat.condition.towing, msg("the condition's towing data")),
        afloat.vessel,
        "TL 26 D.8.2.2",
    )
    d, mass, heel = need(afloat.draught), need(afloat.displacement), need(afloat.curve).heel
    if d >= vessel.depth:
        raise Fails(msg("She has no freeboard."))
    least_of(sheet, downflooding=need(afloat.downflooding_angle), beam_ends=90)
    deck = sheet.show(
        "deck_angle", "φD", math.degrees(math.atan(2 * (vessel.depth - d) / vessel.breadth)), "°", "atan(2f/B)", clause
    )
    c1 = sheet.show(
        "c1",
        "C1",
        min(max(2.8 * (tow.towing_point.x / vessel.lpp - 0.1), 0.1), 1.0),
        "",
        msg("2.8·(Ls/Lpp − 0.1), from 0.1 to 1"),
        clause,
    )
    area = sheet.show(
        "lateral_area",
        "Ap",
        tow.lateral_area or (known(afloat.lwl) or vessel.lpp) * d,
        "m²",
        msg("as stated") if tow.lateral_area else "L·d",
        clause,
    )
    c2, c3 = np.maximum(heel / (3 * deck) + 0.5, 1), np.clip(0.26 * heel / deck + 0.3, 0.5, 0.83)
    arm = (tow.towing_point.z - d) * np.cos(np.radians(heel)) - tow.hook_radius * np.sin(np.radians(heel)) + c3 * d
    levers = c1 * c2 * afloat.water_density * DRAGGED_AT**2 * area * arm / (2 * GRAVITY * mass)
    sheet.show(
        "lever",
        msg("Arm upright"),
        float(np.interp(0, heel, levers)),
        "m",
        "C1·C2·γ·V²·Ap·(h·cos φ − r·sin φ + C3·d) / (2·g·Δ)",
        clause,
    )
    return Heeled(afloat, sheet, levers, msg("tow-tripping"), 90).heel


def _escorting(afloat: Afloat, sheet: Sheet) -> tuple[Heeled, float]:
    lever = sheet.show(
        "lever",
        msg("Heeling arm"),
        stated(afloat.condition.escort, msg("the condition's escort data")).heeling_lever,
        "m",
        msg("as stated"),
    )
    return Heeled(afloat, sheet, lever, msg("escort"), 20), lever


def _against_arm(heeled: Heeled, lever: float, start: float, end: float, names: str) -> float:
    if end <= max(start, heeled.heel):
        raise Fails(
            msg(
                "She settles at {heel}, which leaves no area before {end}.",
                heel=quantity(heeled.heel, "°"),
                end=quantity(end, "°"),
            )
        )
    sheet = heeled.sheet
    sheet.shade(names[0], start, end)
    righting = sheet.show(
        f"area_{names[0].lower()}",
        area_label(names[0]),
        heeled.curve.area(start, end),
        "m·rad",
        msg("under GZ, from {start} to {end}", start=quantity(start, "°"), end=quantity(end, "°")),
    )
    heeling = sheet.show(
        f"area_{names[1].lower()}",
        area_label(names[1]),
        lever * math.radians(end - start),
        "m·rad",
        msg("under the arm, from {start} to {end}", start=quantity(start, "°"), end=quantity(end, "°")),
    )
    return ratio(sheet, righting, heeling, " / ".join(names))


def escort_to_20(afloat: Afloat, sheet: Sheet) -> float:
    heeled, lever = _escorting(afloat, sheet)
    return _against_arm(heeled, lever, heeled.heel, min(20, need(afloat.downflooding_angle)), "AB")


def escort_to_40(afloat: Afloat, sheet: Sheet) -> float:
    heeled, lever = _escorting(afloat, sheet)
    return _against_arm(heeled, lever, 0, heeled.end(rule=40), "CD")


TOWING = RuleSet(
    "is2008.towing",
    msg("Towing"),
    cited(TL_2020, msg("26 D.8.2 and D.8.4")),
    confirmed=False,
    rules=(
        Rule(
            "self_tripping",
            msg("Self-tripping, area A over B"),
            msg("Self-tripping A/B"),
            "TL 26 D.8.4.2",
            "",
            self_tripping,
            1.0,
        ),
        Rule(
            "tow_tripping",
            msg("Heel when dragged by the tow"),
            msg("Tow-tripping heel"),
            "TL 26 D.8.4.3",
            "°",
            tow_tripping,
            None,
            "max",
            msg("the downflooding angle"),
        ),
        stern_rule("TL 26 D.8.6.2"),
    ),
    reading=msg(
        "The limits are confirmed. The tow-tripping arm and its C1 to C3 are pictures in the text at hand, and are not."
    ),
)
ESCORT = RuleSet(
    "is2008.escort",
    msg("Escort"),
    cited(TL_2020, msg("26 D.8.3 and D.8.4.4")),
    confirmed=True,
    rules=(
        Rule(
            "area_ratio_20", msg("Area A over B, to 20°"), msg("A/B to 20°"), "TL 26 D.8.4.4.1", "", escort_to_20, 1.25
        ),
        Rule(
            "area_ratio_40", msg("Area C over D, to 40°"), msg("C/D to 40°"), "TL 26 D.8.4.4.2", "", escort_to_40, 1.40
        ),
        Rule(
            "heel",
            msg("Heel while escorting"),
            msg("Escort heel"),
            "TL 26 D.8.4.4.3",
            "°",
            lambda a, s: _escorting(a, s)[0].dry_heel(),
            15.0,
            "max",
        ),
        stern_rule("TL 26 D.8.6.2"),
    ),
    reading=msg("The arm is constant. Areas A and B also stop at downflooding."),
)
