from math import atan, cos, degrees, radians, sin, sqrt, tan

import pytest
from pytest import approx
from scipy.optimize import brentq

from tests.booklets import assess
from tests.criteria.rules.limits import MASS, WIND, crossing_hump, hump, judged, on_both_sides, ship, under_hump

KNOT = 1852 / 3600


def crowd(lever, mass=0.075):
    return {"passengers": {"count": 1000, "shift": lever * MASS / (1000 * mass), "mass": mass}}


def wind(lever, pressure, height=9 - 2.5, g=9.81):
    return {"wind": {"area": lever * 1000 * g * MASS / (pressure * height), "height": 9}}


@pytest.mark.parametrize(
    ("name", "mass"), [("is2008.passenger", 0.075), ("a749.passenger", 0.06), ("hsc.passenger", 0.075)]
)
def test_crowding(name, mass):
    on_both_sides(lambda heel: judged(ship(name, condition=crowd(radians(heel), mass)), "crowding_heel"), 10, "max")


def test_passengers_cannot_be_made_lighter_than_the_rule():
    assert judged(ship("is2008.passenger", condition=crowd(0.1, 0.05)), "crowding_heel").attained == approx(
        degrees(0.15)
    )


@pytest.mark.parametrize(
    ("name", "factor"),
    [("is2008.passenger", 0.2 * 2 / 9.81), ("a749.passenger", 0.02 * 2), ("hsc.hydrofoil", 0.196 * 4.5 / 9.81)],
)
def test_turning(name, factor):
    on_both_sides(
        lambda heel: judged(
            ship(name, vessel={"service_speed": sqrt(radians(heel) * 60 / factor) / KNOT}), "turning_heel"
        ),
        10,
        "max",
    )


def test_wind_on_a_pontoon_and_a_hydrofoil():
    on_both_sides(
        lambda heel: judged(
            ship("is2008.pontoon", vessel={"depth": 6}, condition=wind(radians(heel), 540)), "wind_heel"
        ),
        degrees(atan(1 / 12)),
        "max",
    )
    on_both_sides(
        lambda heel: judged(ship("hsc.hydrofoil", condition=wind(radians(heel), 750, 4)), "wind_heel"), 10, "max"
    )


@pytest.mark.parametrize(
    ("sets", "vessel", "condition", "terms", "pressure"),
    [
        ("", {"type": "fishing", "lpp": 44.9}, {}, {}, 460),
        ("", {"type": "fishing", "lpp": 45}, {}, {}, 504),
        ("hsc.monohull", {}, {"high_speed": {"wind_speed": 13}}, {}, 125),
        ("hsc.monohull", {}, {"high_speed": {"wind_speed": 13}}, {"enforce": True}, 504),  # she is no high-speed craft
        ("", {}, {}, {"wind_pressure": 300}, 300),
    ],
)
def test_the_weather_criterions_pressure(sets, vessel, condition, terms, pressure):
    found = judged(ship(f"is2008.weather {sets}", vessel=vessel, condition=WIND | condition), "steady_heel", **terms)
    assert found.working["wind_pressure"] == approx(pressure)


def test_timber_drops_the_deck_edge_limit_and_a_model_test_gives_the_roll():
    booklet = ship("is2008.weather is2008.timber", condition=WIND, deck_edge_angle=5)
    assert [judged(booklet, "steady_heel", enforce=enforce).required for enforce in (False, True)] == [16, 4]
    assert judged(booklet, "area_ratio", roll_angles=[{"condition": "Stated", "angle": 12}]).working["roll_angle"] == 12


def grain(upright):
    return {"grain": {"volumetric_heeling_moment": upright * MASS * 1.25, "stowage_factor": 1.25}}


@pytest.mark.parametrize(("laid", "limit"), [("1993-12-31", 12), ("1994-01-01", 9)])
def test_grain_heel(laid, limit):
    on_both_sides(
        lambda h: judged(
            ship("grain", vessel={"keel_laid": laid}, condition=grain(radians(h) / (1 - h / 200)), deck_edge_angle=9),
            "heel",
        ),
        limit,
        "max",
    )


