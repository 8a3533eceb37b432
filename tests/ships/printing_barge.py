"""A box barge worked by hand, and her conditions as several loading programs would lay them out."""

import io
import json
from math import cos, radians, sin

import openpyxl
import typst

L, B, D, RHO = 60.0, 12.0, 9.0, 1.025
LIGHTSHIP = ("Lightship", 900.0, 29.5, 4.5, 0.0)  # name, mass, LCG, VCG and free-surface moment
TANKS = {
    "Fuel": (26, 34, 0.9, "fuel"),
    "Ballast aft": (6, 26, RHO, "ballast"),
    "Ballast fore": (34, 54, RHO, "ballast"),
}
LOADS = {  # cargo, and the filling of each tank
    "Laden departure": (2400.0, 90, 0, 0),
    "Laden arrival": (2400.0, 10, 0, 0),
    "Ballast departure": (0.0, 90, 100, 100),
    "Ballast arrival": (0.0, 10, 100, 100),
}
HEELS = (0, 5, 10, 15, 20, 25, 30, 40, 50, 60)
VOIDS = {"Aft peak": (0, 3), "Fore peak": (57, 60), "Trunk": (28, 32)}


def _section(heel, level):
    """The area of her section under a waterline, and its moment towards the low side about the keel."""
    c, s = cos(radians(heel)), sin(radians(heel))
    ring = [(y * c + z * s, z * c - y * s) for y, z in ((-B / 2, 0), (B / 2, 0), (B / 2, D), (-B / 2, D))]
    wet = []
    for (y, z), (y2, z2) in zip(ring, [*ring[1:], ring[0]], strict=True):
        wet += [(y, z)] if z <= level else []
        wet += [(y + (y2 - y) * (level - z) / (z2 - z), level)] if (z <= level) != (z2 <= level) else []
    sides = [(y * z2 - y2 * z, y + y2) for (y, z), (y2, z2) in zip(wet, [*wet[1:], *wet[:1]], strict=True)]
    return sum(cross for cross, _ in sides) / 2, sum(cross * ys for cross, ys in sides) / 6


def kn(draught, heel):
    low, high = -B, B + D
    for _ in range(40):
        level = (low + high) / 2
        area, moment = _section(heel, level)
        low, high = (level, high) if area < B * draught else (low, level)
    return moment / area


def items(name):
    cargo, *fillings = LOADS[name]
    found = [LIGHTSHIP, *([("Hold", cargo, 30.0, 3.9, 0.0)] if cargo else [])]
    for (tank, (aft, fore, density, _)), percent in zip(TANKS.items(), fillings, strict=True):
        if percent:  # each is 8 m broad and 1.5 m deep
            fsm = density * (fore - aft) * 8**3 / 12 if percent < 98 else 0.0
            found.append((tank, density * (fore - aft) * 12 * percent / 100, (aft + fore) / 2, 0.0075 * percent, fsm))
    return found


def figures(name):
    rows = items(name)
    mass = sum(row[1] for row in rows)
    lcg, vcg = (sum(row[1] * row[n] for row in rows) / mass for n in (2, 3))
    draught, correction = mass / (RHO * L * B), sum(row[4] for row in rows) / mass
    solid, gml = (draught / 2 + size**2 / (12 * draught) - vcg for size in (B, L))
    trim = L * (L / 2 - lcg) / gml
    levers = [kn(draught, heel) - (vcg + correction) * sin(radians(heel)) for heel in HEELS]
    return {
        **{"displacement": mass, "lcg": lcg, "vcg": vcg, "draught": draught, "trim": trim, "heel": 0.0},
        **{"draught_aft": draught + trim / 2, "draught_forward": draught - trim / 2, "gm": solid - correction},
        **{"gm_solid": solid, "gml": gml, "lcb": lcg, "vcb": draught / 2, "lcf": L / 2},
        **{"mct": RHO * B * L**2 / 1200, "gz": {"heel": list(HEELS), "lever": levers}},
    }


def flooded_trunk(name):
    """With 4 m of her length open amidships, she is a box 56 m long."""
    intact = figures(name)
    draught, kg = intact["draught"] * L / (L - 4), intact["vcg"] + intact["gm_solid"] - intact["gm"]
    gml = draught / 2 + (L**3 - 4**3) / (12 * (L - 4) * draught) - intact["vcg"]
    levers = [kn(draught, heel) - kg * sin(radians(heel)) for heel in HEELS[:7]]
    gm, trim = draught / 2 + B**2 / (12 * draught) - kg, L * (L / 2 - intact["lcg"]) / gml
    return {"draught": draught, "trim": trim, "heel": 0.0, "gm": gm, "gz": {"heel": HEELS[:7], "lever": levers}}


