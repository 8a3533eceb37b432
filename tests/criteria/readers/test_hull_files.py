import gzip
import json
import os
import subprocess
import sys

import numpy as np
import pytest
import trimesh
from pytest import approx

from criteria import BookletError, Hull
from tests.booklets import SHARED, B, D, L, needs_shared
from tests.meshes import box, check, hull_barge, read, subdivided
from tests.ships.form import Form, stl

FORM = Form(L, B, D)
SHIP, BOX = FORM.triangles(), subdivided(subdivided(box()))
VOLUME = trimesh.Trimesh(**trimesh.triangles.to_kwargs(SHIP)).volume
FOOT = 0.3048


def hull_from(folder, name, content, **placement):
    (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return Hull.from_file(folder / name, **placement)


def without(triangles, where):
    return triangles[~where(*triangles.transpose(2, 0, 1)).all(axis=1)]


@pytest.mark.parametrize("packed", [False, True])
@pytest.mark.parametrize("kind", ["stl", "stl_ascii", "obj", "ply"])
def test_each_format(tmp_path, kind, packed):
    content = trimesh.Trimesh(**trimesh.triangles.to_kwargs(SHIP)).export(file_type=kind)
    content = content if isinstance(content, bytes) else content.replace("\n", "\r\n").encode("utf-8-sig")
    hull = hull_from(
        tmp_path, f"HULL.{kind[:3].upper()}{'.gz' * packed}", gzip.compress(content) if packed else content
    )
    assert (hull.volume, hull.repairs) == (approx(VOLUME, rel=1e-6), [])


def jumbled(triangles):
    turned = np.random.default_rng(1).random(len(triangles)) < 0.4
    return np.where(turned[:, None, None], triangles[:, ::-1], triangles)


def cracked(triangles):
    """Each side is meshed apart from the other, one of them finer, and they do not quite meet."""
    port = triangles[:, :, 1].sum(axis=1) > 0
    return np.concatenate([triangles[~port], subdivided(triangles[port])[:, ::-1] + np.array([0, 2e-4, 0])])


@pytest.mark.parametrize(
    ("spoilt", "words"),
    [
        (SHIP[:, ::-1], "faced inwards"),
        (jumbled(SHIP), "faced inwards"),
        (SHIP + np.random.default_rng(1).uniform(-1e-5, 1e-5, SHIP.shape), "welded"),
        (cracked(SHIP), "welded"),
        (np.concatenate([SHIP, SHIP[:50]]), "repeat"),
        (np.concatenate([SHIP, SHIP[:, ::-1]]), "repeat"),
        (without(SHIP, lambda x, y, z: z == D), "deck is open"),
        (without(SHIP, lambda x, y, z: y <= 0), "mirrored"),
        (
            without(without(without(SHIP, lambda x, y, z: y >= 0), lambda x, y, z: z == D), lambda x, y, z: x < -1.1),
            "transom",
        ),
        (np.delete(SHIP, 1, axis=0), "small hole"),
        (np.concatenate([SHIP, box((20, 30), (-2, 2), (3, 6))]), "counted once"),
        (np.concatenate([SHIP, [[(20, 0, 3), (40, 0, 3), (30, 3, 9)]]]), "loose"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_each_repair_is_made_and_reported(spoilt, words):
    hull = Hull.from_triangles(spoilt)
    assert hull.volume == approx(VOLUME, rel=1e-4)
    assert words in " ".join(hull.repairs)


def test_a_deckhouse_with_no_floor():
    house = without(box((5, 15), (-3, 3), (D, D + 3)), lambda x, y, z: z == D)
    assert Hull.from_triangles(np.concatenate([BOX, house])).volume == approx(L * B * D + 180)


@pytest.mark.parametrize(
    ("where", "place"),
    [
        (lambda x, y, z: (z == 0) & (x >= 15) & (x <= 30), "x 15.00 to 30.00 m, y -6.00 to 6.00 m, z 0.00 to 0.00 m"),
        (
            lambda x, y, z: (y == 6) & (z >= 7) & (x >= 15) & (x <= 45),
            "x 15.00 to 45.00 m, y 6.00 to 6.00 m, z 7.00 to 14.00 m",
        ),
        (lambda x, y, z: x == L, "x 60.00 to 60.00 m"),
    ],
)
def test_a_hole_that_could_matter_is_refused_and_placed(tmp_path, where, place):
    with pytest.raises(BookletError, match=f"^hull.stl: {place}.*A hole of"):
        hull_from(tmp_path, "hull.stl", stl(without(BOX, where)))


@pytest.mark.parametrize(
    ("drawn", "words"),
    [
        (SHIP * 1000, "millimetres"),
        (SHIP / FOOT, "feet"),
        (SHIP / 31.6, "1:31.6"),
        (SHIP * [-1, -1, 1], "stern first"),
        (SHIP - [0, 0, 6], "waterline"),
        (SHIP * [1, -1, -1], "upside down"),
        (SHIP - [30, 0, 0], "origin elsewhere"),
        (SHIP[:, :, [0, 2, 1]] * [1, 1, -1], "y up"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_misplaced_hull_is_refused_with_the_placement_that_fits(tmp_path, drawn, words):
    with pytest.raises(BookletError, match=words) as caught:
        read(tmp_path, hull_barge(), drawn)
    placement = json.loads("{" + str(caught.value).partition("{")[2])
    shape = read(tmp_path, hull_barge(hull={"file": "hull.stl", **placement}), drawn).shapes.hull
    assert shape.triangles.mean(axis=(0, 1)) == approx(SHIP.mean(axis=(0, 1)), abs=0.01)


def test_a_hull_stern_first_between_her_perpendiculars_is_doubted(tmp_path):
    result = check(tmp_path, hull_barge(3), SHIP * [-1, -1, 1] + [L, 0, 0])
    assert any("stern first" in finding.message for finding in result.findings)


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("a.stl", stl(SHIP)[:-70], "cut short"),
        ("a.stl", b"solid a\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\n", "ends too soon"),
        ("a.stl", stl(SHIP * [1, np.nan, 1]), "triangle 1: A corner"),
        ("a.stl.gz", gzip.compress(stl(SHIP))[:-30], "cut short"),
        ("a.obj", b"v 0 0 0\nf 1 2\n", "line 2"),
        ("a.obj", b"v 0 0 0\nf 1 2 3\n", "vertex 3"),
        ("a.ply", b"ply\nformat ascii 1.0\nelement vertex 999999999\nend_header\n", "limit"),
        ("a.dwg", b"anything", "STL, OBJ or PLY"),
        ("a.csv", b"x/z,0,1,2\n0,1,1,1\n10,1,,1\n", "station 10, waterline 1"),
        ("a.csv", b"0,0,1,2\n0,1,1,1\n10,1,1,1\n", '"stations": "rows"'),
    ],
    ids=range(10),
)
def test_bad_files(tmp_path, name, content, words):
    with pytest.raises(BookletError, match=f"^{name}.*{words}"):
        hull_from(tmp_path, name, content)


@pytest.mark.parametrize(
    ("text", "placement"),
    [
        ("Station,WL 0,WL 1.5,WL 3\n0,0,1.5,3\n20,0,1.5,3\n", {}),
        ("Ofset tablosu;;;\nx\\z;0;1,500;3\n20;-;1,5;3\n0;;1,500;3\n", {}),
        ("0\t0\t20\n0\t0\t0\n1.5\t1.5\t1.5\n3\t3\t3\n", {"stations": "columns"}),
        ("x (m),y (m),z (m)\n0,0,0\n0,3,3\n20,3,3\n20,1,1\n20,0,0\n", {}),
    ],
)
def test_a_vee_from_offsets(tmp_path, text, placement):
    upright = hull_from(tmp_path, "lines.csv", text, **placement).hydrostatics(2, 20)
    assert (upright.volume, upright.kmt) == approx((80, 2 * 2 / 3 + 4**3 / 12 / 4), rel=0.02 * ("(m)" in text) + 1e-9)


def ghs_block(name, length, points, side, factor=1, shift="0,0,0"):
    section = "".join(f"{t},{v}\n" for t, v in points)
    shape = f"*\n{name}\n2\n0,{len(points)}\n{section}{length},{len(points)}\n{section}"
    return f"{shape}**\n{name}\n{side}\n{factor}\n{shift}\n{name}\n"


GHS = (
    "BARGE\nP:M\n"
    + ghs_block("HULL", 100, [(0, 0), (10, 0), (10, 10), (0, 10)], 0)
    + ghs_block("WELL", 10, [(0, 0), (2, 0), (2, 10), (0, 10)], 0, -1, "45,0,0")
    + "***\nHULL\nSEA WATER\n1\n1.025\n0,0,0\n2\nHULL\nWELL\n"
    + ghs_block("WING", 20, [(5, 0), (10, 0), (10, 4), (5, 4)], -1, 0.98, "40,0,0")
    + "***\nWB1.P\\BALLAST\nSEA WATER\n4\n1.025\n0,0,0\n1\nWING\n0\n*CRT\n1,VENT\n80,8,12\n****\n\x1a"
)


def test_a_ghs_file_brings_its_tanks_and_critical_points(tmp_path):
    data = hull_barge(0.3, 1, condition={"tanks": [{"name": "WB1.P", "density": 1, "percent": 100}]})
    data["vessel"] |= {"lpp": 100 * FOOT, "breadth": 20 * FOOT, "depth": 10 * FOOT}
    data["lightship"]["lcg"], data["hull"] = 50 * FOOT, {"file": "barge.GF", "offset": [100 * FOOT, 0, 0]}
    booklet = read(tmp_path, data, **{"barge.GF": GHS.replace("\n", "\r\n").encode()})
    assert booklet.shapes.hull.volume == approx((20_000 - 400) * FOOT**3)
    assert booklet.openings[0].point == approx((20 * FOOT, -8 * FOOT, 12 * FOOT))
    tank = check(tmp_path, data).conditions[0].loading[-1]
    assert (tank.mass, tank.lcg, tank.tcg, tank.vcg) == approx((392 * FOOT**3, 50 * FOOT, 7.5 * FOOT, 2 * FOOT))


@pytest.mark.parametrize(("old", "new"), [("0,4\n", "0,3\n"), ("****", ""), ("10,0\n", "nan,0\n")])
def test_a_broken_ghs_file_names_the_line(tmp_path, old, new):
    with pytest.raises(BookletError, match=r"^a\.gf: line \d+"):
        hull_from(tmp_path, "a.gf", GHS.replace(old, new, 1))


@needs_shared
@pytest.mark.parametrize(
    ("name", "placement", "draught", "volume", "within"),
    [
        ("kcs.obj", {"scale": 31.6}, 0, 52_030, 0.001),
        ("wigley.stl.gz", {"scale": 100}, 0, 4 / 9 * 100 * 10 * 6.25, 0.005),
        ("kvlcc2-half-broken.stl", {}, 20.8, 312_600, 0.005),
        ("hull_30fr.gf", {}, None, 517_649 * FOOT**3, 0.005),
        ("skegs_only.GF", {}, None, 115.14 * FOOT**3, 0.001),
    ],
)
def test_real_hulls(name, placement, draught, volume, within):
    hull = Hull.from_file(SHARED / "yard-files" / name, **placement)
    assert (hull.volume if draught is None else hull.hydrostatics(draught, 100).volume) == approx(volume, rel=within)


@needs_shared
def test_real_offsets_with_no_labels():
    with pytest.raises(BookletError, match='"stations": "rows"'):
        Hull.from_file(SHARED / "yard-files" / "tug-offsets.xlsx")
    assert Hull.from_file(SHARED / "yard-files" / "tug-offsets.xlsx", stations="rows").hydrostatics(
        3, 15
    ).bwl == approx(4.8, abs=0.001)


def test_the_kernel_compiles_where_no_cache_can_be_written(tmp_path):
    """Numba is told to look only in a place that cannot hold a cache, as in a read-only install with no home."""
    script = "from criteria.geometry.cut import frame_at as f; print(f(0.0, 0.0)[2], f.stats.cache_path)"
    env = os.environ | {"NUMBA_CACHE_LOCATOR_CLASSES": "UserProvidedCacheLocator", "NUMBA_CACHE_DIR": os.devnull + "/x"}
    assert subprocess.check_output([sys.executable, "-c", script], env=env, text=True) == "(0.0, 0.0, 1.0) None\n"
