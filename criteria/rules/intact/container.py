"""`is2008.container`: the alternative for container ships over 100 m, TL 26 D.4."""

import math
from dataclasses import replace
from functools import partial

from criteria.messages import msg
from criteria.rules.arms import Heeled
from criteria.rules.intact.general import area_rule, gz_30_rule, gz_max_rule
from criteria.rules.rule import TL_2020, Rule, RuleSet, Sheet, cited, guarded
from criteria.stability.afloat import Afloat
from criteria.stability.unknown import Incomplete, known, need

CLAUSE = "TL 26 D.4.2.6"


def form_factor(afloat: Afloat, sheet: Sheet) -> float:
    vessel, d = afloat.vessel, need(afloat.draught)
    if vessel.length <= 100:
        raise Incomplete(msg("This alternative is for ships over 100 m. Use the general criteria."))
    if not (tpc := afloat.hydrostatics.get("tpc")):
        raise Incomplete(msg("The form factor needs her waterplane area. Give the hull, or TPC in the hydrostatics."))
    depth = vessel.depth
    formula: str = msg("D, as no coamings are given")
    if coamings := vessel.coamings:
        depth += (
            coamings.height
            * (2 * coamings.breadth - vessel.breadth)
            / vessel.breadth
            * 2
            * coamings.length
            / vessel.length
        )
        formula = "D + h·(2b − B)/B·2·Σl/L"
    sheet.show("depth", msg("Corrected depth D′"), depth, "m", formula, CLAUSE)
    found = afloat.source.breadth_at(d / 2) if afloat.source else None
    # The moulded breadth is never less, and so gives the smaller C and the higher limits.
    breadth = sheet.show(
        "breadth",
        msg("Breadth at half draught Bm"),
        found or vessel.breadth,
        "m",
        "" if found else msg("B, with no hull"),
        CLAUSE,
    )
    kg = sheet.show(
        "kg",
        msg("KG, fluid, and no less than d"),
        max(need(afloat.vcg) + (known(afloat.free_surface_correction) or 0), d),
        "m",
        "",
        CLAUSE,
    )
    prismatic = sheet.show(
        "cb_over_cw", "CB/CW", need(afloat.displacement) / (100 * tpc * d), "", "Δ / (100·TPC·d)", CLAUSE
    )
    c = d * depth / breadth**2 * math.sqrt(d / kg) * prismatic**2 * math.sqrt(100 / vessel.length)
    return sheet.show("form_factor", msg("Form factor C"), c, "", "d·D′/Bm²·√(d/KG)·(CB/CW)²·√(100/L)", CLAUSE)


def _limit(numerator: float, unit: str, afloat: Afloat, sheet: Sheet) -> Afloat:
    c = form_factor(afloat, sheet)
    sheet.required = sheet.show(
        "limit", msg("Limit"), numerator / c, unit, msg("{numerator:g} / {c:.4f}", numerator=numerator, c=c)
    )
    return afloat


def total_area(afloat: Afloat, sheet: Sheet) -> float:
    return Heeled(afloat, sheet).reserve(sheet.required or 0, label=msg("Area"))


def _over_c(rule: Rule, numerator: float) -> Rule:
    return replace(
        guarded(rule, partial(_limit, numerator, rule.unit)),
        limit_words=msg("{numerator:g}/C {unit}", numerator=numerator, unit=rule.unit),
    )


CONTAINER = RuleSet(
    "is2008.container",
    msg("Container ships over 100 m"),
    cited(TL_2020, "26 D.4"),
    confirmed=False,
    rules=(
        _over_c(area_rule(0, 30, None, "TL 26 D.4.2.1"), 0.009),
        _over_c(area_rule(0, 40, None, "TL 26 D.4.2.1"), 0.016),
        _over_c(area_rule(30, 40, None, "TL 26 D.4.2.2"), 0.006),
        _over_c(gz_30_rule(None, "TL 26 D.4.2.3"), 0.033),
        _over_c(gz_max_rule(None, "TL 26 D.4.2.4"), 0.042),
        _over_c(
            Rule(
                "area_total",
                msg("Area under GZ to downflooding"),
                msg("Total area"),
                "TL 26 D.4.2.5",
                "m·rad",
                total_area,
            ),
            0.029,
        ),
    ),
    reading=msg("The limits are confirmed. The formula for C is a picture in the texts at hand, and is not."),
)
