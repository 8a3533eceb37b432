"""`loadline.damage`, `solas.bulk`, `osv.damage` and `torremolinos.damage`."""

from datetime import date

from criteria.messages import msg
from criteria.rules.damage.limit_curve import LIMIT_CURVE
from criteria.rules.damage.standard import (
    Assumptions,
    DamageSet,
    Extent,
    Particulars,
    Standard,
    usual_length,
    usual_side,
)
from criteria.rules.damage.survival import curve_rules, gm_rule, heel_rule, openings_rule
from criteria.rules.rule import TL_2020, Rule, cited

EVERY_HOLD_FROM = date(1999, 7, 1)
OSV_AMENDED = date(2012, 11, 22)


def _load_line(ship: Particulars) -> Standard:
    vessel = ship.vessel
    bulkheads = 0 if ship.damage.freeboard in ("A", "B-60") else 1
    return Standard((usual_side(vessel),), bulkheads, "alone" if vessel.length > 150 else "spared")


def _bulk(ship: Particulars) -> Standard:
    laid = ship.vessel.keel_laid
    return Standard((), holds="foremost" if laid and laid < EVERY_HOLD_FROM else "each")


def _supply(ship: Particulars) -> Standard:
    length, laid = ship.vessel.length, ship.vessel.keel_laid
    if length >= 80 and not (laid and laid < OSV_AMENDED):
        return Standard((Extent("side", usual_length(length), max(ship.vessel.breadth / 20, 0.76)),), 0)
    return Standard((Extent("side", 0.1 * length if length <= 43 else 3 + 0.03 * length, 0.76),), 0)


def _fishing(ship: Particulars) -> Standard:
    return Standard((Extent("side", ship.vessel.length ** (2 / 3) / 3, ship.vessel.breadth / 5),), 0)


def _regulation_27(clause: str) -> tuple[Rule, ...]:
    return (
        *curve_rules(clause),
        heel_rule(clause, 15.0, 17.0),
        openings_rule(clause),
        gm_rule(clause, 0.0),
        LIMIT_CURVE,
    )


LOAD_LINE = DamageSet(
    "loadline.damage",
    msg("Damage stability for a reduced freeboard"),
    cited(TL_2020, msg("26 E.1.1.8 (Load Line Convention, regulation 27)")),
    confirmed=False,
    rules=_regulation_27(msg("Load Lines 27(13)")),
    reading=(
        msg(
            "If no freeboard type is stated, she is taken as type B-100. The booklet must hold the condition "
            "that the regulation prescribes, at the summer draught. Not confirmed: the number of compartments "
            "for each type, and the permeabilities."
        )
    ),
    standard=_load_line,
    assumptions=Assumptions({"machinery": 0.85}),
    at_summer_draught=True,
)
BULK = DamageSet(
    "solas.bulk",
    msg("Flooding of a bulk carrier's hold"),
    cited(TL_2020, "26 E.1.1.3 (SOLAS XII/4)"),
    confirmed=False,
    rules=_regulation_27("SOLAS XII/4.4"),
    reading=(
        msg(
            "Each dry cargo space is flooded alone; for keels before July 1999, the foremost. A hold is loaded, "
            "and 0.90 permeable, if a weight lies in it. Not confirmed: the figures of A.320(IX), taken as those "
            "of Load Lines 27."
        )
    ),
    standard=_bulk,
    assumptions=Assumptions(loaded_hold=0.90),
    at_summer_draught=True,
)
SUPPLY = DamageSet(
    "osv.damage",
    msg("Damage stability of offshore supply vessels"),
    cited(TL_2020, msg("26 E.1.1.9 (MSC.235(82) with MSC.335(90))")),
    confirmed=False,
    rules=(
        *curve_rules("MSC.235(82) 3.3")[:2],
        heel_rule("MSC.235(82) 3.3", 15.0, 17.0),
        openings_rule("MSC.235(82) 3.3"),
        LIMIT_CURVE,
    ),
    reading=msg("The damage has no upper limit. Not confirmed: its extents, and the limits."),
    standard=_supply,
)
TORREMOLINOS = DamageSet(
    "torremolinos.damage",
    msg("Damage stability of large fishing vessels"),
    cited(TL_2020, msg("26 E.1.1.5 (Torremolinos Protocol III/14, Recommendation 5)")),
    confirmed=False,
    rules=(
        *curve_rules(msg("Torremolinos Rec. 5")),
        heel_rule(msg("Torremolinos Rec. 5"), 20.0, 20.0),
        openings_rule(msg("Torremolinos Rec. 5")),
        gm_rule(msg("Torremolinos Rec. 5"), 0.05),
        LIMIT_CURVE,
    ),
    reading=msg("Any one compartment floods. Not confirmed: every figure of Recommendation 5."),
    standard=_fishing,
)
