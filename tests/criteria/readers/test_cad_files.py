import gzip
import sys
from functools import partial

import numpy as np
import pytest
from pytest import approx

from criteria import BookletError, Hull
from criteria.booklet.hull import HullFile, kind_of
from criteria.readers.cad import child
from criteria.readers.cad.converted import Converted, Record
from criteria.readers.cad.process import convert
from criteria.readers.hulls import HullReader
from criteria.readers.text import unpacked
from tests.booklets import SHARED, needs_shared
from tests.criteria.readers import cad_files
from tests.criteria.readers.cad_files import DEPTH, HALF, LENGTH, VOLUME
from tests.meshes import box
from tests.ships.form import stl

for library in ("OCP", "rhino3dm", "ezdxf"):
    pytest.importorskip(library)


def reader_in(folder, stated):
    """It converts as the converting process does, without the time that that takes to start."""
    return HullReader(
        stated,
        lambda name: (folder / name).read_bytes() if kind_of(name) == "stl" else b"",
        lambda name, _: child.read(kind_of(name), folder / name, lambda percent: None),
    )


def in_this_process(path, **placement):
    reader = reader_in(path.parent, stated := HullFile(file=path.name, **placement))
    return reader.hull(stated), " ".join(remark.message for remark in reader.remarks)


@pytest.mark.parametrize(
    ("name", "write", "words"),
    [
        ("a.stp", cad_files.step, "millimetres"),
        ("a.step", partial(cad_files.step, unit="INCH"), "inches"),
        ("a.step", partial(cad_files.step, unit="M"), "as metres"),
        ("a.igs", cad_files.iges, "millimetres"),
        ("a.iges", partial(cad_files.iges, unit="FT"), "feet"),
        ("a.3dm", cad_files.rhino_surfaces, "feet. a.3dm: 1 hidden object"),
        ("a.dxf", cad_files.dxf, "3 sections"),
        ("a.dxf", partial(cad_files.dxf, style="whole"), "3 sections"),
        ("a.dxf", partial(cad_files.dxf, style="pieces"), "millimetres"),
    ],
)
def test_each_format_gives_her_volume_in_metres(tmp_path, name, write, words):
    write(tmp_path / name)
    shape, said = in_this_process(tmp_path / name)
    assert shape.volume == approx(VOLUME, rel=5e-4)
    assert np.array(shape.bounds) == approx(np.array([(0, -HALF, 0), (LENGTH, HALF, DEPTH)]), abs=1e-3)
    assert words in said


def test_a_rhino_mesh(tmp_path):
    cad_files.rhino_mesh(tmp_path / "a.3dm", box((0, 30), (-3, 3), (0, 4)))
    assert in_this_process(tmp_path / "a.3dm")[0].volume == approx(720)


