"""Flooded boxes against closed forms."""

from math import atan, cos, degrees, radians, sin, sqrt, tan

import pytest
from pytest import approx
from scipy.integrate import quad
from scipy.optimize import brentq

import criteria
from tests.booklets import RHO, B, L, box_mass, criterion, findings
from tests.criteria.damage.barges import barge, booklet_of, first_case, in_full, opening, voids
from tests.ships.subdivided import pair, space

MIDDLE = voids(0, 24, 36, 60)
WINGS = [
    space("Centre", "void", (0, L), (-5, 5)),
    *(each | {"permeability": 1} for each in pair("Wing", "void", (0, L), (5, 99))),
]


def wall_sided(draught, breadth, kg, heel):
    bm = breadth**2 / (12 * draught)
    return sin(radians(heel)) * (draught / 2 + bm - kg + bm / 2 * tan(radians(heel)) ** 2)


@pytest.mark.parametrize(("kind", "permeability"), [("void", 0.95), ("machinery", 0.85), ("stores", 0.6)])
def test_a_middle_compartment_sinks_her_level(tmp_path, kind, permeability):
    spaces = [MIDDLE[0], MIDDLE[1] | {"kind": kind}, MIDDLE[2]]
    case = first_case(criteria.assess(booklet_of(tmp_path, barge(spaces, ["V2"]))))
    draught = 6 * L / (L - 12 * permeability)
    assert (case.outcome, case.heel, case.draught, case.trim) == ("floats", 0, approx(draught), approx(0, abs=1e-6))
    assert case.gz.lever[:41] == approx([wall_sided(draught, B, 4, heel) for heel in range(41)], abs=2e-5)
    assert criterion(case, "gz_max").attained == approx(wall_sided(draught, B, 4, 20), abs=1e-5)
    area, _ = quad(lambda phi: wall_sided(draught, B, 4, degrees(phi)), 0, radians(20))
    assert criterion(case, "area").attained == approx(area, abs=1e-6)


def test_an_end_compartment_trims_her(tmp_path):
    final = in_full(tmp_path, barge(voids(0, 6, 60, permeability=1), ["V1"])).damaged.final
    mean, bm = 6 * L / 54, 54**2 / (12 * 6 * L / 54)
    slope = brentq(lambda t: t * (mean / 2 + bm - 4 + bm / 2 * t**2) - 3, 0, 1)
    assert (final.trim, final.draught) == approx((slope * L, mean + 3 * slope), abs=1e-5)


@pytest.mark.parametrize(("side", "sign"), [("S", 1), ("P", -1)])
def test_a_wing_heels_her_to_its_own_side(tmp_path, side, sign):
    final = in_full(tmp_path, barge(WINGS, [f"Wing {side}"], kg=3)).damaged.final
    heel = brentq(lambda heel: wall_sided(6 * B / 11, 11, 3, heel) - 0.5 * cos(radians(heel)), 0, 40)
    assert final.heel == approx(sign * heel, abs=1e-3)


def test_a_damaged_tank_loses_its_contents(tmp_path):
    spaces = [MIDDLE[0], MIDDLE[1] | {"kind": "liquid_cargo"}, MIDDLE[2]]
    tanks = [{"name": "V2", "mass": 900, "density": 0.9}]
    final = in_full(tmp_path, barge(spaces, ["V2"], condition={"tanks": tanks})).damaged.final
    draught = 6 * L / (L - 12 * 0.95)
    assert final.draught == approx(draught)
    assert final.sides[0].curve.at(15) == approx(wall_sided(draught, B, 4, 15), abs=1e-6)


