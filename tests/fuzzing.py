"""Good files for each of our readers, and seeded ways of spoiling them."""

import gzip
import io
import json
import random
import re
import tempfile
import zipfile
from functools import cache
from pathlib import Path

import trimesh

import criteria
from criteria.readers.archive import read_archive
from criteria.readers.booklet_json import parse_booklet
from criteria.readers.workbook.writing import to_workbook
from criteria.readers.yard.reader import read_yard_files
from tests.booklets import box_barge, box_tank, sample
from tests.criteria.readers.test_hull_files import GHS
from tests.criteria.readers.yard import files
from tests.criteria.readers.yard.test_quirks import SAVED, TABLE, zipped
from tests.criteria.readers.yard.test_whole_booklets import rows_of

NASTY = [b"", b"0", b"-1", b"1e308", b"1e-320", b"nan", b"inf", b"9" * 400, b"null", b"[]", b"{}", b'"', b"\0", b"\xff"]
NASTY += [b"\n", b",", b";", b"1,234", b"99999999", b"\\ud800", b"true", b" " * 5000, b"1 " * 3000, "İ−²".encode()]


def _hull(name, content):
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, name)).write_bytes(content)
        criteria.Hull.from_file(path)


def _archive(name, content):
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, name)).write_bytes(content)
        read_archive(path)


def _booklet(name, content):
    criteria.assess(parse_booklet(content, name)).model_dump_json()


def _tables(name, content):
    read_yard_files([(name, content)]).model_dump_json()


@cache
def seeds():
    box, barge = trimesh.creation.box((20, 6, 6)), box_barge(tanks=[{"name": "Tank", "percent": 50, "density": 1}])
    barge["spaces"] = [box_tank()]
    whole = rows_of(sample("coaster"))
    whole = whole[:30] + whole[95:125] + whole[-70:]
    meshes = {f"hull.{kind.partition('_')[0]}": box.export(file_type=kind) for kind in ("stl", "obj", "ply")}
    meshes |= {"text.stl": box.export(file_type="stl_ascii"), "hull.stl.gz": gzip.compress(meshes["hull.stl"], mtime=0)}
    meshes |= {"hull.gf": GHS, "offsets.csv": "x/z,0,1,2\n0,1,2,3\n10,1,2,3\n20,1,2,3\n"}
    tables = {
        name: SAVED[name]
        for name in ("turkish.csv", "utf16.txt", "napa.txt", "transposed.csv", "old.xls", "open.ods", "packed.zip")
    }
    tables |= {
        "whole.csv": files.delimited(whole, ";"),
        "whole.txt": files.fixed_width(whole),
        "h.xlsx": files.xlsx(A=TABLE),
    }
    return {
        **{name: (_hull, data.encode() if isinstance(data, str) else data) for name, data in meshes.items()},
        **{name: (_tables, data) for name, data in tables.items()},
        "booklet.json": (_booklet, json.dumps(barge, indent=1).encode()),
        "booklet.xlsx": (_booklet, to_workbook(barge)),
        "approval.zip": (_archive, (Path(__file__).parent / "live" / "release_0_1" / "archive.zip").read_bytes()),
    }


def spoilt(content, chance):
    """A zip is mostly spoilt inside, or its checksums would hide the parser behind them."""
    if content.startswith(b"PK") and chance.random() < 0.8:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            parts = {name: archive.read(name) for name in archive.namelist()}
        [name] = chance.choices(list(parts), [len(part) + 1 for part in parts.values()])
        return zipped(**parts | {name: spoilt(parts[name], chance)})
    for _ in range(chance.choice([1, 1, 2, 5])):
        spans = [
            found.span() for found in re.finditer(rb"-?[\d.]+" if chance.random() < 0.6 else rb"(?m)^.*\n|\w+", content)
        ]
        start, end = (
            chance.choice(spans)
            if spans and chance.random() < 0.8
            else [(at := chance.randint(0, len(content))), at + 1]
        )
        new = chance.choice([*NASTY, content[start:end] * 2, chance.randbytes(1), b"%d" % chance.randint(0, 99)])
        content = content[:start] if chance.random() < 0.03 else content[:start] + new + content[end:]
    return content


def attempt(name, seed):
    reader, content = seeds()[name]
    try:
        reader(name, spoilt(content, random.Random(seed)))
    except criteria.BookletError as error:
        assert all(problem.message for problem in error.problems) and error.problems
        return "refused"
    return "read"
