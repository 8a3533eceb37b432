import pytest

from criteria.readers.geometry_files import taken_in, without
from tests.meshes import box, subdivided
from tests.ships.form import stl

NAMES = ["WB2P", "WB2S", "3.01 Fore peak", "Fuel oil day tank (FO 12)", "No. 1 Hold", "3.1.1 Sludge", "Балласт 4"]
BOOKLET = {"hull": {"file": "hull.stl"}, "spaces": [{"name": name, "table": [{}]} for name in NAMES]}


@pytest.mark.parametrize(
    ("file", "space"),
    [
        ("WB_02_port.stl", "WB2P"),
        ("wb2s.STP.gz", "WB2S"),
        ("3.01.igs", "3.01 Fore peak"),
        ("fore-peak.obj", "3.01 Fore peak"),
        ("FO12.stl", "Fuel oil day tank (FO 12)"),
        ("1 hold.3dm", "No. 1 Hold"),
        ("балласт_4.stl", "Балласт 4"),
        ("WB2.stl", None),
        ("31.stl", None),
        ("FO1.stl", None),
    ],
)
def test_a_file_goes_to_the_space_of_its_name_or_code(file, space):
    data, _ = taken_in(BOOKLET, {file: b""})
    assert [each["name"] for each in data["spaces"] if "file" in each] == [space] * bool(space)
    assert without(data, file) == BOOKLET


def test_the_largest_is_the_hull_and_the_rest_are_spaces():
    files = {"a.stl": stl(box()), "Engine room.stl": stl(subdivided(box((0, 9)))), "plan.dxf": b"", "notes.pdf": b""}
    data, said = taken_in({}, {name: files[name] for name in files if name != "plan.dxf"})
    assert data == {
        "hull": {"file": "a.stl"},
        "spaces": [{"name": "Engine room", "kind": "machinery", "file": "Engine room.stl"}],
    }
    assert [name for name, _ in said] == ["a.stl", "Engine room.stl"]
    assert len(taken_in(data, files)[0]["spaces"]) == 1
