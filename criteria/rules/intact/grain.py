"""`grain`: the shift of grain in bulk."""

from datetime import date

import numpy as np

from criteria.messages import msg
from criteria.rules.arms import Heeled, heel_within_deck_edge
from criteria.rules.intact.general import gm_rule
from criteria.rules.rule import DIGEST, Rule, RuleSet, Sheet, cited, digest, stated
from criteria.stability.afloat import Afloat
from criteria.stability.unknown import need

DECK_EDGE_FROM = date(1994, 1, 1)


def _shifted(afloat: Afloat, sheet: Sheet, needed_to: float) -> Heeled:
    grain, mass = stated(afloat.condition.grain, msg("the condition's grain data")), need(afloat.displacement)
    formula = msg(
        "moment / (stowage factor·Δ) = {moment:g} / ({stowage_factor:g} × {mass:.1f})",
        moment=grain.volumetric_heeling_moment,
        stowage_factor=grain.stowage_factor,
        mass=mass,
    )
    upright = sheet.show(
        "lambda_0", msg("Arm upright, λ0"), grain.volumetric_heeling_moment / grain.stowage_factor / mass, "m", formula
    )
    sheet.show("lambda_40", msg("Arm at 40°, λ40"), 0.8 * upright, "m", msg("0.8·λ0"))
    return Heeled(
        afloat, sheet, np.asarray(upright * (1 - 0.2 * need(afloat.curve).heel / 40)), msg("grain"), needed_to
    )


def heel(afloat: Afloat, sheet: Sheet) -> float:
    sheet.required, laid = 12.0, afloat.vessel.keel_laid
    heeled = _shifted(afloat, sheet, 12)
    return heeled.dry_heel() if laid and laid < DECK_EDGE_FROM else heel_within_deck_edge(heeled, rule=12)


def residual_area(afloat: Afloat, sheet: Sheet) -> float:
    heeled = _shifted(afloat, sheet, 40)
    return heeled.area(heeled.heel, heeled.end(widest_gap=heeled.widest(40), rule=40))


GRAIN = RuleSet(
    "grain",
    msg("Grain"),
    cited(DIGEST, msg("A.6 (International Grain Code)")),
    confirmed=True,
    rules=(
        Rule(
            "heel",
            msg("Heel from the shift of grain"),
            msg("Grain heel"),
            digest("A.6.1.1"),
            "°",
            heel,
            None,
            "max",
            msg("12°, or from 1994 the deck-edge angle if less"),
        ),
        Rule(
            "residual_area",
            msg("Residual area over the grain arm"),
            msg("Residual area"),
            digest("A.6.1.2"),
            "m·rad",
            residual_area,
            0.075,
        ),
        gm_rule(0.30, digest("A.6.1.3")),
    ),
    reading=msg(
        "The arm is straight from λ0 to λ40. The moment is taken as given, with any factor for the holds already in it."
    ),
)