def booklet(damage=False):
    def space(name, kind, x, half, z):
        return {"name": name, "kind": kind, "box": {"x": list(x), "y": [-half, half], "z": list(z)}}

    def condition(name):
        cargo, *fillings = LOADS[name]
        tanks = zip(TANKS.items(), fillings, strict=True)
        return {
            "name": name,
            "stage": name.split()[1],
            "weights": [{"name": "Hold", "mass": cargo, "lcg": 30, "vcg": 3.9}] if cargo else [],
            "tanks": [{"name": tank, "percent": fill, "density": its[2]} for (tank, its), fill in tanks if fill],
            "declared": figures(name),
        }

    data = {
        "format": 1,
        "vessel": {"name": "Martı", "type": "general_cargo", "lpp": L, "breadth": B, "depth": D, "summer_draught": 4.7},
        "hull": {"file": "hull.stl"},
        "lightship": dict(zip(("mass", "lcg", "vcg"), LIGHTSHIP[1:4], strict=True)),
        "wind_profile": [[0, 0], [L, 0], [L, D], [0, D]],
        "spaces": [space(name, kind, (aft, fore), 4, (0, 1.5)) for name, (aft, fore, _, kind) in TANKS.items()],
        "conditions": [condition(name) for name in LOADS],
    }
    data["spaces"].append(space("Hold", "dry_cargo", (6, 54), 6, (1.5, D)))
    if damage:  # her tanks become solid weights, so that the trunk can run through them
        data["spaces"] = [space(name, "void", x, B / 2, (0, D)) | {"permeability": 1} for name, x in VOIDS.items()]
        data["damage_cases"] = [{"name": "Trunk open", "spaces": ["Trunk"]}]
        for each in data["conditions"]:
            weights = items(each["name"])[1:]
            each["weights"] = [dict(zip(("name", "mass", "lcg", "vcg", "fsm"), row, strict=True)) for row in weights]
            each["tanks"] = []
    return data


ENGLISH = {
    "displacement": "Displacement|t",
    "lcg": "LCG|m",
    "vcg": "VCG|m",
    "draught_aft": "Draft at AP|m",
    "draught_forward": "Draft at FP|m",
    "draught": "Mean draft|m",
    "trim": "Trim (+ by stern)|m",
    "heel": "Heel|deg",
    "gm_solid": "GM solid|m",
    "gm": "GM fluid|m",
    "gml": "GML|m",
    "lcb": "LCB|m",
    "vcb": "VCB|m",
    "lcf": "LCF|m",
    "mct": "MCT|tm/cm",
}
TURKISH = {
    "displacement": "Deplasman|t",
    "lcg": "LCG|m",
    "vcg": "KG|m",
    "draught_aft": "Kıç su çekimi|m",
    "draught_forward": "Baş su çekimi|m",
    "heel": "Meyil|derece",
    "gm": "Düzeltilmiş GM|m",
}
HEADINGS = {
    "en": ("Loading condition", "Item|Mass (t)|LCG (m)|VCG (m)|FSM (tm)", "Lightship", "Total", "Heel (deg)|GZ (m)"),
    "tr": ("Yükleme durumu", "Kalem|Ağırlık (t)|LCG (m)|VCG (m)|SSM (tm)", "Boş gemi", "Toplam", "Meyil (°)|GZ (m)"),
}


def results(found, labels=ENGLISH, head=HEADINGS["en"][4]):
    lines = [[words.split("|")[0], found[key], words.split("|")[1]] for key, words in labels.items() if key in found]
    return [*lines, [], head.split("|"), *map(list, zip(*found["gz"].values(), strict=True)), []]


def rows(name, language="en", listed=None, **other):
    """`listed` and `other` stand for her right items and figures."""
    title, head, light, total, levers = HEADINGS[language]
    found, (first, *rest) = figures(name) | other, listed or items(name)
    sums = [total, found["displacement"], found["lcg"], found["vcg"], sum(row[4] for row in rest)]
    weights = [head.split("|"), [light, *first[1:]], *map(list, rest), sums]
    return [[f"{title}: {name}"], [], *weights, [], *results(found, ENGLISH if language == "en" else TURKISH, levers)]


def _cells(row, mark="."):
    return [f"{cell:.3f}".replace(".", mark) if isinstance(cell, float) else str(cell) for cell in row]


def as_text(lines):
    padded = ("".join(f"{c:>13}" if n else f"{c:<22}" for n, c in enumerate(_cells(row))) for row in lines)
    return "\n".join(line.rstrip() for line in padded).encode()


def as_turkish_csv(lines):
    return "\r\n".join(";".join(_cells(row, ",")) for row in lines).encode("cp1254")


def as_workbook(sheets):
    book, file = openpyxl.Workbook(write_only=True), io.BytesIO()
    for lines in sheets:
        sheet = book.create_sheet()
        for row in lines:
            sheet.append([round(cell, 3) if isinstance(cell, float) else cell for cell in row])
    book.save(file)
    return file.getvalue()


def as_pdf(pages):
    """In a typewriter's face, under a running head."""
    head = "SeaLoad 4.2      printed 2026-12-01 10:15\nVessel: Martı\n\n"
    texts = (json.dumps(head + as_text(lines).decode(), ensure_ascii=False) for lines in pages)
    source = "\n#pagebreak()\n".join(f"#raw(block: true, {text})" for text in texts)
    return typst.compile(source.encode(), ignore_system_fonts=True)
