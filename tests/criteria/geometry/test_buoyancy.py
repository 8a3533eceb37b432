"""What floats her and what does not, on barges whose parts have volumes in closed form."""

import numpy as np
import pytest
from manifold3d import CrossSection, Manifold
from pytest import approx

import criteria
from criteria.geometry import booleans
from criteria.geometry.booleans import shape_of
from criteria.stability.ship import Ship
from criteria.what_if import what_if
from tests.booklets import B, L, box_mass, criterion, errors, findings
from tests.meshes import box, check, hull_barge, read
from tests.ships.form import Form, stl

D, SIDES = 5.0, (-B / 2, B / 2)
HOUSE = {"x": [10, 50], "y": [-5, 5], "z": [D, 11]}


def block(x=(0, L), y=SIDES, z=(0, D)):
    return Manifold.cube((x[1] - x[0], y[1] - y[0], z[1] - z[0])).translate((x[0], y[0], z[0]))


def drawn(solid):
    return shape_of(solid).triangles


def barge(draught=4.0, kg=4.0, hull=None, **more):
    data = hull_barge(draught, kg, **more)
    data["vessel"]["depth"] = D
    data["hull"] |= hull or {}
    return data


def stating(enclosed, name="Deckhouse", **more):
    return {"parts": [{"name": name, "enclosed": enclosed, **more}]}


def parts_of(folder, solid, **hull):
    return {part.name: part for part in read(folder, barge(hull=hull), drawn(solid)).shapes.buoyancy.parts}


def sheer(x):
    return D + 1.5 * (2 * x / L - 1) ** 2


def sheered(camber=0.24):
    def lift(points):
        x, y, z = points.T
        return np.column_stack([x, y, z / D * (sheer(x) + camber * (1 - (2 * y / B) ** 2))])

    return block().refine_to_length(1.0).warp_batch(lift)


def test_each_body_is_found_and_named(tmp_path):
    ship = block() + block((0, 12), z=(D, 7.5)) + block((2, 9), (-4, 4), (7.5, 13)) + block((54, L), z=(D, 7))
    ship += block((20, 45), (-4, 4), (D, 6)) + block((30, 31), (4, 5), (D, 15))  # a crane post, against the hatch
    volumes = {name: part.shape.volume for name, part in parts_of(tmp_path, ship).items()}
    expected = {"Poop": 360, "Deckhouse": 308, "Forecastle": 144, "Hatch": 200, "Fitting": 10}
    assert volumes == approx(expected, rel=3e-3)


def test_a_house_with_sloping_walls_is_one_body(tmp_path):
    corners = [(x, y, z) for z, i in ((D, 0), (8, 2)) for x in (10 + i, 30 - i) for y in (i - 4, 4 - i)]
    [house] = parts_of(tmp_path, block() + Manifold.hull_points(np.array(corners, float))).values()
    assert house.shape.volume == approx(3 / 6 * (20 * 8 + 4 * 18 * 6 + 16 * 4), rel=3e-3)  # a prismatoid


def test_a_sponson_or_tumblehome_raises_no_doubt(tmp_path):
    with_sponson = block() + block((15, 45), (-6.8, 6.8), (2.5, 3.5))
    for ship in (with_sponson, block().warp_batch(lambda p: p - np.outer(p[:, 1] * p[:, 2], [0, 0.02, 0]))):
        shapes = read(tmp_path, barge(), drawn(ship)).shapes
        assert (shapes.buoyancy.parts, shapes.remarks) == ([], [])


def test_sheer_and_camber_are_the_hull_s_own_and_give_the_deck_edge(tmp_path):
    booklet = read(tmp_path, barge(), drawn(sheered()))
    x, y, z = Ship(booklet).facts.deck_edge.T
    assert booklet.shapes.buoyancy.parts == []
    assert (np.abs(y), z) == (approx(B / 2), approx(sheer(x), abs=2e-3))


def test_a_house_comes_off_down_to_a_cambered_deck(tmp_path):
    hull = sheered()
    booklet = read(tmp_path, barge(hull=stating(False)), drawn(hull + block((5, 25), (-4, 4), (2, 10))))
    assert booklet.shapes.hull.volume == approx(hull.volume(), abs=0.5)


