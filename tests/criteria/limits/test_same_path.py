"""A limit has everything that the conditions it serves have."""

from math import atan, cos, degrees, radians, sin, tan

import pytest
from pytest import approx
from scipy.integrate import quad
from scipy.optimize import brentq

from tests.booklets import D, L, box_barge, box_gz, box_km, box_kn, box_mass, findings
from tests.criteria.facts.barges import assumed, barge, checked, weight
from tests.criteria.limits.test_limiting_kg import kg_for_area


def limit_of(result, key, index=0):
    return next(each.kg for each in result.limiting_kg[index].criteria if each.id.endswith(key))


def grid(*draughts, **more):
    return {"limiting_kg": {"draughts": list(draughts), **more}}


@pytest.mark.parametrize("named", [{}, {"condition": "C1"}])
def test_a_declared_flooding_angle_cuts_the_limit_and_is_not_carried_deeper(named):
    result = checked(barge({"declared": {"downflooding_angle": 33}}, **grid(6, 6.5, **named)))
    assert limit_of(result, "area_30_40") == approx(kg_for_area(6, 30, 33, 0.03), abs=0.002)
    assert result.limiting_kg[1].kg is None and "only for lighter conditions" in result.limiting_kg[1].reason


@pytest.mark.parametrize("named", [{}, {"condition": "C1"}])
@pytest.mark.parametrize("draught", [6, 7])
def test_a_conditions_wind_reaches_the_limit_at_each_draught(named, draught):
    result = checked(barge({"wind": {"area": 1500, "height": 18}}, {}, **grid(draught, **named)))
    moment = 1500 * (18 - draught / 2) - L * (draught - 6) * ((draught + 6) / 2 - draught / 2)
    arm = 504 * moment / (9810 * box_mass(draught))
    assert limit_of(result, "steady_heel") == approx((box_kn(draught, 16) - arm) / sin(radians(16)), abs=0.002)


def test_her_tcg_reaches_the_limit():
    data = barge(**grid(6), rule_sets=["is2008.general"])
    data["lightship"]["tcg"] = 0.05

    def spare(kg):
        heel = brentq(lambda angle: box_gz(6, kg, angle, 0.05), 0, 30)
        return radians(quad(lambda angle: box_gz(6, kg, angle, 0.05), heel, 30)[0]) - 0.055

    assert limit_of(checked(data), "area_0_30") == approx(brentq(spare, 3, 4.9), abs=0.002)


def test_a_tugs_limit_has_her_towing_in_it():
    tow = {
        "bollard_pull": 900,
        "propulsion": "conventional",
        "towing_point": {"x": 20, "z": 15},
        "propeller": {"x": 2, "z": 1},
    }
    result = checked(barge({"towing": tow}, vessel={"type": "tug"}, **grid(6)))
    assert "is2008.towing.self_tripping" in [each.id for each in result.limiting_kg[0].criteria]
    assert "limits.without_work" not in assumed(result)


def test_the_limit_of_a_lift():
    lift = {"hook_load": 20, "hook": {"x": L / 2, "y": 10, "z": 25}, "appliance_heel": 5, "sheltered": True}
    result = checked(barge({"lifting": lift}, rule_sets=["is2008.lifting"], **grid(6.5, condition="C1")))
    tcg = 200 / box_mass(6.5)
    assert result.limiting_kg[0].kg == approx((box_kn(6.5, 5) - tcg * cos(radians(5))) / sin(radians(5)), abs=0.002)


@pytest.mark.parametrize("cargo", ["solid", "open_to_sea"])
def test_the_limit_of_a_hopper(cargo):
    """Open to the sea, the hopper takes its own volume and waterplane from hers."""
    space = {"name": "Hopper", "kind": "dry_cargo", "box": {"x": [20, 40], "y": [-3, 3], "z": [0, D]}}
    hopper = {"name": "Hopper", "cargo": cargo, "percent": 20, "spill_edge": [{"x": 20, "y": 3, "z": D}]}
    data = barge({"hopper": hopper}, draught=4, vessel={"type": "dredger"}, spaces=[space], rule_sets=["tl.dredger"])
    result = checked(data | grid(6))
    plane, inertia = (720 - 120, 8640 - 360) if cargo == "open_to_sea" else (720, 8640)
    assert result.limiting_kg[0].displacement == approx(1.025 * plane * 6)
    assert limit_of(result, "gm") == approx(3 + inertia / (plane * 6) - 0.15, abs=0.002)


