"""Each limit from both sides, on residual curves that are drawn to order."""

from math import pi, sqrt

import numpy as np
import pytest
from pytest import approx

from criteria.booklet.conditions import Condition
from criteria.booklet.damage import Damage
from criteria.booklet.vessel import Vessel
from criteria.rules.library import RULE_SETS
from criteria.rules.rule import Sheet
from criteria.stability.afloat import Afloat, Windage
from criteria.stability.curve import GZCurve
from criteria.stability.damaged import Crossing, Damaged, Nearest, Residual, Stage
from tests.booklets import BARGE

ANGLES = np.arange(-2, 90, 0.25)


def stage(heel=0.0, span=40.0, peak=0.3, dips=np.inf, opening=2.0, deck=1.0, pitch=0.0, symmetrical=False):
    """GZ is half a sine wave, from `heel` over `span`."""
    curve = GZCurve(ANGLES, peak * np.sin(pi * ((ANGLES - heel) / span).clip(-0.9, 1.5)))
    sides = [Residual("starboard", curve, heel, Nearest(dips, "Vent"))] * (1 + symmetrical)
    return Stage("Final", frozenset(), "floats", sides, None, 5, 0, pitch, Nearest(opening, "Door"), [], deck, 1.0)


def damaged(
    vessel=None,
    stated=None,
    people=0,
    before=None,
    first=None,
    seconds=None,
    compartments=1,
    kind="",
    ro_ro=False,
    **final,
):
    condition = Condition(name="Afloat", passengers={"count": people, "shift": 4} if people else None)
    intact = Afloat(Vessel(**BARGE | (vessel or {})), condition, 1.025, "hull", displacement=2000, draught=4)
    intact.windage = Windage(490.3, 7, "")  # 30 t·m at 120 Pa
    particulars = Damage(**{"survival_craft_moment": 0, "wave_height": 3} | (stated or {}))
    crossings = [Crossing("Wing", 1, 1, 1, 0, seconds)] if seconds else []
    stages = [stage(**before)] if before else []
    return Damaged(
        intact,
        particulars,
        stage(**final),
        lambda: stages,
        first and stage(**first),
        crossings,
        None,
        compartments,
        ro_ro,
        kind,
    )


def peak_for(area, span, end):
    return area / (span / 180 * (1 - np.cos(pi * end / span)))


MULTIHULL, CROWD = {"vessel": {"craft": "multihull"}}, {"people": 500}
LIMITS = [
    *(
        (f"{name}.damage.range", lambda x: {"dips": x + 5, "heel": 5}, 20, -1)
        for name in ("marpol", "ibc", "igc", "loadline", "osv", "torremolinos")
    ),
    ("solas.bulk.range", lambda x: {"span": x}, 20, -1),
    ("marpol.damage.gz_max", lambda x: {"peak": x}, 0.1, -1),
    ("marpol.damage.gz_max", lambda x: {"peak": x, "span": 80}, 0.1 * sqrt(2), -1),
    ("marpol.damage.area", lambda x: {"peak": x}, peak_for(0.0175, 40, 20), -1),
    ("marpol.damage.heel", lambda x: {"heel": x}, 30, 1),
    ("marpol.damage.heel", lambda x: {"heel": x, "deck": -0.01}, 25, 1),
    ("marpol.damage.stage_gz", lambda x: {"before": {"peak": x}}, 0.1, -1),
    *((f"{name}.damage.stage_range", lambda x: {"before": {"span": x}}, 20, -1) for name in ("marpol", "ibc", "igc")),
    ("igc.damage.stage_area", lambda x: {"before": {"peak": x}}, peak_for(0.0175, 40, 20), -1),
    ("marpol.damage.heel", lambda x: {"before": {"heel": x}}, 30, 1),
    ("solas90.passenger.stage_gz", lambda x: {"before": {"peak": x}}, 0.05, -1),
    ("solas90.passenger.stage_range", lambda x: {"before": {"span": x}}, 7, -1),
    ("ibc.damage.heel", lambda x: {"before": {"heel": x, "deck": -1}}, 25, 1),
    ("ibc.damage.openings", lambda x: {"before": {"opening": x - 1}}, 1, -1),
    ("igc.damage.heel", lambda x: {"heel": x, "deck": -1}, 30, 1),
    *((f"{name}.heel", lambda x: {"heel": x}, 17, 1) for name in ("loadline.damage", "solas.bulk", "osv.damage")),
    ("loadline.damage.heel", lambda x: {"heel": x, "deck": -1}, 15, 1),
    ("torremolinos.damage.heel", lambda x: {"heel": x}, 20, 1),
    ("torremolinos.damage.gm", lambda x: {"peak": x}, 0.05 * 40 / 180, -1),
    *((f"{name}.range", lambda x: {"span": x}, 10, -1) for name in ("solas90.passenger", "stockholm", "hsc.damage")),
    ("solas90.passenger.area", lambda x: {"peak": x, "heel": 2}, peak_for(0.015, 40, 20), -1),
    ("solas90.passenger.area", lambda x: {"peak": x, "heel": 2, "compartments": 2}, peak_for(0.015, 40, 25), -1),
    ("solas90.passenger.area", lambda x: {"peak": x, "span": 12}, peak_for(0.015 * 15 / 12, 12, 12), -1),
    ("solas90.passenger.gz_max", lambda x: {"peak": x, "people": 100}, 0.1, -1),
    ("solas90.passenger.gz_max", lambda x: {"peak": x, **CROWD}, 150 / 2000 + 0.04, -1),
    ("stockholm.gz_max", lambda x: {"peak": x, "stated": {"survival_craft_moment": 300}, **CROWD}, 0.19, -1),
    ("solas90.passenger.heel", lambda x: {"heel": x}, 7, 1),
    ("solas90.passenger.heel", lambda x: {"heel": x, "compartments": 2}, 12, 1),
    ("solas90.passenger.unequalised_heel", lambda x: {"first": {"heel": x}}, 15, 1),
    ("solas90.passenger.gm", lambda x: {"peak": x, "symmetrical": True}, 0.05 * 40 / 180, -1),
    ("solas90.passenger.equalisation", lambda x: {"seconds": x}, 600, 1),
    ("hsc.damage.heel", lambda x: {"heel": x}, 15, 1),
    ("hsc.damage.heel", lambda x: {"pitch": np.radians(x), **CROWD}, 10, 1),
    ("hsc.damage.heel", lambda x: {"heel": x, "kind": "whole raking", **CROWD}, 20, 1),
    ("hsc.damage.raking_range", lambda x: {"span": x, "kind": "whole raking"}, 15, -1),
    ("hsc.damage.raking_area", lambda x: {"peak": x, "kind": "whole raking"}, peak_for(0.015, 40, 40), -1),
    ("hsc.damage.openings", lambda x: {"opening": x}, 1.5, -1),
    ("hsc.damage.wind_heel", lambda x: {"peak": x, "span": 60, **MULTIHULL}, 0.015 / np.sin(pi / 3), -1),
    ("hsc.damage.wind_heel", lambda x: {"peak": x, "span": 60, **MULTIHULL, **CROWD}, 0.015 / np.sin(pi / 4), -1),
]


