"""The criteria that look only at the curve, in every rule set that has them."""

from math import sqrt

import pytest
from pytest import approx

import criteria
from tests.booklets import B, D, box_barge, box_km, box_mass, box_tank, criterion, first
from tests.criteria.rules.limits import hump, judged, on_both_sides, ship, under_hump

WIDE, LONG = {"depth": 4.8}, {"lpp": 101}
LIKE_GENERAL = [
    ("is2008.wide", WIDE),
    ("is2008.fishing", {}),
    ("marpol.intact", {}),
    ("is2008.supply", LONG),
    ("is2008.special_purpose", LONG),
]
EQUIVALENT = [
    ("is2008.wide", WIDE),
    *((name, {}) for name in ("is2008.supply", "is2008.special_purpose", "hsc.monohull", "tl.dredger")),
]
AREAS = [(*s, *area) for s in LIKE_GENERAL for area in ((0, 30, 0.055), (0, 40, 0.09), (30, 40, 0.03))]
AREAS += [(*s, 30, 40, 0.03) for s in EQUIVALENT] + [("is2008.timber", {}, 0, 40, 0.08)]


@pytest.mark.parametrize(("name", "vessel", "start", "end", "limit"), AREAS)
def test_areas(name, vessel, start, end, limit):
    on_both_sides(lambda a: judged(ship(name, hump(a / under_hump(start, end)), vessel), f"area_{start}_{end}"), limit)


@pytest.mark.parametrize(
    ("name", "vessel", "key", "limit"),
    [*((*s, "gz_30", 0.2) for s in LIKE_GENERAL + EQUIVALENT), ("is2008.timber", {}, "gz_max", 0.25)],
)
def test_levers(name, vessel, key, limit):
    on_both_sides(lambda lever: judged(ship(name, hump(lever), vessel), key), limit)


@pytest.mark.parametrize(
    ("name", "vessel", "limit"),
    [*((*s, 25) for s in LIKE_GENERAL[1:]), *((*s, 15) for s in EQUIVALENT), ("hsc.multihull", {}, 10)],
)
def test_peaks(name, vessel, limit):
    on_both_sides(lambda peak: judged(ship(name, hump(1, peak), vessel), "angle_of_max_gz"), limit)


@pytest.mark.parametrize(("peak", "limit"), [(15, 0.07), (20, 0.065), (40, 0.055)])
@pytest.mark.parametrize(("name", "vessel"), EQUIVALENT)
def test_area_to_the_peak(name, vessel, peak, limit):
    on_both_sides(
        lambda a: judged(ship(name, hump(a / under_hump(0, min(peak, 30), peak), peak), vessel), "area_to_max"), limit
    )


GMS = {"is2008.timber": 0.1, "grain": 0.3, "is2008.fishing": 0.35, "tl.floating_dock": 1.0, "marpol.intact": 0.15}


@pytest.mark.parametrize(("name", "limit"), (GMS | {name: 0.15 for name, _ in EQUIVALENT}).items())
def test_gm(name, limit):
    on_both_sides(lambda gm: judged(ship(name, gm=gm), "gm"), limit)


def test_a_narrow_ship_gets_nothing_from_the_wide_alternative():
    assert judged(ship("is2008.wide", hump(1, 20), {"depth": 4.81}), "angle_of_max_gz").status == "incomplete"


@pytest.mark.parametrize(("length", "limit"), [(100, 20), (125, 17.5), (150, 15)])
def test_a_pontoons_range(length, limit):
    on_both_sides(lambda angle: judged(ship("is2008.pontoon", hump(1, angle / 2), {"lpp": length}), "range"), limit)


def test_a_pontoons_and_a_multihulls_area():
    on_both_sides(lambda a: judged(ship("is2008.pontoon", hump(a / under_hump(0, 35, 35), 35)), "area_to_max"), 0.08)
    on_both_sides(lambda a: judged(ship("hsc.multihull", hump(a / under_hump(0, 15, 15), 15)), "area"), 0.11)


@pytest.mark.parametrize(
    ("key", "numerator", "per_size"),
    [
        *((f"area_{a}_{b}", n, under_hump(a, b)) for a, b, n in ((0, 30, 0.009), (0, 40, 0.016), (30, 40, 0.006))),
        ("gz_30", 0.033, 1),
        ("gz_max", 0.042, 1),
        ("area_total", 0.029, under_hump(0, 50)),
    ],
)
def test_container_ships(key, numerator, per_size):
    """A box with G below her waterline has CB = CW and KG = d."""
    vessel = {"load_line_length": 144, "coamings": {"length": 36, "breadth": 9, "height": 2}}
    c = 6 * (D + 2 * 0.5 * 0.5) / B**2 * sqrt(100 / 144)

    def find(value):
        stated = ship("is2008.container", hump(value / per_size), vessel, downflooding_angle=50)
        return judged(
            box_barge()
            | {"cross_curves": []}
            | stated
            | {
                "conditions": [
                    {"name": "A", "declared": {**stated["conditions"][0]["declared"], "displacement": box_mass(6)}}
                ]
            },
            key,
        )

    on_both_sides(find, numerator / c)