def test_the_stages_carry_their_water_as_a_weight_with_one_free_surface(tmp_path):
    stages = in_full(tmp_path, barge(voids(0, 24, 36, 60, permeability=1), ["V2"])).damaged.stages
    for stage, share in zip(stages, (1 / 6, 2 / 6, 3 / 6, 4 / 6, 5 / 6), strict=True):
        depth = share * 7.5
        water, whole = 12 * B * depth, L * B * 6 + 12 * B * depth
        draught, kg = whole / (L * B), (L * B * 6 * 4 + water * depth / 2) / whole
        gm = draught / 2 + B**2 / (12 * draught) - kg - 12 * B**3 / 12 / whole
        assert stage.draught == approx(draught)
        assert stage.sides[0].slope(0) == approx(gm * whole / (L * B * 6), abs=2e-3)


@pytest.mark.parametrize(
    ("data", "outcome"),
    [
        (barge(MIDDLE, ["V1", "V2", "V3"]), "sinks"),
        (barge(MIDDLE, ["V1"], draught=8), "sinks"),
        (barge(WINGS, ["Wing S"], kg=8.5), "capsizes"),
    ],
)
def test_a_lost_ship_is_a_result_and_a_failure(tmp_path, data, outcome):
    result = criteria.assess(booklet_of(tmp_path, data))
    assert (first_case(result).outcome, first_case(result).status, result.verdict) == (outcome, "fail", "fail")


def test_the_range_ends_at_the_first_unprotected_opening_on_the_worse_side(tmp_path):
    draught = 6 * L / (L - 12 * 0.95)
    openings = [
        opening("Vent", 30, 5, 10),
        opening("Air pipe", 30, -6, 8, kind="weathertight"),
        opening("Into the damage", 30, 6, 7.6, "V2"),
        opening("Between dry spaces", 30, 6, 7.6, "V1", "V3"),
    ]
    found = in_full(tmp_path, barge(MIDDLE, ["V2"], openings=openings))
    assert criterion(found, "range").attained == approx(degrees(atan((10 - draught) / 5)), abs=0.01)
    assert criterion(found, "openings").attained == approx(8 - draught)


@pytest.mark.parametrize(("height", "flooded"), [(6.65, {"V2"}), (6.6, {"V2", "V3"})])
def test_flooding_spreads_through_an_opening_under_water(tmp_path, height, flooded):
    spaces = voids(0, 27, 33, 36, 60)  # alone, V2 brings her to 6.63 m
    found = in_full(tmp_path, barge(spaces, ["V2"], openings=[opening("Door", 33, 0, height, "V2", "V3")]))
    assert found.damaged.final.spaces == flooded


@pytest.mark.parametrize(("height", "status"), [(6.65, "pass"), (6.6, "fail")])
def test_a_weathertight_opening_must_stay_dry(tmp_path, height, status):
    hatch = opening("Hatch", 30, 0, height, "V3", kind="weathertight")
    assert (
        criterion(in_full(tmp_path, barge(voids(0, 27, 33, 36, 60), ["V2"], openings=[hatch])), "openings").status
        == status
    )


def test_an_inner_opening_does_not_cut_the_intact_curve(tmp_path):
    data = barge(MIDDLE, rules="is2008.general", openings=[opening("Door", 24, 0, 1, "V1", "V2")])
    result = criteria.assess(booklet_of(tmp_path, data))
    assert result.conditions[0].downflooding_angle is None
    assert not findings(result, "opening.immersed")


def crossed(tmp_path, rules, area, **duct):
    ducts = [{"name": "Duct", "spaces": ["Wing S", "Wing P"], "x": 30, "z": 0, "area": area, "friction": 3, **duct}]
    return in_full(tmp_path, barge(WINGS, ["Wing S"], kg=3, rules=rules, damage={"cross_flooding": ducts}))


