"""Her deck edge, her wind area and the angles at which points dip."""

from math import atan, cos, degrees, radians, sin

import pytest
from pytest import approx

from tests.booklets import B, D, L, box_barge, box_gz, box_km, box_mass, criterion, findings
from tests.criteria.facts.barges import assumed, barge, checked, doubted, weight
from tests.meshes import box, check


def edge(z, y=B / 2, stations=(0, L / 2, L)):
    return [[x, y, z] for x in stations]


@pytest.mark.parametrize(
    ("points", "freeboard", "doubts"),
    [
        (edge(D - 1), 1, []),
        (edge(D + 0.09), 2, []),
        (edge(D + 0.11), 2, ["deck_edge"]),
        (edge(D + 3), 2, ["deck_edge"]),
        (edge(D, y=1), 2, ["deck_edge"]),
    ],
)
def test_the_deck_edge_is_no_higher_and_no_further_in_than_the_hulls(points, freeboard, doubts):
    result = checked(barge(draught=12, deck_edge=points))
    assert result.conditions[0].deck_edge_angle == approx(degrees(atan(freeboard / 6)), abs=0.01)
    assert doubted(result) == doubts


@pytest.mark.parametrize("has_hull", [True, False])
def test_a_point_amidships_is_not_the_stern(has_hull):
    data = box_barge(lcg=L / 2 - 0.5) | {"rule_sets": ["is2008.supply"], "deck_edge": edge(D, stations=[L / 2])}
    result = checked(data | ({"hull": {"file": "hull.stl"}} if has_hull else {}))
    [condition] = result.conditions
    assert criterion(condition, "stern_freeboard").attained == approx(D - 6 - condition.trim / 2, abs=1e-3)
    assert condition.trim > 0.5 and "deck_edge.extended" in assumed(result)


def test_a_low_deck_counts_without_a_hull():
    lift = {"hook_load": 1e-3, "hook": {"x": L / 2, "y": 0, "z": 20}, "appliance_heel": 5, "sheltered": True}
    data = box_barge(lifting=lift) | {"rule_sets": ["is2008.lifting"], "deck_edge": [[0, 6, 7], [5, 6, D], [L, 6, D]]}
    assert criterion(checked(data).conditions[0], "freeboard").attained == approx(1, abs=1e-3)


@pytest.mark.parametrize(("stated", "used"), [(35.9, 35.9), (36.1, 30)])
def test_a_stated_angle_is_held_to_the_openings(stated, used):
    vents = [{"name": f"Vent {y}", "x": L / 2, "y": y, "z": 6 + 6 / 3**0.5} for y in (6, -6)]
    result = checked(box_barge(declared={"downflooding_angle": stated}) | {"openings": vents})
    assert result.conditions[0].downflooding_angle == approx(used)


def test_an_opening_that_dips_in_one_condition_is_there_in_the_others():
    declaring = [
        {"weights": [weight(mass)], "declared": {"downflooding_angle": angle}} for mass, angle in ((100, 40), (500, 32))
    ]
    result = checked(barge(*declaring, {}, {"weights": [weight(300)]}, {"weights": [weight(650)]}))
    assert [each.downflooding_angle for each in result.conditions[2:]] == [40, approx(36, abs=0.01), None]
    assert result.conditions[4].status == "incomplete"


def wind_of(result):
    working = criterion(result.conditions[0], "steady_heel").working
    return working["wind_area"], working["z"] + 3


@pytest.mark.parametrize(("share", "used"), [(0.951, 0.951), (0.949, 1), (0.1, 1)])
def test_the_wind_area_is_at_least_her_side(share, used):
    result = checked(barge({"wind": {"area": share * 480, "height": 10}}))
    assert (wind_of(result), doubted(result)) == (approx((used * 480, 10)), ["wind_area"] * (used == 1))


def test_a_profile_that_leaves_out_her_side_is_not_used():
    result = checked(barge(wind_profile=[[0, 0], [L, 0], [L, 8], [20, 8], [20, 30], [10, 30], [10, 8], [0, 8]]))
    assert (criterion(result.conditions[0], "area_ratio").status, doubted(result)) == ("incomplete", ["wind_profile"])


@pytest.mark.parametrize(("vcg", "status"), [(D + 3, "pass"), (D + 3.1, "incomplete")])
def test_a_profile_reaches_the_centre_of_her_deck_cargo(vcg, status):
    result = checked(barge({"weights": [weight(100, vcg)]}, wind_profile=[[0, 0], [L, 0], [L, D + 3], [0, D + 3]]))
    assert criterion(result.conditions[0], "area_ratio").status == status


@pytest.mark.parametrize("drawn_to", [D, D + 1])
def test_a_stow_catches_the_wind_once(drawn_to):
    stow = {"x": [5, 55], "y": [-6, 6], "z": [D, D + 4]}
    logs = {
        "stage": "departure",
        "weights": [weight(box_mass(1), D + 2, "Logs")],
        "timber": {"cargo": "Logs", "stow": stow},
    }
    result = checked(barge(logs, draught=5, kg=2, wind_profile=[[0, 0], [0, drawn_to], [L, drawn_to], [L, 0]]))
    parts = [(L * (drawn_to - 6), (drawn_to + 6) / 2), (50 * (D + 4 - drawn_to), (D + 4 + drawn_to) / 2)]
    area = sum(part for part, _ in parts)
    assert wind_of(result) == approx((area, sum(part * height for part, height in parts) / area))