def test_a_tankers_ballast_is_slack_and_in_port_only_gm_counts():
    booklet = box_barge(stage="port") | {"rule_sets": ["marpol.intact"], "spaces": [box_tank()]}
    booklet["conditions"].append({"name": "At sea"})
    condition = first(booklet)
    assert criterion(condition, "gm").attained == approx(box_km(6) - 4 - 180 * 1.025 / box_mass(6))
    assert [c.status for c in condition.criteria] == ["not_applicable"] * 5 + ["pass"]


def small_boat(gm, draught=2.4, **vessel):
    vessel = {
        "name": "Boat",
        "type": "fishing",
        "lpp": 20,
        "breadth": 6,
        "depth": 3,
        "superstructure_length": 5,
        **vessel,
    }
    return {"format": 1, "vessel": vessel, "conditions": [{"name": "A", "declared": {"gm": gm, "draught": draught}}]}


def test_a_small_fishing_boat_with_no_curves():
    least = 0.53 + 12 * (0.075 - 0.037 + 0.0082 - 0.028 - 0.008)
    on_both_sides(lambda gm: judged(small_boat(gm), "gm_min"), least)
    verdicts = [
        criteria.assess(criteria.Booklet.from_data(boat)).verdict
        for boat in (small_boat(1), small_boat(1, 1.7), small_boat(1, lpp=30))
    ]
    assert verdicts == ["pass", "incomplete", "incomplete"]


@pytest.mark.parametrize(("draught", "limit", "range_at_075"), [(1.714, 2.466, 79.46), (2.285, 2.476, 61.46)])
def test_the_turkish_series_worked_example(draught, limit, range_at_075):
    def find(kg, **vessel):
        vessel = {"lpp": 23, "breadth": 5.714, "depth": 3.2, "block_coefficient": 0.425} | vessel
        return in_the_series(vessel, kg, draught)

    on_both_sides(find, limit, "max")
    assert find(2.4).working["range"] == approx(range_at_075, abs=0.01)
    assert (find(2.4, lpp=29).status, find(2.4).mandatory) == ("incomplete", False)
    for name, size in (("breadth", 5.714), ("depth", 3.2), ("summer_draught", 2.285)):
        statuses = [find(2.2, **{name: share * size}).status for share in (0.979, 0.981, 1.019, 1.021)]
        assert statuses == ["incomplete", "pass", "pass", "incomplete"]


def in_the_series(vessel, kg, draught, block=0.425):
    mass = 1.025 * vessel["lpp"] * vessel["breadth"] * draught * block
    return judged(ship("series.turkish_fishing", vessel=vessel, vcg=kg, draught=draught, displacement=mass), "kg_max")


def test_the_turkish_series_holds_a_stated_block_coefficient_to_her_displacement():
    vessel = {"lpp": 23, "breadth": 5.714, "depth": 3.2, "block_coefficient": 0.425}
    loaded, light = (
        [in_the_series(vessel, 2, draught, share * 0.425).status for share in (0.969, 0.971, 1.029, 1.031)]
        for draught in (2.285, 1.714)
    )
    assert (loaded, light) == (["incomplete", "pass", "pass", "incomplete"], ["pass", "pass", "pass", "incomplete"])


def test_the_turkish_series_between_and_beyond_its_draughts():
    vessel = {"lpp": 23, "breadth": 5.714, "depth": 3.2, "block_coefficient": 0.425}
    found = [in_the_series(vessel, 2, d) for d in (1.6, 2.1, 2.4)]
    assert [each.required for each in found] == [None, approx(2.466, abs=1e-3), None]


@pytest.mark.parametrize("name", ["is2008.supply", "is2008.towing", "is2008.escort"])
def test_freeboard_at_the_stern(name):
    on_both_sides(
        lambda f: judged(ship(name, vessel={"depth": 5.5}, draught=5, trim=2 * (0.5 - f)), "stern_freeboard"), 0.3
    )


@pytest.mark.parametrize(
    ("state", "key", "deck", "limit"),
    [("submerged", "wall", D, 1.0), ("rated_load", "pontoon", 4, 0.3), ("maximum_load", "pontoon", 4, 0.075)],
)
def test_a_docks_freeboards(state, key, deck, limit):
    dock = {"dock": {"state": state, "pontoon_depth": 4}}
    on_both_sides(
        lambda f: judged(
            ship("tl.floating_dock", condition=dock, draught=deck - f - 0.1, trim=0.2), f"{key}_freeboard"
        ),
        limit,
    )