def test_grain_residual_area():
    """The gap between two straight lines is a triangle."""
    upright = brentq(lambda l0: (radians(40) - 0.8 * l0) ** 2 / (2 * (1 + l0 / radians(200))) - 0.15, 0, 0.5)
    on_both_sides(
        lambda a: judged(
            ship("grain", lambda phi: a / 0.15 * phi, condition=grain(upright * a / 0.15)), "residual_area"
        ),
        0.075,
    )


TOW = {
    "bollard_pull": 600,
    "propulsion": "conventional",
    "towing_point": {"x": 24, "z": 9},
    "propeller": {"x": 3, "z": 1},
}


@pytest.mark.parametrize(
    ("propulsion", "ct"), [("conventional", 0.5), ("stern_drive_over_stern", 0.7), ("tractor_over_stern", 0.9 / 1.35)]
)
def test_self_tripping(propulsion, ct):
    arm = 600 * ct * 8 / (9.81 * MASS)
    heel = atan(arm / 0.5)  # GZ = 0.5·sin φ

    def work(phi):
        return 0.5 * (1 - cos(phi)) - arm * sin(phi)

    def find(ratio):
        flooding = degrees(brentq(lambda phi: (work(phi) - work(heel)) / -work(heel) - ratio, heel, 1.5))
        booklet = ship(
            "is2008.towing",
            lambda phi: 0.5 * sin(phi),
            condition={"towing": TOW | {"propulsion": propulsion}},
            downflooding_angle=flooding,
        )
        return judged(booklet, "self_tripping")

    on_both_sides(find, 1.0)


def test_tow_tripping():
    def arm(heel):
        deck = degrees(atan(2 / 12))
        c2, c3 = max(heel / (3 * deck) + 0.5, 1), min(max(0.26 * heel / deck + 0.3, 0.5), 0.83)
        return 0.84 * c2 * 1.025 * 2.57**2 * 300 * (4 * cos(radians(heel)) + c3 * 5) / (2 * 9.81 * MASS)

    def find(heel):
        booklet = ship(
            "is2008.towing",
            lambda phi: phi * arm(heel) / radians(heel),
            {"depth": 6},
            {"towing": TOW},
            downflooding_angle=25,
        )
        return judged(booklet, "tow_tripping")

    on_both_sides(find, 25, "max")


def test_escort():
    def find(key, heel, **more):
        return judged(ship("is2008.escort", condition={"escort": {"heeling_lever": radians(heel)}}, **more), key)

    on_both_sides(lambda heel: find("heel", heel), 15, "max")
    on_both_sides(lambda ratio: find("area_ratio_20", 20 / (2 * ratio - 1)), 1.25)
    on_both_sides(lambda ratio: find("area_ratio_40", 20 / ratio), 1.4)
    assert find("area_ratio_40", 10, downflooding_angle=30).attained == approx(1.5)


def test_a_multihulls_residual_area():
    """Over any arm, GZ = slope·φ leaves the same triangle in 15°."""
    condition, vessel = WIND | crowd(0.02) | {"high_speed": {"turning_radius": 400}}, {"service_speed": 20}

    def find(area):
        return judged(
            ship("hsc.multihull", lambda phi: 2 * area / radians(15) ** 2 * phi, vessel, condition), "residual_area"
        )

    on_both_sides(find, 0.028)
    assert find(0.03).working["lever"] == approx(
        1.5 * 500 * 400 * 6.5 / (9800 * MASS) + (20 * KNOT) ** 2 / (9.81 * 400) * 2
    )


def test_a_hydrofoils_capsizing_moment():
    def spare(arm):
        end = 60 - crossing_hump(arm, 1, 30)
        return under_hump(-15, end, 30) - arm * radians(end + 15)

    capsizing = brentq(spare, 0.01, 0.99)
    on_both_sides(
        lambda k: judged(ship("hsc.hydrofoil", hump(1, 30), condition=wind(capsizing / k, 750, 4)), "weather"), 1.0
    )


def test_foil_borne_gm():
    def find(height):
        foils = [{"share": 0.6, "span": 6, "dihedral": 30}, {"share": 0.4, "span": 4, "dihedral": 45}]
        return judged(
            ship("hsc.hydrofoil", condition={"high_speed": {"foils": foils, "height_of_g": height}}), "foil_borne_gm"
        )

    metacentre = 0.6 * 3 / tan(radians(30)) + 0.4 * 2
    assert [(c.status, c.attained) for c in (find(metacentre - 0.01), find(metacentre + 0.01))] == [
        ("pass", approx(0.01)),
        ("fail", approx(-0.01)),
    ]


