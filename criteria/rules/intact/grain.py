"""`grain`: the shift of grain in bulk."""

from datetime import date

import numpy as np

from criteria.rules.arms import Heeled, heel_within_deck_edge
from criteria.rules.intact.general import gm_rule
from criteria.rules.rule import DIGEST, Rule, RuleSet, Sheet, stated
from criteria.stability.afloat import Afloat
from criteria.stability.unknown import need

DECK_EDGE_FROM = date(1994, 1, 1)


def _shifted(afloat: Afloat, sheet: Sheet, needed_to: float) -> Heeled:
    grain, mass = stated(afloat.condition.grain, "the condition's grain"), need(afloat.displacement)
    formula = (
        f"moment / (stowage factor·Δ) = {grain.volumetric_heeling_moment:g} / ({grain.stowage_factor:g} × {mass:.1f})"
    )
    upright = sheet.show(
        "lambda_0", "Arm upright, λ0", grain.volumetric_heeling_moment / grain.stowage_factor / mass, "m", formula
    )
    sheet.show("lambda_40", "Arm at 40°, λ40", 0.8 * upright, "m", "0.8·λ0")
    return Heeled(afloat, sheet, np.asarray(upright * (1 - 0.2 * need(afloat.curve).heel / 40)), "grain", needed_to)


def heel(afloat: Afloat, sheet: Sheet) -> float:
    sheet.required, laid = 12.0, afloat.vessel.keel_laid
    heeled = _shifted(afloat, sheet, 12)
    return heeled.dry_heel() if laid and laid < DECK_EDGE_FROM else heel_within_deck_edge(heeled, rule=12)


def residual_area(afloat: Afloat, sheet: Sheet) -> float:
    heeled = _shifted(afloat, sheet, 40)
    return heeled.area(heeled.heel, heeled.end(widest_gap=heeled.widest(40), rule=40))


GRAIN = RuleSet(
    "grain",
    "Grain",
    f"{DIGEST}, A.6 (International Grain Code)",
    confirmed=True,
    rules=(
        Rule(
            "heel",
            "Heel from the shift of grain",
            "Grain heel",
            "Digest A.6.1.1",
            "°",
            heel,
            None,
            "max",
            "12°, or from 1994 the deck-edge angle if less",
        ),
        Rule(
            "residual_area",
            "Residual area over the grain arm",
            "Residual area",
            "Digest A.6.1.2",
            "m·rad",
            residual_area,
            0.075,
        ),
        gm_rule(0.30, "Digest A.6.1.3"),
    ),
    reading="The arm is straight from λ0 to λ40. The moment is taken as given, with any factor for the holds already in it.",
)