def test_the_sheer_goes_on_under_a_forecastle(tmp_path):
    [part] = parts_of(tmp_path, sheered(0) + block((52, L), z=(2, 9))).values()
    exact = B * 8 * (9 - sheer(np.linspace(52, L, 201)).mean())
    assert part.kind == "forecastle"
    assert exact < part.shape.volume < 1.06 * exact  # so the hull is never given more than its own


@pytest.mark.parametrize(
    ("hull", "verdict", "assumed"),
    [
        ({}, "incomplete", "hull.unstated"),
        (stating(True), "pass", "hull.enclosed"),
        (stating(True, "Saloon", box=HOUSE), "pass", "hull.enclosed"),
        ({"bodies": [{"name": "Saloon", "box": HOUSE}]}, "pass", "hull.enclosed"),
        (stating(True, "Saloon"), "incomplete", "hull.unstated"),
        (stating(True, "Saloon", box=HOUSE | {"z": [D, 10]}), "incomplete", "hull.unstated"),
        (stating(False), "fail", None),
    ],
)
def test_a_pass_that_needs_a_house_needs_the_booklet_s_word(tmp_path, hull, verdict, assumed):
    result = check(tmp_path, barge(kg=4.2, hull=hull), drawn(block() + block(**HOUSE)))
    assert result.verdict == verdict
    assert [each.id for each in result.assumptions if each.id.startswith("hull.")] == [assumed] * bool(assumed)
    assert criterion(result.conditions[0], "gm").status == "pass"


def test_a_house_that_is_not_enclosed_gives_the_bare_hull_s_levers(tmp_path):
    without = check(tmp_path, barge(hull=stating(False)), drawn(block() + block(**HOUSE)))
    assert without.conditions[0].gz.lever == approx(
        check(tmp_path, barge(), drawn(block())).conditions[0].gz.lever, abs=2e-4
    )


def test_a_pass_that_does_not_need_the_house_stands(tmp_path):
    result = check(tmp_path, barge(2.5, 2.5), drawn(block() + block(**HOUSE)))
    assert result.verdict == "pass"
    assert "Deckhouse (2400.0 m³; x 10.00 to 50.00 m" in findings(result, "hull.doubt")[0].message


def test_a_what_if_and_the_limits_do_not_rest_on_it_either(tmp_path):
    grid = {"limiting_kg": {"draughts": [4.0], "trims": [0]}}
    [bare] = check(tmp_path, barge(**grid), drawn(block())).limiting_kg
    grid["limiting_kg"]["declared"] = [{"draught": 4.0, "trim": 0, "kg": 4.2}]
    booklet = read(tmp_path, barge(kg=2, **grid), drawn(block() + block(**HOUSE)))
    result = criteria.assess(booklet)
    assert (result.limiting_kg[0].kg, result.verdict) == (approx(bare.kg, abs=2e-3), "incomplete")
    assert what_if(Ship(booklet), booklet.conditions[0], vcg=4.2).status == "incomplete"


def wall(low, high, x=(0, L)):
    """Her sides and ends between two heights, with no top or bottom."""
    triangles = box(x, SIDES, (low, high))
    return triangles[np.ptp(triangles[:, :, 2], axis=1) > 0]


def sheet(z):
    return box(z=(0, z))[(box(z=(0, z))[:, :, 2] == z).all(axis=1)]


@pytest.mark.parametrize(
    "triangles",
    [
        np.concatenate([box(z=(0, D)), wall(D, 6.1)]),
        np.concatenate([box(z=(0, D)), wall(D, 6.1, (40, L))]),
        np.concatenate([wall(0, 6.1), sheet(0.001) * [1, 1, 0], sheet(D)]),
        drawn(block(z=(0, 6.1)) - block((0.08, L - 0.08), (-5.92, 5.92), (D, 7))),
        drawn(block(z=(0, 6.1)) - block((0.4, L - 0.4), (-5.6, 5.6), (D, 7))),
    ],
    ids=["on the deck's edge", "forward only", "one surface with her side", "with a thickness", "thick"],
)
def test_a_bulwark_floats_nothing(tmp_path, triangles):
    booklet = read(tmp_path, barge(), triangles)
    assert booklet.shapes.hull.volume == approx(L * B * D, rel=3e-4)
    assert Ship(booklet).facts.deck_edge[:, 2].max() == approx(D, abs=2e-3)