WIND_ARM, TURN_ARM = 0.75 * 400 * 4 / (9.81 * MASS), (30 * KNOT) ** 2 / (9.81 * 500) * 2


@pytest.mark.parametrize(
    ("name", "key", "gm", "arm", "limit"),
    [
        ("hsc.hydrofoil", "foil_borne_heel", "gm_at_speed", 0.05, 8),
        ("hsc.hydrofoil", "transient_heel", "gm_transient", 0.05, 12),
        ("hsc.passenger", "crowding_wind_heel", "gm_at_speed", 0.05 + WIND_ARM, 10),
        ("hsc.passenger", "turning_heel", "gm_at_speed", TURN_ARM, 8),
        ("hsc.passenger", "turning_wind_heel", "gm_at_speed", TURN_ARM + WIND_ARM, 12),
    ],
)
def test_heels_at_speed(name, key, gm, arm, limit):
    def find(heel):
        condition = WIND | crowd(0.05) | {"high_speed": {gm: arm / sin(radians(heel)), "turning_radius": 500}}
        return judged(ship(name, vessel={"service_speed": 30}, condition=condition), key)

    on_both_sides(find, limit, "max")


@pytest.mark.parametrize(
    ("measure", "more", "limit", "lever"),
    [
        ("area", {"start": 10, "end": 25}, 0.04, lambda a: hump(a / under_hump(10, 25))),
        ("lever", {"under_arm": True}, 0.3, lambda gz: hump(gz + 0.1)),
        ("peak_angle", {}, 20, lambda peak: hump(1, peak)),
        ("range", {}, 60, lambda angle: hump(1, angle / 2)),
        ("heel", {"under_arm": True}, 7, lambda heel: lambda phi: 0.1 * phi / radians(heel)),
    ],
)
def test_a_flag_states_own_criteria(measure, more, limit, lever):
    own = {"key": "own", "title": "Its own", "clause": "Art. 4", "measure": measure, "limit": limit, **more}
    rules = {
        "id": "flag.lakes",
        "title": "Lakes",
        "edition": "2025",
        "flag": "TÜRKİYE",
        "arm": {"moment": 0.1 * MASS},
        "criteria": [own],
    }
    on_both_sides(
        lambda v: judged(
            ship("is2008.general", lever(v), {"flag": "Türkiye"}), "own", enforce=True, flag_rules=[rules]
        ),
        limit,
        "max" if measure == "heel" else "min",
    )


@pytest.mark.parametrize(
    "name",
    [
        "is2008.passenger",
        "grain",
        "is2008.towing",
        "is2008.escort",
        "is2008.lifting",
        "is2008.anchor_handling",
        "flag.unknown",
    ],
)
def test_a_rule_without_its_inputs_is_incomplete(name):
    assert assess(ship(name)).verdict == "incomplete"


def test_a_multihulls_heel_in_a_gust():
    gust = 1.5 * 500 * 400 * 6.5 / (9800 * MASS)

    def find(heel):
        return judged(ship("hsc.multihull", lambda phi: gust * phi / radians(heel), condition=WIND), "gust_heel")

    on_both_sides(find, 10, "max")


def test_a_multihulls_wind_is_that_of_her_lightest_waterline():
    booklet = ship("hsc.multihull", condition=WIND)
    booklet["conditions"].append({"name": "Light service", "declared": {"draught": 3}})
    moment = 400 * (9 - 1.5) + 60 * 2 * (4 - 1.5)
    assert judged(booklet, "gust_heel").working["gust_lever"] == approx(1.5 * 500 * moment / (9800 * MASS))


def test_her_list_counts_at_speed():
    def find(heel):
        gm = (TURN_ARM + 0.05 * cos(radians(heel))) / sin(radians(heel))
        condition = {"high_speed": {"gm_at_speed": gm, "turning_radius": 500}}
        return judged(
            ship("hsc.passenger", vessel={"service_speed": 30}, condition=condition, tcg=0.05), "turning_heel"
        )

    on_both_sides(find, 8, "max")