@pytest.mark.parametrize(
    ("name", "write"),
    [
        ("a.stp", cad_files.step),
        ("a.igs", cad_files.iges),
        ("a.3dm", cad_files.rhino_surfaces),
        ("a.dxf", cad_files.dxf),
    ],
)
def test_a_file_that_is_cut_short_is_refused(tmp_path, name, write):
    write(path := tmp_path / name)
    path.write_bytes(path.read_bytes()[: path.stat().st_size * 2 // 3])
    with pytest.raises(BookletError, match=f"^{name}: It is not a whole"):
        in_this_process(path)


@pytest.mark.parametrize("span", [(2, 5), (-5, -2), (0, 3), (-3, 0), (-3, 3), (-1, 3)])
def test_a_space_in_dxf_sections_stays_on_its_own_side(tmp_path, span):
    cad_files.dxf_boxes(tmp_path / "tank.dxf", [span])
    tank = reader_in(tmp_path, HullFile(file="hull.stl")).space("Tank", "tank.dxf")
    assert tank.volume == approx(10 * 2 * (span[1] - span[0]))
    assert np.array(tank.bounds) == approx(np.array([(0, span[0], 0), (10, span[1], 2)]))


@pytest.mark.parametrize(("spans", "volume"), [([(-5, -3), (3, 5)], 80), ([(0, 3)], 120)])
def test_closed_dxf_sections_of_a_catamaran_and_of_half_a_hull(tmp_path, spans, volume):
    cad_files.dxf_boxes(tmp_path / "a.dxf", spans)
    assert in_this_process(tmp_path / "a.dxf")[0].volume == approx(volume)


def test_a_cad_space_keeps_its_unit_beside_a_mesh_in_millimetres(tmp_path):
    cad_files.step(tmp_path / "tank.stp", unit="INCH")
    tank = reader_in(tmp_path, HullFile(file="hull.stl", scale=0.001)).space("Tank", "tank.stp")
    assert tank.volume == approx(VOLUME, rel=5e-4)


@pytest.mark.parametrize("unit", [1, 1000])
def test_a_mesh_beside_a_cad_hull_is_in_metres_or_in_her_unit(tmp_path, unit):
    cad_files.step(tmp_path / "hull.stp")
    (tmp_path / "tank.stl").write_bytes(stl(unit * box((5, 7), (-1, 1), (0, 2))))
    reader = reader_in(tmp_path, stated := HullFile(file="hull.stp"))
    reader.hull(stated)
    assert reader.space("Tank", "tank.stl").volume == approx(8)
    assert any("unit of the hull's file" in remark.message for remark in reader.remarks) == (unit == 1000)


@pytest.mark.parametrize(("error", "skipped", "kept"), [(1e-4, 0, 1e-4), (1e-4, 1, 0.02), (0.05, 0, 0.02)])
def test_iges_edges_in_space_are_used_only_where_they_do_better(monkeypatch, error, skipped, kept):
    from criteria.readers.cad import iges

    records = {iges.AS_THE_FILE_PREFERS: Record(error=0.02), iges.IN_SPACE: Record(error=error, skipped=skipped)}
    monkeypatch.setattr(iges, "_read", lambda path, progress, edges: Converted(box(), records[edges]))
    assert iges.read(None, None).record.error == kept


def test_a_flat_body_plan_is_refused(tmp_path):
    cad_files.dxf(tmp_path / "a.dxf", stations=(0, 0))
    with pytest.raises(BookletError, match="flat body plan"):
        in_this_process(tmp_path / "a.dxf")


def test_a_gzipped_file_is_converted_apart_and_within_its_limits(tmp_path):
    cad_files.step(tmp_path / "a.stp")
    content, steps = gzip.compress((tmp_path / "a.stp").read_bytes()), []
    assert Hull.from_triangles(convert("a.STP.gz", content, steps.append).triangles).volume == approx(VOLUME, rel=5e-4)
    assert steps == sorted(steps) and steps[-1] > 50
    with pytest.raises(BookletError, match=r"took over 0\.01 s"):
        convert("a.stp.gz", content, seconds=0.01)
    with pytest.raises(BookletError, match="20 MB of memory"):
        convert("a.stp.gz", content, megabytes=20)


def test_without_the_extra_the_message_says_what_to_install(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "rhino3dm", None)
    monkeypatch.delitem(sys.modules, "criteria.readers.cad.rhino", raising=False)
    with pytest.raises(BookletError, match=r"pip install 'stability-portal\[cad\]'"):
        in_this_process(tmp_path / "a.3dm")


@pytest.mark.parametrize(("area", "severity"), [(1e-4, "note"), (2.0, "warning"), (None, "warning")])
def test_skipped_faces_are_reported_by_the_kept_mesh_too(area, severity):
    kept = Converted.from_bytes(Converted(box(), Record(faces=6, skipped=2, skipped_area=area)).to_bytes())
    assert (kept.triangles == box()).all()
    assert [each.severity for each in kept.remarks() if "2 faces could not be meshed" in each.message] == [severity]


@needs_shared
@pytest.mark.parametrize(
    ("name", "placement", "draught", "volume", "within"),
    [
        ("half-hull.igs", {"x_positive": "aft", "offset": [158, 0, 8]}, 8, 18_621, 0.001),
        ("model.3dm", {}, 0.7, 19.1, 0.005),
        ("meeuw.dxf", {}, 0.8, 7.9, 0.02),
        ("sofia-hull.stp.gz", {}, 7.9, 13_500, 0.001),
    ],
)
def test_real_hulls(tmp_path, name, placement, draught, volume, within):
    (tmp_path / name).write_bytes(unpacked((SHARED / "real-files" / name).read_bytes(), name))
    hull = Hull(in_this_process(tmp_path / name, **placement)[0])
    assert hull.hydrostatics(draught, 100).volume == approx(volume, rel=within)