def declaring(**figures):
    heel = list(range(0, 46, 5))
    gz = {"heel": heel, "lever": [box_gz(6, 3, angle) for angle in heel]}
    return {"declared": {"gz": gz, **figures}}


@pytest.mark.parametrize(
    "figures",
    [
        {"displacement": box_mass(6), "trim": 0, "vcg": 4, "free_surface_correction": 0.2},
        {"draught": 6, "trim": 0, "gm": box_km(6) - 4.2},
        {"draught_aft": 6, "draught_forward": 6, "vcg": 4, "gm": box_km(6) - 4.2},
    ],
)
@pytest.mark.parametrize("basis", ["hull", "tables"])
def test_the_yards_curve_is_recalculated_from_whatever_it_prints(figures, basis):
    data = barge(declaring(**figures), lightship=None)
    if basis == "tables":
        data = box_barge() | {"conditions": data["conditions"], "lightship": None}
    [condition] = checked(data).conditions
    assert (condition.basis, condition.gz.lever[30]) == (basis, approx(box_gz(6, 4.2, 30), abs=1e-3))


def test_with_a_hull_the_yards_curve_is_never_taken_on_trust():
    result = checked(barge(declaring(displacement=box_mass(6), gm=2), lightship=None))
    assert criterion(result.conditions[0], "area_0_30").status == "incomplete"


def by_curve(levers, angles, **figures):
    gz = {"heel": list(angles), "lever": [levers(radians(angle)) for angle in angles]}
    declared = {"declared": {"gm": 1, "gz": gz, **figures}}
    return checked(barge(declared, hull=None, lightship=None, rule_sets=["is2008.general"]))


@pytest.mark.parametrize("figures", [{"tcg": 0.1}, {"heel": -degrees(atan(0.1))}])
@pytest.mark.parametrize("first", [0, 5])
def test_a_curve_drawn_upright_loses_her_tcg(figures, first):
    result = by_curve(sin, range(first, 61, 5), **figures)
    if first and "heel" in figures:
        assert result.verdict == "incomplete"
    else:
        assert result.conditions[0].heel == approx(-degrees(atan(0.1)), abs=0.01) and doubted(result) == ["tcg"]


@pytest.mark.parametrize("first", [0, 5])
def test_a_curve_that_has_her_tcg_in_it_loses_no_more(first):
    result = by_curve(lambda phi: sin(phi) - 0.1 * cos(phi), range(first, 61, 5), tcg=0.1)
    assert result.conditions[0].heel == approx(-degrees(atan(0.1)), abs=0.01) and doubted(result) == []


@pytest.mark.parametrize("to_port", [lambda lever: lever, abs], ids=["signed", "righting counted positive"])
def test_both_sides_of_a_declared_curve_are_judged(to_port):
    def levers(phi):
        return to_port(sin(phi) - 1.5 * sin(phi) ** 3) if -0.9 < phi < 0 else sin(phi)

    found = criterion(by_curve(levers, range(-50, 61, 5)).conditions[0], "area_0_40")
    c = cos(radians(40))
    assert found.attained == approx((1 - c) - 1.5 * (2 / 3 - c + c**3 / 3), abs=1e-4)


def test_what_cannot_be_added_up_is_said_to_be_unused():
    condition = declaring(displacement=box_mass(6), lcg=L / 2, vcg=3, free_surface_correction=0)
    result = checked(barge(condition | {"icing": {"deck_area": 500, "lcg": 30, "vcg": D}}, lightship=None))
    assert [finding.quantity for finding in findings(result, "input.unused")] == ["icing"]


@pytest.mark.parametrize(
    ("stated", "used", "code"), [(11.4, 11.4, None), (12, 12, "doubtful"), (26, 9.46, "contradicted")]
)
def test_a_stated_deck_edge_angle_is_held_to_her_depth(stated, used, code):
    """A metre of freeboard dips at 9.46°."""
    data = box_barge(declared={"deck_edge_angle": stated})
    result = checked(data | {"vessel": data["vessel"] | {"depth": 7}})
    assert result.conditions[0].deck_edge_angle == approx(used, abs=0.01)
    assert [each.code for each in result.findings if each.code.startswith("facts.")] == (
        [f"facts.{code}"] if code else []
    )


@pytest.mark.parametrize(("area", "status"), [(470, "incomplete"), (600, "pass")])
def test_a_stated_wind_area_has_her_deck_cargo_in_it(area, status):
    result = checked(barge({"weights": [weight(100, D + 2)], "wind": {"area": area, "height": 11}}))
    assert criterion(result.conditions[0], "area_ratio").status == status


@pytest.mark.parametrize("points", [{}, {"deck_edge": edge(D, stations=(1, L / 2, L))}])
def test_a_transom_that_leans_forward_is_no_deck(points, tmp_path):
    hull = box()
    hull[(hull[..., 0] == 0), 0] += hull[(hull[..., 0] == 0), 2] / D
    [condition] = check(tmp_path, barge(draught=10, rule_sets=["is2008.supply"], **points), hull).conditions
    assert criterion(condition, "stern_freeboard").attained == approx(
        D - condition.draught - condition.trim / 2, abs=0.01
    )