def test_the_limit_under_an_anchor_wire():
    """With no bollard pull to speak of, the wire hangs straight down from amidships, 2 m off the centreline."""
    wire = {"tension": 981, "wire_angle": 5, "design_tension": 1000, "bollard_pull": 1e-6, "pin_height": 10}
    wire |= {"pin_offset": 2, "pin_to_stern": 0, "stern": {"x": L / 2, "z": D}}
    result = checked(barge({"anchor_handling": wire}, rule_sets=["is2008.anchor_handling"], **grid(6)))
    mass = box_mass(6) + 100
    loaded_kg = (box_kn(mass / box_mass(1), 15) - 200 / mass * cos(radians(15))) / sin(radians(15))
    assert limit_of(result, "anchor_handling.heel") == approx((loaded_kg * mass - 100 * D) / box_mass(6), abs=0.002)


@pytest.mark.parametrize(("lowered", "severities"), [(0, ["error"]), (0.08, ["warning"]), (0.105, [])])
def test_the_yards_line_is_checked_between_its_points(lowered, severities):
    """Her limit sags 0.11 m under a straight line from 4 m to 6 m of draught."""
    line = [{"draught": t, "kg": round(kg_for_area(t, 0, 30, 0.055) - lowered, 3)} for t in (4, 6)]
    sag = max((line[0]["kg"] * (6 - t) + line[1]["kg"] * (t - 4)) / 2 - kg_for_area(t, 0, 30, 0.055) for t in (4.9, 5))
    assert sag + lowered == approx(0.11, abs=0.005)
    result = checked(barge(rule_sets=["is2008.general"], limiting_kg={"declared": line}))
    assert [finding.severity for finding in findings(result, "limits.too_generous")] == severities


def test_a_line_stated_in_gm_is_straight_in_gm():
    line = [{"draught": t, "gm": 0.8} for t in (5, 7)]
    result = checked(box_barge(kg=box_km(6) - 0.78) | grid(6, declared=line))
    assert result.limiting_kg[0].declared_kg == approx(box_km(6) - 0.8) and findings(result, "limits.exceeded")


def test_the_grain_table_is_cut_at_a_declared_flooding_angle():
    grain = {"grain": {"volumetric_heeling_moment": 10, "stowage_factor": 1}, "declared": {"downflooding_angle": 24}}
    [table] = checked(barge(grain, rule_sets=["grain"])).tables

    def spare(moment):
        def residual(angle):
            return box_gz(6, 4, angle) - moment / box_mass(6) * (1 - angle / 200)

        return radians(quad(residual, brentq(residual, 0, 24), 24)[0]) - 0.075

    assert dict(zip(table.columns, table.rows[-1], strict=True))["KG 4.00 m"] == approx(brentq(spare, 1, 900), abs=1.1)


@pytest.mark.parametrize(("stated", "limit"), [({"appliance_trim": 2}, 2), ({}, 5)])
@pytest.mark.parametrize(("share", "status"), [(0.99, "pass"), (1.01, "fail")])
def test_the_trim_that_a_crane_allows(stated, limit, share, status):
    slope = tan(radians(share * limit))
    lcb, vcb = L / 2 - slope * L**2 / 72, 3 + (slope * L) ** 2 / 144
    lift = {"hook_load": 1e-3, "hook": {"x": L / 2, "y": 0, "z": 20}, "appliance_heel": 5, "method": "alternative"}
    data = barge({"lifting": lift | stated, "weights": [weight(0)]}, rule_sets=["is2008.lifting"])
    data["lightship"]["lcg"] = lcb + (4 - vcb) * slope
    found = next(each for each in checked(data).conditions[0].criteria if each.id.endswith(".trim"))
    assert (found.attained, found.required, found.status) == (approx(degrees(atan(slope)), abs=1e-3), limit, status)


def test_naming_a_mild_condition_does_not_excuse_the_yards_line():
    crowd = {"passengers": {"count": 900, "shift": 5}, "weights": [weight(70)]}
    line = [{"draught": 6, "kg": 4.7}]
    data = barge(
        crowd, {"load": "lightship"}, vessel={"service_speed": 8}, limiting_kg={"condition": "C2", "declared": line}
    )
    result = checked(data)
    arm = 900 * 0.075 * 5 / box_mass(6)
    assert result.limiting_kg[0].kg == approx((box_kn(6, 10) - arm) / sin(radians(10)), abs=0.002)
    assert findings(result, "limits.too_generous") and "limits.one_condition" in assumed(result)


def test_a_limit_for_fewer_rule_sets_says_so():
    result = checked(barge(**grid(6, rule_sets=["is2008.general"])))
    assert [each.quantity for each in findings(result, "rules.omitted")] == ["is2008.weather"]
    assert "limits.as_listed" in assumed(result)


@pytest.mark.parametrize(("end", "code"), [(5.99, "limits.exceeded"), (5.97, "limits.too_short")])
def test_a_condition_past_the_end_of_the_line(end, code):
    result = checked(box_barge() | {"limiting_kg": {"declared": [{"draught": t, "kg": 3.9} for t in (5, end)]}})
    assert [each.code for each in result.findings if each.code.startswith("limits.")] == [code]
