"""The blocks of soundings and of loading conditions, as spaces and conditions."""

import re
from statistics import median
from typing import Any

from criteria.messages import msg
from criteria.phrases import fold, listing, quoted
from criteria.readers.yard.figures import Row
from criteria.readers.yard.gather import Gathered, Part
from criteria.readers.yard.record import Reading, Said
from criteria.readers.yard.vocabulary import scale_of, unit_of

SPACE_KINDS = {
    "dry_cargo": r"\bhold\b|ambar|трюм",
    "lubricating_oil": r"\bl\.?o\b|lub|yaglama|смаз",
    "fuel": r"\b(h?f\.?o|m?d\.?o|mdf|m?g\.?o)\d*\b|fuel|diesel|yakit|motorin|топлив|газоил",
    "fresh_water": r"\bf\.?w\b|fresh|tatli|пресн",
    "liquid_cargo": r"cargo|\bcot?\b|kargo|грузов",
    "ballast": r"bal+ast|\b(wb|db)\b|peak|\b[af]\.?p\b|wing|\bpik\b|балласт|пик|дд|диптанк",
}
LIGHTSHIP = re.compile(r"light ?(ship|weight)|bos gemi|порожн")
CRITERIA = {
    "is2008.general.area_30_40": r"(area|alan|площ).*\b30\D+40",
    "is2008.general.area_0_40": r"(area|alan|площ).*\b40",
    "is2008.general.area_0_30": r"(area|alan|площ).*\b30",
    "is2008.general.angle_of_max_gz": r"angle of max|max.* (angle|aci)",
    "is2008.general.gz_30": r"gz.*\b30",
    "is2008.general.gm": r"\bgm",
}
AMOUNTS = ("mass", "volume", "percent")  # a printed percentage is the most rounded
CENTRE = ("lcg", "tcg", "vcg")


def spaces(parts: list[Part], reading: Reading) -> list[dict[str, Any]]:
    found: dict[str, dict[str, Any]] = {}
    guessed = []
    for part in parts:
        densities = [row["mass"] / row["volume"] for row in part.figures.rows if row.get("mass") and row.get("volume")]
        name = part.shown.name
        if not densities and any("fsm" in row and "inertia" not in row for row in part.figures.rows):
            message = msg("Its free-surface moments come with no density, and were taken as for 1.000 t/m³.")
            reading.inferred.append(Said(file=part.file, place=part.shown.place, message=message))
        for row in (row for row in part.figures.rows if "volume" in row):
            name = row.get("name", name)
            if name not in found:
                kind = part.shown.space_kind or next(
                    (k for k, words in SPACE_KINDS.items() if re.search(words, fold(name))), ""
                )
                guessed += [] if kind else [name]
                part.shown.space_kind = part.shown.space_kind or ("" if "name" in row else kind or "other_liquid")
                found[name] = {"name": name, "kind": kind or "other_liquid", "source": part.source, "table": []}
            sounding = {key: row[key] for key in ("volume", *CENTRE, "inertia") if key in row}
            if (level := row.get("level", row.get("ullage"))) is not None:
                sounding["level"] = level
            if "fsm" in row:
                sounding.setdefault("inertia", round(row["fsm"] / (median(densities) if densities else 1.0), 4))
            if sounding not in found[name]["table"] and (row["volume"] or "vcg" in row):
                found[name]["table"].append(sounding)
    if guessed:
        reading.inferred.append(
            Said(
                message=msg(
                    "The names of {names} do not say what they hold, so they were taken as other liquid.",
                    names=quoted(guessed),
                )
            )
        )
    return [space | {"table": sorted(space["table"], key=lambda row: row["volume"])} for space in found.values()]


def conditions(gathered: Gathered, booklet: dict[str, Any], reading: Reading) -> list[dict[str, Any]]:
    found: dict[str, dict[str, Any]] = {}
    for part in (part for part in gathered.parts if part.figures.kind in ("weights", "gz", "criteria")):
        condition = found.setdefault(part.shown.name, {"name": part.shown.name, "source": part.source, "declared": {}})
        declared, rows = condition["declared"], part.figures.rows
        if part.figures.kind == "gz":
            curve = declared.get("gz", {"heel": [], "lever": []})
            points = dict(zip(curve["heel"], curve["lever"], strict=True)) | {
                r["heel"]: r["gz"] for r in rows if "heel" in r and "gz" in r
            }
            declared["gz"] = {"heel": sorted(points), "lever": [points[heel] for heel in sorted(points)]}
        elif part.figures.kind == "criteria":
            declared.setdefault("criteria", {}).update(_attained(rows))
        else:
            _take_weights(part, condition, booklet, reading)
    for name, condition in found.items():
        condition["declared"] |= {key: fact.value for key, fact in gathered.results.get(name, {}).items()}
    return [{key: value for key, value in condition.items() if value} for condition in found.values()]


def _attained(rows: list[Row]) -> dict[str, float]:
    values = {}
    for row in (row for row in rows if "attained" in row):
        words = row.get("criterion", "")
        unit = unit_of(row.get("unit", "")) or unit_of((re.findall(r"[(\[]([^)\]]*)", words) or [""])[-1]) or ""
        if name := next((name for name, pattern in CRITERIA.items() if re.search(pattern, fold(words))), None):
            values[name] = round(row["attained"] * scale_of(unit), 6)
    return values


def _take_weights(part: Part, condition: dict[str, Any], booklet: dict[str, Any], reading: Reading) -> None:
    tanks = {fold(space["name"]): space["name"] for space in booklet.get("spaces", [])}
    if blank := [row["place"] for row in part.figures.rows if not row["is_total"] and not row.keys() & set(AMOUNTS)]:
        message = msg("These rows give no mass, and were left out: {places}.", places=listing(blank))
        reading.inferred.append(Said(file=part.file, message=message))
    totals = [row for row in part.figures.rows if row["is_total"] and "mass" in row]
    for row in (row for row in part.figures.rows if not row["is_total"] and any(map(row.get, AMOUNTS))):
        name, figures = row.get("name") or row["place"], {key: row[key] for key in ("mass", *CENTRE) if key in row}
        if LIGHTSHIP.search(fold(name)):
            if booklet.setdefault("lightship", figures) != figures:
                message = msg("This lightship differs from the first condition's, which was taken for the booklet.")
                reading.inferred.append(Said(file=part.file, place=row["place"], message=message))
        elif "density" in row and (fold(name) in tanks or "vcg" not in row):
            amount = next({key: row[key]} for key in AMOUNTS if key in row)
            filling = {"name": tanks.get(fold(name), name), "density": row["density"], **amount}
            condition.setdefault("tanks", []).append(filling)
        else:
            condition.setdefault("weights", []).append(
                {"name": name, **figures, **({"fsm": row["fsm"]} if row.get("fsm") else {})}
            )
    # Only a total that takes in the lightship is her displacement.
    summed = sum(
        row.get("mass", 0)
        for row in part.figures.rows
        if not row["is_total"] and not LIGHTSHIP.search(fold(row.get("name", "")))
    )
    whole = max(totals, key=lambda row: row["mass"], default=None)
    if (
        whole
        and "lightship" in booklet
        and not re.search(r"dead|dwt|sub|ara", fold(whole.get("name", "")))
        and whole["mass"] > summed + 0.5
    ):
        condition["declared"] |= {"displacement": whole["mass"], **{key: whole[key] for key in CENTRE if key in whole}}
