"""Small booklets with answers in closed form, and ways to read a result."""

import json
import shutil
from math import cos, radians, sin, tan
from pathlib import Path

import pytest

import criteria
from tests.ships.fleet import SAMPLES

SHARED = Path(__file__).parents[2] / "shared"
needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="../shared is absent")

L, B, D, RHO = 60.0, 12.0, 14.0, 1.025
BARGE = {"name": "Barge", "type": "general_cargo", "lpp": L, "breadth": B, "depth": D}
LOW_SIDED = {"depth": 7.0}  # so that her side alone is less than any wind area that a test states


def sample(name):
    return json.loads((SAMPLES / f"{name}.json").read_text("utf-8"))


def shared_case(case, folder):
    """The result of an independently calculated case, and what is expected of it."""
    expected = json.loads(case.read_text("utf-8"))
    booklet = json.loads((case.parent / expected.pop("base")).read_text("utf-8")) if "base" in expected else {}
    booklet |= json.loads(case.with_name(case.name.replace(".expected", "")).read_text("utf-8"))
    if "hull" in booklet:
        shutil.copy(next(SHARED.glob(f"*/{booklet['hull']['file']}")), folder)
    (folder / "booklet.json").write_text(json.dumps(booklet))
    return criteria.assess(criteria.read_booklet(folder / "booklet.json")).model_dump(mode="json"), expected


def assess(data):
    return criteria.assess(criteria.Booklet.from_data(data))


def first(data):
    return assess(data).conditions[0]


def criterion(condition, key):
    [found] = [c for c in condition.criteria if c.id.endswith(f".{key}")]
    return found


def findings(result, code):
    return [finding for finding in result.findings if finding.code == code]


def errors(result):
    return [finding for finding in result.findings if finding.severity == "error"]


def stated_curve(lever, last=90, step=1, rule_sets=("is2008.general",), vessel=None, condition=None, **declared):
    """A booklet whose one condition declares GZ = lever(heel in radians)."""
    heel = list(range(0, last + 1, step))
    declared = {"gm": 1.0, "gz": {"heel": heel, "lever": [lever(radians(angle)) for angle in heel]}, **declared}
    side = LOW_SIDED if "wind" in (condition or {}) else {}
    conditions = [{"name": "Stated", "declared": declared, **(condition or {})}]
    return {
        "format": 1,
        "vessel": BARGE | side | (vessel or {}),
        "rule_sets": list(rule_sets),
        "conditions": conditions,
    }


def box_mass(draught):
    return RHO * L * B * draught


def box_km(draught):
    return draught / 2 + B**2 / (12 * draught)


def box_kn(draught, heel):
    """Wall-sided: exact until the bilge or the deck edge reaches the water."""
    phi = radians(heel)
    return sin(phi) * (box_km(draught) + B**2 / (24 * draught) * tan(phi) ** 2)


def box_gz(draught, kg, heel, tcg=0.0):
    return box_kn(draught, heel) - kg * sin(radians(heel)) - tcg * cos(radians(heel))


def box_row(draught, trim=0.0):
    return {
        "draught": draught,
        "displacement": box_mass(draught),
        "kmt": box_km(draught) + trim**2 / (24 * draught),
        "lcb": L / 2 - trim * L / (12 * draught),
        "lcf": L / 2,
        "vcb": draught / 2 + trim**2 / (24 * draught),
        "mct": RHO * B * L**2 / 1200,
        "tpc": RHO * L * B / 100,
    }


def box_barge(draught=6.0, kg=4.0, lcg=L / 2, tcg=0.0, trims=(0.0,), **condition):
    """A box with tables from 5 to 7 m, her lightship being all that she weighs."""
    draughts, heel = [5 + i / 4 for i in range(9)], list(range(0, 46, 5))
    rows = [{"displacement": box_mass(t), "kn": [box_kn(t, angle) for angle in heel]} for t in draughts]
    return {
        "format": 1,
        "vessel": dict(BARGE),
        "rule_sets": ["is2008.general"],
        "lightship": {"mass": box_mass(draught), "lcg": lcg, "tcg": tcg, "vcg": kg},
        "hydrostatics": [{"trim": trim, "rows": [box_row(t, trim) for t in draughts]} for trim in trims],
        "cross_curves": [{"trim": 0.0, "heel": heel, "rows": rows}],
        "conditions": [{"name": "Afloat", **condition}],
    }


def box_tank(name="Tank", kind="ballast", length=10.0, width=6.0, height=2.0):
    rows = [
        {"level": h, "volume": length * width * h, "lcg": L / 2, "vcg": h / 2, "inertia": length * width**3 / 12}
        for h in (0, height / 2, height)
    ]
    return {"name": name, "kind": kind, "table": rows}
