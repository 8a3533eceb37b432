from math import atan, degrees

import pytest
from pytest import approx
from scipy.optimize import brentq

from criteria import BookletError
from tests.booklets import L, assess, box_barge, box_gz, box_km, box_mass, box_tank, errors, findings, first, sample


def test_a_box_upright():
    condition = first(box_barge())
    assert (condition.basis, condition.draught, condition.trim) == ("tables", approx(6), approx(0))
    assert condition.gm == approx(box_km(6) - 4)
    assert [condition.gz.lever[heel] for heel in (3, 17, 30)] == approx(
        [box_gz(6, 4, h) for h in (3, 17, 30)], abs=1e-4
    )


@pytest.mark.parametrize("trims", [(0.0,), (-1.0, 0.0, 1.0)])
def test_trim_puts_b_under_g(trims):
    gml = 3 + L**2 / 72 - 4
    assert first(box_barge(lcg=L / 2 - 0.2, trims=trims)).trim == approx(L * 0.2 / gml, abs=1e-4)


@pytest.mark.parametrize(("tcg", "side", "sign"), [(0.1, "port", -1), (-0.1, "starboard", 1)])
def test_she_lists_towards_g(tcg, side, sign):
    condition = first(box_barge(tcg=tcg))
    heel = degrees(atan(brentq(lambda t: t * (1 + t**2) - 0.1, 0, 1)))  # GM = BM/2 = 1 m
    assert (condition.side, condition.heel) == (side, approx(sign * heel, abs=0.01))


@pytest.mark.parametrize(
    ("kind", "filling", "has_surface"),
    [
        ("ballast", {"percent": 97.9}, True),
        ("ballast", {"percent": 98}, False),
        ("ballast", {"percent": 0}, False),
        ("ballast", {"percent": 100, "free_surface": "max"}, True),
        ("liquid_cargo", {"percent": 99}, True),
        ("fuel", {"volume": 60}, True),
        ("fuel", {"mass": 0.9 * 119}, False),
    ],
)
def test_free_surface(kind, filling, has_surface):
    booklet = box_barge(tanks=[{"name": "Tank", "density": 0.9, **filling}]) | {"spaces": [box_tank(kind=kind)]}
    condition = first(booklet)
    assert condition.free_surface_correction * condition.displacement == approx(0.9 * 180 * has_surface)


def test_two_percent_over_is_rounding_and_more_is_refused():
    def filled(percent):
        return box_barge(tanks=[{"name": "Tank", "density": 1, "percent": percent}]) | {"spaces": [box_tank()]}

    assert findings(assess(filled(102)), "tank.overfilled")
    with pytest.raises(BookletError, match=r"holds 120\.00 m³"):
        assess(filled(102.1))


@pytest.mark.parametrize(("draught", "inside"), [(7.0, True), (7.01, False), (5.0, True), (4.99, False)])
def test_nothing_is_extrapolated(draught, inside):
    result = assess(box_barge(draught))
    assert [finding.code for finding in errors(result)] == ([] if inside else ["tables.out_of_range"])
    assert inside or {c.status for c in result.conditions[0].criteria} == {"incomplete"}


@pytest.mark.parametrize(("trim", "warned"), [(0.29, False), (0.31, True)])
def test_trim_beyond_the_tables(trim, warned):
    assert bool(findings(assess(box_barge(lcg=L / 2 - trim * 49 / L)), "tables.out_of_range")) == warned


@pytest.mark.parametrize(("over", "severities"), [(0, []), (0.02, ["warning"]), (0.021, ["error"])])
def test_overloading(over, severities):
    booklet = box_barge(6 + over)
    booklet["vessel"]["summer_draught"] = 6
    assert [finding.severity for finding in findings(assess(booklet), "condition.overloaded")] == severities


def test_the_booklets_own_axes():
    turned = box_barge(lcg=0.2, tcg=-0.1, trims=(-1.0, 1.0))
    turned["conventions"] = {
        "x_origin": "midship",
        "x_positive": "aft",
        "y_positive": "starboard",
        "trim_positive": "bow",
    }
    for table in turned["hydrostatics"]:
        table["trim"] *= -1
        for row in table["rows"]:
            row["lcb"], row["lcf"] = L / 2 - row["lcb"], 0
    condition = first(turned)
    assert (condition.lcg, condition.tcg, condition.side) == (approx(L / 2 - 0.2), approx(0.1), "port")
    assert condition.trim == approx(L * 0.2 / 49, abs=1e-3)


def test_immersion_angles_by_draught():
    rows = [{"draught": 5, "downflooding": 44, "deck_edge": 30}, {"draught": 7, "downflooding": 32, "deck_edge": 20}]
    condition = first(box_barge(6.5) | {"immersion_angles": [{"rows": rows}]})
    assert (condition.downflooding_angle, condition.deck_edge_angle) == approx((35, 22.5))


def test_openings_with_no_way_to_their_angle_are_not_ignored():
    assert assess(box_barge() | {"openings": [{"name": "Vent", "x": 5, "y": 5, "z": 8}]}).verdict == "incomplete"


@pytest.mark.parametrize(("share", "agrees"), [(1.0199, "pass"), (1.0201, "fail")])
def test_a_declared_figure_at_its_tolerance(share, agrees):
    cargo = {"name": "Cargo", "mass": box_mass(1), "lcg": L / 2, "vcg": 4}
    booklet = box_barge(5, weights=[cargo], declared={"displacement": share * box_mass(6)})
    assert assess(booklet).agrees_with_booklet == agrees


def test_a_ship_shaped_hull_against_strip_theory():
    booklet = sample("coaster")
    for stated, found in zip(booklet["conditions"], assess(booklet).conditions, strict=True):
        direct = stated["declared"]
        assert (found.draught, found.trim, found.gm) == approx([direct[k] for k in ("draught", "trim", "gm")], abs=0.02)
        assert [found.gz.lever[heel] for heel in direct["gz"]["heel"]] == approx(direct["gz"]["lever"], abs=0.015)