@pytest.mark.parametrize(("coaming", "covered"), [(0.0, False), (0.8, False), (0.0, True)])
def test_an_open_hold_is_dry_until_its_rim_dips(tmp_path, coaming, covered):
    ship = block() + block((19.98, 40.02), (-4.02, 4.02), (1, D + coaming)) - block((20, 40), (-4, 4), (1, 9))
    [afloat] = check(tmp_path, barge(2.5, hull=stating(True, "Recess") if covered else None), drawn(ship)).conditions
    assert afloat.draught == approx(2.5, abs=1e-4)
    # At half her depth the waterline passes through her middle at every heel.
    angle = np.degrees(np.arctan((D + coaming - 2.5) / 4))
    assert afloat.downflooding_angle == (None if covered else approx(angle, abs=0.05))


@pytest.mark.parametrize(("declared", "used"), [(20, 20), (50, np.degrees(np.arctan(2.5 / 4)))])
def test_a_rim_does_not_hide_the_booklet_s_own_smaller_angle(tmp_path, declared, used):
    data = barge(2.5, condition={"declared": {"downflooding_angle": declared}})
    result = check(tmp_path, data, drawn(block() - block((20, 40), (-4, 4), (1, 9))))
    assert result.conditions[0].downflooding_angle == approx(used, abs=0.05)
    assert bool(findings(result, "declared.mismatch")) == (declared > used)


def test_a_mesh_that_the_boolean_library_refuses_is_still_cut_at_her_deck(tmp_path, monkeypatch):
    monkeypatch.setattr(booleans, "solid_of", lambda triangles: None)
    booklet = read(tmp_path, barge(hull=stating(False, "Superstructure")), drawn(block() + block(**HOUSE)))
    assert booklet.shapes.hull.volume == approx(L * B * D, rel=1e-4)


def test_a_moonpool_floods(tmp_path):
    [afloat] = check(tmp_path, barge(2.5), drawn(block() - block((25, 35), (-3, 3), (-1, 9)))).conditions
    assert (afloat.draught, afloat.downflooding_angle) == (approx(2.5 * 720 / 660), None)


@pytest.mark.parametrize("top", [D - 0.012, 9])
def test_a_plated_shell_is_taken_to_its_outside(tmp_path, top):
    inside = block((0.012, L - 0.012), (-5.988, 5.988), (0.012, top)) + block((20, 30), (-2, 2), (1, 9))
    result = check(tmp_path, barge(2.5), drawn(block() - inside))
    assert result.conditions[0].draught == approx(2.5, abs=1e-4)
    assert any("plating, about 12 mm thick" in finding.message for finding in result.findings)


def test_shell_and_appendages_add_to_her_displacement_and_not_to_her_tanks(tmp_path):
    tank = {"name": "Peak", "kind": "ballast", "box": {"x": [-1, 5], "y": [-9, 9], "z": [-1, 2]}}
    data = barge(hull={"shell_thickness": 0.02, "appendage_allowance": 0.01}, spaces=[tank])
    ship = Ship(read(tmp_path, data, drawn(block())))
    assert ship.arrangement.hull.below((0, 0, 3)).volume == approx(1.01 * 60.04 * 12.04 * 3.02, rel=1e-5)
    assert (ship.arrangement.hull.high[2], ship.tank("Peak").capacity) == approx((D, 120))


@pytest.mark.parametrize(
    ("draught", "fuller", "hull", "severity"),
    [
        (4.03, 1.008, {}, "warning"),
        (4.03, 1.0, {}, "error"),
        (4.06, 1.008, {}, "error"),
        (4.06, 1.015, {}, "error"),
        (4.03, 1.008, {"shell_thickness": 0.001}, "warning"),
    ],
)
def test_a_moulded_hull_at_her_marks_is_not_overloaded_for_want_of_a_shell(tmp_path, draught, fuller, hull, severity):
    rows = [{"draught": t, "displacement": fuller * box_mass(t), "kmt": t / 2 + B**2 / 12 / t} for t in (3.5, 4, 4.5)]
    data = barge(draught, 3, hull, hydrostatics=[{"trim": 0, "rows": rows}])
    data["vessel"]["summer_draught"] = 4
    result = check(tmp_path, data, drawn(block()))
    assert [each.severity for each in findings(result, "condition.overloaded")] == [severity]
    assert ("load_line.by_tables" in [each.id for each in result.assumptions]) == (severity == "warning")


