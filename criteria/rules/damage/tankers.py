"""`marpol.damage`, `ibc.damage` and `igc.damage`."""

import math

from criteria.messages import msg, sentences
from criteria.rules.damage.limit_curve import LIMIT_CURVE
from criteria.rules.damage.standard import Assumptions, DamageSet, Extent, Particulars, Standard, bottom, usual_side
from criteria.rules.damage.survival import curve_rules, curve_rules_on_the_way, heel_rule, openings_rule
from criteria.rules.damage.tank_location import IBC_TANKS, IGC_2016, IGC_TANKS
from criteria.rules.rule import DIGEST, TL_2020, cited, digest

OUTER_HULL = 0.05  # m: deep enough to breach the shell and nothing else
ASSUMED = Assumptions(stages=5)
STAGES = msg("She must meet the final criteria at five stages on the way too (MSC.1/Circ.1461, section 9).")
LOCATION = msg("Not confirmed: the distances of the cargo tanks from the shell.")
DUCTS = msg("Cross-flooding is credited only if it has no valve and takes under a minute.")


def _marpol(ship: Particulars) -> Standard:
    vessel, deadweight = ship.vessel, math.inf if ship.deadweight is None else ship.deadweight
    extents: tuple[Extent, ...] = (usual_side(vessel), *bottom(vessel, min(vessel.breadth / 15, 6), 5))
    if deadweight >= 20_000:
        start = vessel.lpp - (0.6 if deadweight >= 75_000 else 0.4) * vessel.length
        extents += (
            Extent("raking", math.inf, OUTER_HULL, vessel.breadth / 3, start, top=extents[1].depth, from_shell=True),
        )
    if vessel.length > 225:
        return Standard(extents)
    if vessel.length > 150:
        return Standard(extents, None, "alone")
    return Standard(extents, 0, "spared", spares_wing_bulkheads=True)


def _ibc(ship: Particulars) -> Standard:
    vessel, kind = ship.vessel, ship.damage.ship_type
    extents = (usual_side(vessel), *bottom(vessel, min(vessel.breadth / 15, 6), 5))
    if kind == "3" and vessel.length < 125:
        return Standard(extents, None, "spared")
    if (kind == "2" and vessel.length <= 150) or (kind == "3" and vessel.length <= 225):
        return Standard(extents, None, "alone")
    return Standard(extents)


def _igc(ship: Particulars) -> Standard:
    vessel, kind = ship.vessel, ship.damage.ship_type
    old = vessel.keel_laid is not None and vessel.keel_laid < IGC_2016
    extents = (usual_side(vessel), *bottom(vessel, min(vessel.breadth / 15, 2), 5 if old else 14.5))
    if kind in ("2PG", "3G"):
        spared_under = 125 if old else 80
        return Standard(extents, 0, "spared" if kind == "3G" and vessel.length < spared_under else "as_any")
    return Standard(extents, None, "alone" if kind == "2G" and vessel.length <= 150 else "as_any")


MARPOL = DamageSet(
    "marpol.damage",
    msg("Damage stability of oil tankers"),
    cited(TL_2020, "28 D.2 (MARPOL I/28)"),
    confirmed=True,
    rules=(
        *curve_rules("TL 28 D.2.3.3"),
        heel_rule("TL 28 D.2.3.2", 25.0, 30.0, every_stage=True),
        openings_rule("TL 28 D.2.3.1", every_stage=True),
        *curve_rules_on_the_way("TL 28 D.2.3.4"),
        LIMIT_CURVE,
    ),
    reading=sentences(msg("Raking damage, from 20,000 t deadweight, is as in MARPOL I/28.2.3."), STAGES, DUCTS),
    standard=_marpol,
    assumptions=ASSUMED,
)
IBC = DamageSet(
    "ibc.damage",
    msg("Damage stability of chemical tankers"),
    cited(DIGEST, msg("B.4 (IBC Code, 2.9)")),
    confirmed=False,
    rules=(
        *curve_rules(digest("B.4.3.2")),
        heel_rule(digest("B.4.3.1 b"), 25.0, 30.0, every_stage=True),
        openings_rule(digest("B.4.3.1 a"), every_stage=True),
        *curve_rules_on_the_way(digest("B.4.3.1 c")),
        IBC_TANKS,
        LIMIT_CURVE,
    ),
    reading=sentences(msg("If no ship type is stated, she is taken as type 1."), STAGES, DUCTS, LOCATION),
    standard=_ibc,
    assumptions=ASSUMED,
)
IGC = DamageSet(
    "igc.damage",
    msg("Damage stability of gas carriers"),
    cited(DIGEST, msg("B.5 (IGC Code, 2.9)")),
    confirmed=False,
    rules=(
        *curve_rules(digest("B.5.3.2")),
        heel_rule(digest("B.5.3.1 b"), 30.0, 30.0, every_stage=True),
        openings_rule(digest("B.5.3.1 a"), every_stage=True),
        *curve_rules_on_the_way(digest("B.5.3.1 c")),
        IGC_TANKS,
        LIMIT_CURVE,
    ),
    reading=sentences(
        msg("If no ship type is stated, she is taken as type 1G. The 20° start at equilibrium."),
        STAGES,
        DUCTS,
        msg(
            "Not confirmed: for keels from July 2016 the bottom damage aft is up to 14.5 m long, in place of the "
            "digest's 5 m."
        ),
        LOCATION,
    ),
    standard=_igc,
    assumptions=ASSUMED,
)
