"""Trunks, ramps, hoppers, sills and plating, on barges whose parts have volumes in closed form."""

import numpy as np
import pytest
from manifold3d import Manifold
from pytest import approx

from criteria import BookletError
from tests.booklets import B, L, criterion
from tests.criteria.geometry.test_buoyancy import D, barge, block, drawn, parts_of, sheet, stating, wall
from tests.meshes import box, check, read
from tests.ships.form import stl

VOLUME = L * B * D
HOLD = (20, 40), (-4, 4), (1, 19)
INSIDE = (0.01, L - 0.01), (-5.99, 5.99), (0.01, D - 0.01)


def along(outline, x):
    """Of a convex [y, z] outline."""
    return Manifold.hull_points(np.array([(at, y, z) for at in x for y, z in outline], float))


def dips(height, y):
    """At half her depth the waterline passes through her middle at every heel."""
    return approx(np.degrees(np.arctan((height - D / 2) / y)), abs=0.05)


def said(shapes):
    return " ".join(remark.message for remark in shapes.remarks)


@pytest.mark.parametrize(("foot", "top", "height"), [(5, 3, 1.5), (5, 1, 1.2), (6, 2, 1.2)])
def test_a_trunk_with_sloping_sides_is_no_camber(tmp_path, foot, top, height):
    trunk = along([(-foot, D), (foot, D), (top, D + height), (-top, D + height)], (5, 55))
    shapes = read(tmp_path, barge(), drawn(block() + trunk)).shapes
    [part] = shapes.buoyancy.parts
    assert part.shape.volume == approx(50 * (foot + top) * height, rel=0.015)
    assert shapes.proposal is None and "upside down" not in said(shapes)


def test_a_forecastle_that_is_reached_by_a_ramp_is_no_sheer(tmp_path):
    profile = [(36, D), (48, 7), (L, 7), (L, D)]
    forecastle = Manifold.hull_points(np.array([(x, y, z) for y in (-6, 6) for x, z in profile], float))
    assert parts_of(tmp_path, block() + forecastle)["Forecastle"].shape.volume == approx(B * 2 * 18, rel=1e-3)


def test_a_depth_to_the_top_of_her_forecastle_does_not_make_it_hull(tmp_path):
    data = barge()
    data["vessel"]["depth"] = 7.5
    ship = block() + block((42, L), z=(D, 7.5)) + block((25, 35), (-3, 3), (D, 8))
    shapes = read(tmp_path, data, drawn(ship)).shapes
    assert shapes.buoyancy.hull.volume == approx(VOLUME, rel=1e-4)
    assert [part.kind for part in shapes.buoyancy.parts] == ["deckhouse", "forecastle"]
    assert "5.00 m deep amidships" in said(shapes)


def test_a_house_that_overhangs_her_side_is_not_her_breadth(tmp_path):
    assert "broad" not in said(read(tmp_path, barge(), drawn(block() + block((20, 40), (-7.5, 7.5), (D, 8)))).shapes)


def test_side_casings_are_houses_and_a_thin_bulwark_is_no_fitting(tmp_path):
    casings = block((10, 50), z=(D, 8)) - block(y=(-4, 4), z=(D, 9))
    assert list(parts_of(tmp_path, block() + casings)) == ["Deckhouse"]
    bulwark = block(z=(D, 6.1)) - block((0.01, L - 0.01), (-5.99, 5.99), (4, 7))
    assert set(parts_of(tmp_path, block() + bulwark + block((0, 10), (-4, 4), (D, 8)))) == {"Bulwark", "Deckhouse"}


def test_a_hopper_is_dry_up_to_its_brim(tmp_path):
    hopper = along([(-1, 1), (1, 1), (6, 6), (-6, 6)], (15, 45))
    [afloat] = check(tmp_path, barge(2.5), drawn(block() - hopper)).conditions
    assert (afloat.draught, afloat.downflooding_angle) == (approx(2.5, abs=1e-4), dips(D, 5))


def test_a_cover_that_hangs_over_a_hold_closes_nothing(tmp_path):
    ship = (block() - block(*HOLD)) + block((19, 41), (-5, 5), (D + 0.05, 5.5))
    assert {(round(abs(point.y)), point.z) for point in read(tmp_path, barge(), drawn(ship)).openings} == {(4, D)}


@pytest.mark.parametrize(("name", "x", "y"), [("Poop", (0, 45), (-6, 6)), ("Deckhouse", (15, 45), (-5, 5))])
def test_a_hold_through_an_open_house_floods_at_her_deck(tmp_path, name, x, y):
    ship = drawn(block() + block(x, y, (D, 7.5)) - block(*HOLD))
    rims = [read(tmp_path, barge(2.5, hull=stating(each, name)), ship).openings for each in (True, False)]
    assert [{point.z for point in rim} for rim in rims] == [{7.5}, {D}]


def test_no_pass_rests_on_a_rim_that_stands_on_a_house_in_doubt(tmp_path):
    ship = drawn(block() + block((15, 45), (-5.4, 5.4), (D, 7.5)) - block((20, 40), (-5, 5), (1, 9)))
    found = [check(tmp_path, barge(2.5, 2.5, hull), ship).conditions[0] for hull in (stating(True), {}, stating(False))]
    assert found[2].downflooding_angle == dips(D, 5)  # 26.6°, so she has no area beyond 30°
    assert [criterion(each, "area_30_40").status for each in found] == ["pass", "incomplete", "fail"]