def test_the_time_of_cross_flooding(tmp_path):
    found = crossed(tmp_path, "solas90.passenger", 0.4)
    heel = radians(found.damaged.unequalised.heel)
    head, volume = (6 * B / 11 + 0.5 * tan(heel)) * cos(heel), L * 7.2
    seconds, _ = quad(lambda crossed: 1 / (0.4 / 2 * sqrt(2 * 9.81 * head * (1 - crossed / volume))), 0, volume)
    assert (found.damaged.final.heel, found.damaged.final.draught) == approx((0, 7.2))
    assert criterion(found, "equalisation").attained == approx(seconds, rel=1e-4)
    throttled = crossed(tmp_path, "solas90.passenger", 0.4, air_pipe_area=0.004, air_pipe_friction=1)
    assert throttled.damaged.crossings[0].seconds == approx(seconds * sqrt((4 + 1e4 * 1.222e-3 / RHO) / 4), rel=1e-4)


def test_a_tanker_is_credited_only_with_a_duct_that_works_at_once(tmp_path):
    slow, quick = (crossed(tmp_path, "marpol.damage", area).damaged for area in (2.4, 2.7))
    assert slow.crossings[0].seconds > 60 > quick.crossings[0].seconds
    assert slow.final.heel > 10
    assert quick.final.heel == 0


def ro_ro(deck, **damage):
    spaces = [
        space(f"V{n}", "void", x, z=(0, deck)) | {"permeability": 1}
        for n, x in enumerate([(0, 24), (24, 36), (36, 60)], 1)
    ]
    spaces.append(space("Deck", "ro_ro", (0, L), z=(deck, 99)))
    damage = {"persons": 100, "survival_craft_moment": 0, "compartments": 1, **damage}
    return barge(spaces, ["V2", "Deck"], rules="stockholm", kg=3, damage=damage)


@pytest.mark.parametrize(
    ("deck", "waves", "height"), [(7.7, 4, 0.5), (8.65, 4, 0.25), (8.65, 2.75, 0.125), (9.6, 5, 0), (7.7, 1.5, 0)]
)
def test_the_height_of_water_on_deck(tmp_path, deck, waves, height):
    water = in_full(tmp_path, ro_ro(deck, wave_height=waves)).damaged.deck_water
    assert (water.freeboard, water.height) == approx((deck - 7.5, height), abs=1e-5)


def test_water_on_deck_is_a_wedge_at_the_low_side(tmp_path):
    side = in_full(tmp_path, ro_ro(8.65)).damaged.final.sides[0]
    phi = radians(6)
    across, up = 0.25 / sin(phi), 0.25 / cos(phi)
    water, ship = 0.9 * L * across * up / 2, L * B * 6
    draught = (ship + water) / (48 * B)
    arm = (6 - across / 3) * cos(phi) + (8.65 + up / 3) * sin(phi)
    lever = ((ship + water) * wall_sided(draught, B, 0, 6) - ship * 3 * sin(phi) - water * arm) / ship
    assert side.curve.at(6) == approx(lever, abs=3e-4)


@pytest.mark.parametrize(("deck", "status"), [(7.58, "pass"), (7.57, "fail")])
def test_the_margin_line_lies_76_mm_under_the_deck(tmp_path, deck, status):
    found = criterion(in_full(tmp_path, ro_ro(deck) | {"rule_sets": ["solas90.passenger"]}), "margin_line")
    assert (found.attained, found.status) == (approx(deck - 0.076 - 7.5, abs=1e-6), status)


def test_a_space_with_no_shape_or_a_condition_with_no_tanks_is_incomplete(tmp_path):
    table = [{"level": h, "volume": 10 * h, "lcg": 30, "vcg": h / 2} for h in (0, 1)]
    shapeless = barge([*MIDDLE, {"name": "Tank", "kind": "fuel", "table": table}], ["Tank"])
    totals = {"displacement": box_mass(6), "lcg": 30, "vcg": 4, "free_surface_correction": 0}
    unlisted = barge([each | {"kind": "ballast"} for each in MIDDLE], ["V2"], condition={"declared": totals})
    del unlisted["lightship"]
    for data, words in ((shapeless, "no shape"), (unlisted, "only its totals")):
        case = first_case(criteria.assess(booklet_of(tmp_path, data)))
        assert (case.status, case.outcome) == ("incomplete", None)
        assert words in case.reason
