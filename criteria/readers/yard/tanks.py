"""The blocks of soundings, as spaces; and how a condition calls them."""

import re
from statistics import median
from typing import Any

import numpy as np

from criteria.messages import msg
from criteria.phrases import fold, quoted
from criteria.readers.yard.figures import Row
from criteria.readers.yard.origins import marks_of, note_origin, note_section
from criteria.readers.yard.parts import CENTRE, Gathered, Part
from criteria.readers.yard.record import Reading, Said
from criteria.readers.yard.repeats import restarts

SPACE_KINDS = {
    "dry_cargo": r"\bhold\b|ambar|трюм",
    "lubricating_oil": r"\bl\.?ot?\b|lub|yaglama|смаз",
    "fuel": r"\b(h?f\.?o|m?d\.?o|mdf|m?g\.?o)t?\d*\b|fuel|diesel|yakit|motorin|топлив|газоил",
    "fresh_water": r"\bf\.?wt?\b|fresh|tatli|пресн",
    "liquid_cargo": r"cargo|\bcot?\b|kargo|грузов",
    "ballast": r"bal+ast|\b(w\.?bt?|db)\b|peak|\b[af]\.?p\b|wing|\bpik\b|балласт|пик|дд|диптанк",
}
CODED = re.compile(r"(?P<name>.*?)\s*[(\[](?P<code>[^()\[\]]*[0-9][^()\[\]]*)[)\]]\s*")


def _at_one_trim(parts: list[Part], reading: Reading) -> list[Part]:
    """Of a tank's tables at several trims, the one nearest even keel. The others give it a volume for each trim."""
    tanks: dict[str, list[Part]] = {}
    for part in (part for part in parts if part.shown.trim is not None):
        tanks.setdefault(part.shown.name, []).append(part)
    others, trimmed = set(), []
    for name, own in tanks.items():
        nearest = min((part.shown.trim or 0.0 for part in own), key=abs)
        trimmed += [name] if nearest else []
        levels = {row.get("level"): row for part in own if part.shown.trim == nearest for row in part.figures.rows}
        for part in (part for part in own if part.shown.trim != nearest):
            others.add(id(part))
            for row in (row for row in part.figures.rows if not nearest and "volume" in row and "level" in row):
                levels.get(row["level"], {})[f"volume:{part.shown.trim:g}"] = row["volume"]
    if others:
        message = msg("Of each tank's tables at several trims, the one nearest even keel gives its centres.")
        reading.inferred.append(Said(file=parts[0].file, message=message))
    if trimmed:
        message = msg("{names} have no table at even keel, so one at a trim was used.", names=quoted(trimmed))
        reading.inferred.append(Said(file=parts[0].file, message=message))
    return [part for part in parts if id(part) not in others]


def _by_tank(parts: list[Part], reading: Reading) -> dict[str, tuple[list[Part], list[Row]]]:
    found: dict[str, tuple[list[Part], list[Row]]] = {}
    latest: dict[str, str] = {}
    for part in _at_one_trim(parts, reading):
        name, pieces = part.shown.name, dict[str, list[Row]]()
        for row in (row for row in part.figures.rows if "volume" in row):
            pieces.setdefault(name := row.get("name", name), []).append(row)
        for name, rows in pieces.items():
            old = found.get(own := latest.get(name, name), ([], []))[1]
            known = {(row.get("level"), row["volume"]) for row in old}
            if restarts(old, [row for row in rows if (row.get("level"), row["volume"]) not in known]):
                own = latest[name] = next(each for n in range(2, 9999) if (each := f"{name[:190]} ({n})") not in found)
                message = msg(
                    "A second table has the name “{name}”, and was kept apart as “{other}”.", name=name, other=own
                )
                reading.inferred.append(Said(file=part.file, place=part.shown.place, message=message))
            owners, kept = found.setdefault(own, ([], []))
            owners.append(part)
            kept += rows
    return found