def test_a_notch_in_her_sides_is_named_with_the_deck_edge(tmp_path):
    ship = block() - (block((10, 20), z=(4, 9)) - block(y=(-4, 4)))
    [note] = findings(check(tmp_path, barge(2.5), drawn(ship)), "deck_edge.assumed")
    assert "between 10.0 m and 20.0 m forward of the aft perpendicular, down to 4.00 m" in note.message


def kn_of(ship):
    """By clipping the barge's section, and so only for a ship that is the same all along."""

    def kn(area, heel):
        turned, low, high = ship.rotate(-heel), -20.0, 20.0
        for _ in range(40):
            wet = turned ^ CrossSection.square((80, 40)).translate((-40, (low + high) / 2 - 40))
            low, high = ((low + high) / 2, high) if wet.area() < area else (low, (low + high) / 2)
        (y, z), (y1, z1) = (loop := wet.to_polygons()[0]).T, np.roll(loop, -1, axis=0).T
        return float(((y + y1) * (y * z1 - y1 * z)).sum() / 6 / wet.area())

    heels = [10, 20, 30, 40, 60]
    rows = [{"displacement": box_mass(t), "kn": [kn(B * t, heel) for heel in heels]} for t in (2.0, 3.0, 4.0)]
    return [{"trim": 0.0, "heel": heels, "rows": rows}]


def section(half=B / 2, bottom=0.0, top=D):
    return CrossSection.square((2 * half, top - bottom)).translate((-half, bottom))


@pytest.mark.parametrize(
    ("enclosed", "theirs", "cause", "words"),
    [
        (True, section(), "other_bodies", "It leaves out: Deckhouse."),
        (False, section() + section(4, D, 8), "other_bodies", "does not state to be enclosed: Deckhouse."),
        (False, section(6.1, -0.1), "shell_thickness", "It has a shell about"),
    ],
)
def test_other_cross_curves_are_explained(tmp_path, enclosed, theirs, cause, words):
    data = barge(2.0, hull=stating(enclosed), cross_curves=kn_of(theirs))
    [wrong] = errors(check(tmp_path, data, drawn(block() + block(y=(-4, 4), z=(D, 8)))))[-1:]
    assert (wrong.cause, words in wrong.message) == (cause, True)


@pytest.mark.parametrize(("shift", "is_found"), [(0.0, False), (0.04, False), (1.0, True)])
def test_tanks_outside_or_within_each_other(tmp_path, shift, is_found):
    spaces = [
        {"name": "Wing", "kind": "fuel", "file": "wing.stl"},
        {"name": "Aft", "kind": "fuel", "box": {"x": [0, 10 + shift], "y": [-3, 3], "z": [0, 1]}},
        {"name": "Next", "kind": "fuel", "box": {"x": [10, 20], "y": [-3, 3], "z": [0, 1]}},
    ]
    wing = stl(box((30, 40), (4 + shift, 6 + shift), (0, 2)))
    said = " ".join(
        each.message for each in check(tmp_path, barge(spaces=spaces), drawn(block()), **{"wing.stl": wing}).findings
    )
    assert ('"Wing" (about 20.0 m³, or 50%)' in said, '"Aft" with "Next" (6.0 m³)' in said) == (is_found, is_found)


def test_a_hull_upside_down_where_she_should_lie_gets_the_placement_that_rights_her(tmp_path):
    ship = Form(L, B, D).triangles()
    assert read(tmp_path, barge(), ship).shapes.proposal is None
    proposal = read(tmp_path, barge(), ship * [1, -1, -1] + [0, 0, D]).shapes.proposal
    assert proposal.place(ship * [1, -1, -1] + [0, 0, D]) == approx(ship)


def test_blanks_above_the_deck_end_a_station(tmp_path):
    table = b"Station,WL 0,WL 5,WL 7\n0,6,6,\n50,6,6,\n54,6,6,6\n60,6,6,6\n"
    shapes = read(tmp_path, barge(hull={"file": "lines.csv"}), **{"lines.csv": table}).shapes
    assert (shapes.hull.volume, shapes.buoyancy.parts[0].shape.volume) == approx((3600 + 144, 144), rel=1e-3)