def test_a_narrow_gap_in_a_coaming_is_found(tmp_path):
    ship = block() + block((19.9, 40.1), (-4.1, 4.1), (1, 6.2)) - block(*HOLD) - block((30.05, 30.15), (3, 5), (5.3, 9))
    assert check(tmp_path, barge(2.5), drawn(ship)).conditions[0].downflooding_angle == dips(5.3, 4)


@pytest.mark.parametrize(
    ("gap", "angle"),
    [
        (((30, 31), (3, 7), (4.5, 9)), dips(4.5, 4)),
        (((30, 30.3), (-7, -3), (3.7, 4)), dips(3.7, 4)),
        (((39, 61), (-0.01, 0.01), (4.5, 9)), dips(D, 4)),
    ],
    ids=["a notch", "a port", "on the centreline"],
)
def test_a_hold_with_a_gap_in_its_wall_is_dry_until_the_sill_dips(tmp_path, gap, angle):
    ship = drawn(block() - block(*HOLD) - block(*gap))
    angles = []
    for side in (1, -1):
        [afloat] = check(tmp_path, barge(2.5, tcg=side * 1e-4), ship).conditions
        assert afloat.draught == approx(2.5, abs=1e-4)
        angles.append(afloat.downflooding_angle)
    assert min(angles) == angle


def test_a_deck_behind_freeing_ports_and_a_well_open_below_water_just_flood(tmp_path):
    behind_ports = block() - block((0.1, 22), (-5.9, 5.9), (3.4, 9)) - block((5, 6), (-7, 7), (3.6, 3.9))
    for ship in (behind_ports, block() - block(*HOLD) - block((30, 31), (3, 7), (1.5, 2))):
        assert read(tmp_path, barge(), drawn(ship)).openings == []


def test_a_plated_shell_floods_at_its_porthole_and_not_at_her_deck(tmp_path):
    booklet = read(tmp_path, barge(2.5), drawn(block() - block(*INSIDE) - block((20, 20.4), (5, 7), (4, 4.4))))
    assert booklet.shapes.hull.volume == approx(VOLUME, rel=1e-4)
    assert {(round(point.y), point.z) for point in booklet.openings} == {(6, 4)}


def test_a_plated_shell_that_is_open_below_water_is_refused(tmp_path):
    with pytest.raises(BookletError, match=r"hull\.stl: .*about 10 mm thick, and an opening in it"):
        read(tmp_path, barge(), drawn(block() - block(*INSIDE) - block((20, 21), (0, 1), (-1, 1))))


def test_two_closed_skins_are_plating_and_two_bodies_are_not(tmp_path):
    assert "plating, about 10 mm" in said(read(tmp_path, barge(), drawn(block() - block(*INSIDE))).shapes)
    with_hold = np.concatenate([box(z=(0, D)), box((5, 55), (-5, 5), (1, 4))])
    assert "overlap by 1500.00 m³" in said(read(tmp_path, barge(), with_hold).shapes)


def test_a_deck_that_the_file_lacks_is_an_assumption(tmp_path):
    result = check(tmp_path, barge(2.5), np.concatenate([wall(0, D), sheet(1) * [1, 1, 0]]))
    assert ["The deck is open" in each.message for each in result.assumptions if each.id == "hull.closed"] == [True]


def test_a_tank_that_cancels_her_shell_is_named_and_a_doubled_bulkhead_is_not(tmp_path):
    blocks = [box((0, 10), z=(0, D)), box((10, L), z=(0, D))]
    assert "cancel each other" not in said(read(tmp_path, barge(), np.concatenate(blocks)).shapes)
    bitten = drawn(block() - block((0, 10), z=(0, 2)))
    skin = box((0, 10), z=(0, 2))
    skin = skin[(skin[:, :, 2] == 0).all(axis=1)]
    shapes = read(tmp_path, barge(), np.concatenate([bitten, skin, skin[:, ::-1]])).shapes
    assert "x 0.00 to 10.00 m, y -6.00 to 6.00 m, z 0.00 to 0.00 m cancel each other" in said(shapes)


def test_a_body_apart_from_her_is_named_unless_it_has_a_twin(tmp_path):
    boat = np.concatenate([box(z=(0, D)), box((10, 20), (6.2, 7), (0, D))])
    assert "A body of 40.0 m³ lies apart" in said(read(tmp_path, barge(), boat).shapes)
    catamaran = np.concatenate([box(y=(3, 6), z=(0, D)), box(y=(-6, -3), z=(0, D))])
    assert "apart" not in said(read(tmp_path, barge(), catamaran).shapes)


@pytest.mark.parametrize(("y", "z", "is_found"), [((2, 8), (1, 4), True), ((-4, 4), (1, 6), False)])
def test_a_hold_may_rise_into_a_hatchway_but_not_stand_out_of_her_side(tmp_path, y, z, is_found):
    data = barge(2.5, spaces=[{"name": "Hold", "kind": "dry_cargo", "file": "hold.stl"}])
    result = check(tmp_path, data, drawn(block()), **{"hold.stl": stl(box((20, 40), y, z))})
    assert any("outside the hull" in each.message for each in result.findings) == is_found