def judged(name, subject):
    set_id, _, key = name.rpartition(".")
    [rule] = [rule for rule in RULE_SETS[set_id].rules if rule.key == key]
    return rule.apply(RULE_SETS[set_id], subject)


@pytest.mark.parametrize(("name", "ship", "limit", "worse"), LIMITS, ids=[row[0] for row in LIMITS])
def test_both_sides_of_the_limit(name, ship, limit, worse):
    statuses = [judged(name, damaged(**ship(limit * (1 + sign * 0.004)))).status for sign in (-worse, worse)]
    assert statuses == ["pass", "fail"]


def test_a_multihulls_area_lies_over_wind_and_crowding():
    found = judged("hsc.damage.residual_area", damaged(peak=0.18, span=60, **MULTIHULL, **CROWD))
    area = 0.18 / 3 * (np.cos(pi * 10 / 60) - np.cos(pi * 25 / 60)) - 0.09 * np.radians(15)
    assert (found.attained, found.required) == (approx(area, abs=1e-5), 0.028)


def test_what_is_left_out_cannot_pass():
    assert judged("solas90.passenger.gz_max", damaged()).status == "incomplete"
    assert (
        judged("solas90.passenger.gz_max", damaged(stated={"survival_craft_moment": None}, **CROWD)).status
        == "incomplete"
    )
    assert judged("hsc.damage.openings", damaged(stated={"wave_height": None})).status == "incomplete"


RO_PAX = {"vessel": {"type": "ro_ro_passenger"}, "ro_ro": True}


@pytest.mark.parametrize(
    ("rules", "passenger", "ship", "s"),
    [
        ("solas2020.index", False, {"heel": 25}, 1),
        ("solas2020.index", False, {"heel": 28, "peak": 0.06, "span": 8}, sqrt(0.4) * 0.25**0.25),
        ("solas2020.index", False, {"heel": 30}, 0),
        ("solas2020.index", False, {"opening": -0.01}, 0),
        ("solas2020.index", False, {"before": {"peak": 0.01}}, 1),
        ("solas2020.index", False, {"first": {"heel": 28}, "seconds": 599}, 1),
        ("solas2020.index", False, {"first": {"heel": 28}, "seconds": 601}, sqrt(0.4)),
        ("solas2020.index", False, {"first": {"heel": 1}, "seconds": 99, "before": {"heel": 31}}, 0),
        ("solas2020.index", True, {"heel": 11}, sqrt(0.5)),
        ("solas2020.index", True, {"peak": 0.12, **CROWD}, 0.08 * 2000 / (0.075 * 500 * 0.45 * 12)),
        ("solas2020.index", True, {"before": {"peak": 0.025}}, 0.5**0.25),
        ("solas2020.index", True, {"before": {"heel": 15.1}}, 0),
        ("solas2020.index", True, {"peak": 0.15, "span": 16, **RO_PAX}, 0.6**0.25),
        ("solas92.index", False, {"heel": 27, "peak": 0.08, "span": 15}, sqrt(0.6) * sqrt(0.5 * 0.08 * 15)),
    ],
)
def test_s(rules, passenger, ship, s):
    assert RULE_SETS[rules].s(passenger, damaged(**ship), Sheet("")) == approx(s, abs=1e-4)