def spaces(parts: list[Part], reading: Reading, gathered: Gathered | None = None) -> list[dict[str, Any]]:
    found, guessed, unweighed = [], [], []
    for name, (owners, rows) in _by_tank(parts, reading).items():
        first = owners[0]
        densities = [row["mass"] / row["volume"] for row in rows if row.get("mass") and row.get("volume")]
        densities = densities or [part.density for part in owners if part.density]
        unweighed += [name] if not densities and any("fsm" in row and "inertia" not in row for row in rows) else []
        kind = first.shown.space_kind or next(
            (k for k, words in SPACE_KINDS.items() if re.search(words, fold(name))), ""
        )
        guessed += [] if kind else [name]
        first.shown.space_kind = first.shown.space_kind or ("" if "name" in rows[0] else kind or "other_liquid")
        table = {}
        for row in (row for row in rows if row["volume"] or "vcg" in row):
            sounding = {key: row[key] for key in ("volume", *CENTRE, "inertia") if key in row}
            if (level := row.get("level", row.get("ullage"))) is not None:
                sounding["level"] = level
            if "fsm" in row:
                sounding.setdefault("inertia", round(row["fsm"] / (median(densities) if densities else 1.0), 4))
            table[tuple(sounding.items())] = sounding
        ordered = sorted(table.values(), key=lambda row: row["volume"])
        found.append({"name": name, "kind": kind or "other_liquid", "source": first.source, "table": ordered})
        if gathered:
            note_section(gathered, "soundings", name, owners)
            note_origin(gathered, first.source, first.file, marks_of(rows, "volume"), owners)
    if unweighed:
        message = msg(
            "The free-surface moments of {names} come with no density, and were taken as for 1.000 t/m³.",
            names=quoted(unweighed),
        )
        reading.inferred.append(Said(message=message))
    if guessed:
        message = msg(
            "The names of {names} do not say what they hold, so they were taken as other liquid.", names=quoted(guessed)
        )
        reading.inferred.append(Said(message=message))
    return found


def _plain(name: str) -> str:
    return re.sub(r"[\W_]+", "", fold(name.replace("№", "")))


class Tanks:
    """Finds the table of a tank that a condition lists by its code, or by its name however that is spaced."""

    def __init__(self, parts: list[Part], names: list[str]) -> None:
        self.rows = {name: rows for name, (_, rows) in _by_tank(parts, Reading()).items()}
        self.codes = {_plain(part.code): part.shown.name for part in parts if part.code}
        self.names: dict[str, set[str]] = {}
        self.exact = {fold(name): name for name in names}
        for name in names:
            coded = CODED.fullmatch(name)
            self.codes |= {_plain(coded["code"]): name} if coded else {}
            for key in (name, coded["name"] if coded else name):
                self.names.setdefault(_plain(key), set()).add(name)

    def called(self, row: Row) -> str | None:
        code, name = _plain(row.get("code", "")), row.get("name", "")
        alike = self.names.get(_plain(name)) or self.names.get(code) or set()
        found = self.codes.get(code) or self.exact.get(fold(name)) or self.codes.get(_plain(name))
        return found or (next(iter(alike)) if len(alike) == 1 else None)

    def has_trims(self, name: str) -> bool:
        return any(key.startswith("volume:") for key in self.rows[name][0])

    def volume_at(self, name: str, level: float, trim: float) -> float | None:
        """Between its soundings and between its trims. None outside them."""
        rows = sorted((row for row in self.rows.get(name, []) if "level" in row), key=lambda row: row["level"])
        if not rows or not rows[0]["level"] <= level <= rows[-1]["level"]:
            return None
        keys = [key for key in rows[0] if key.startswith("volume") and all(key in row for row in rows)]
        trims = sorted((float(key.partition(":")[2] or 0), key) for key in keys)
        if len(trims) > 1 and not trims[0][0] <= trim <= trims[-1][0]:
            return None
        volumes = [np.interp(level, [row["level"] for row in rows], [row[key] for row in rows]) for _, key in trims]
        return round(float(np.interp(trim, [each for each, _ in trims], volumes)), 3)

    def centre_at(self, name: str, volume: float) -> dict[str, float] | None:
        rows = sorted(
            (row for row in self.rows.get(name, []) if row["volume"] and "vcg" in row), key=lambda row: row["volume"]
        )
        if not rows or volume > 1.02 * rows[-1]["volume"]:
            return None
        volumes = [row["volume"] for row in rows]
        return {key: round(float(np.interp(volume, volumes, [row.get(key, 0) for row in rows])), 3) for key in CENTRE}
