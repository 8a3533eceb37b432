"""The blocks of hydrostatics, cross curves and immersion angles, joined into one table for each trim."""

import math
from collections.abc import Iterator
from statistics import median
from typing import Any

import numpy as np

from criteria.messages import Message, msg, plural, sentences
from criteria.phrases import listing, trim_words
from criteria.readers import places
from criteria.readers.yard import flooding
from criteria.readers.yard.columns import label_of
from criteria.readers.yard.figures import USES, Kind, Row
from criteria.readers.yard.origins import marks_of, note_origin, note_section
from criteria.readers.yard.parts import Gathered, Part
from criteria.readers.yard.questions import Dialogue
from criteria.readers.yard.record import Corrections, Reading, Said
from criteria.readers.yard.rivals import Piece, one_table

NEEDED = {"hydrostatics": ("draught", "displacement", "kmt")}
RESAMPLED_ROWS = 120
ABOUT = ("place", "marks", "number")


def by_trim(
    kind: Kind,
    parts: list[Part],
    reading: Reading,
    gathered: Gathered | None = None,
    dialogue: Dialogue | None = None,
    stern: int = 1,
) -> Iterator[dict[str, Any]]:
    groups: dict[float, list[Piece]] = {}
    for part in parts:
        trim, own = part.shown.trim or 0.0, dict[float, list[Row]]()
        for row in part.figures.rows:
            trim = row.get("trim", trim)  # a merged cell gives it once for many rows
            own.setdefault(trim + 0.0, []).append(row)
        for trim, rows in own.items():
            groups.setdefault(trim, []).append((part, rows))
    for trim, pieces in groups.items():
        pieces = one_table(pieces, f"{kind}.{trim:g}", dialogue or Dialogue(Corrections(), reading))
        owners, rows = [part for part, _ in pieces], [row for _, each in pieces for row in each]
        table = _Table(owners[0], reading)
        if any(part.shown.trim is None and "trim" not in part.figures.rows[0] for part in owners):
            table.infer(msg("No trim is stated, so it was taken as even keel."))
        made = {"hydrostatics": table.hydrostatics, "cross_curves": table.cross_curves}.get(kind, table.angles)(rows)
        if made["rows"]:
            source = places.source(owners[0].file, places.onwards(rows[0]["place"]))
            yield {"trim": trim, "source": source, **made}
            if gathered:
                key = "draught" if kind == "hydrostatics" or "displacement" not in rows[0] else "displacement"
                note_section(gathered, kind, trim_words(stern * trim), owners)
                note_origin(gathered, source, owners[0].file, marks_of(rows, key), owners)
                gathered.origins[-1]["row"] = rows[0].get("number", owners[0].row)


def trims_from_angles(parts: list[Part], lpp: float, dialogue: Dialogue) -> None:
    if angled := [part for part in parts if part.trim_angle]:
        for part in angled:
            part.shown.trim = round(lpp * math.tan(math.radians(part.trim_angle or 0)), 3)
        message = msg("Trims are stated in degrees, and were turned into metres over Lpp.")
        dialogue.tell(message, angled[0].file, angled[0].shown.place)


def _count(rows: list[Row], name: str) -> int:
    return sum(name in row for row in rows)


def _mixed(key: str) -> Message:
    if key == "draught":
        return msg("Many rows have the same draught and other values, so several tables are mixed. Give each its trim.")
    return msg(
        "Many rows have the same displacement and other values, so several tables are mixed. Give each its trim."
    )


def _repeated(key: str, count: int) -> Message:
    if key == "draught":
        return plural(
            "{count} row repeats a draught with other values.",
            "{count} rows repeat a draught with other values.",
            count,
        )
    return plural(
        "{count} row repeats a displacement with other values.",
        "{count} rows repeat a displacement with other values.",
        count,
    )


class _Table:
    def __init__(self, part: Part, reading: Reading) -> None:
        self.file, self.place, self.reading = part.file, part.shown.place, reading

    def infer(self, message: str) -> None:
        self.reading.inferred.append(Said(file=self.file, place=self.place, message=message))

    def whole(self, rows: list[Row], names: list[str]) -> list[Row]:
        if lacking := [row for row in rows if any(name not in row for name in names)]:
            self.infer(
                msg(
                    "These rows lack one of {columns}, and were left out: {places}.",
                    columns=listing(map(label_of, names)),
                    places=listing(row["place"] for row in lacking),
                )
            )
        return [row for row in rows if all(name in row for name in names)]

    def once_each(self, rows: list[Row], key: str, judge: str) -> list[Row]:
        """Columns printed in two parts are joined. Of two rows that disagree, the one in line with its neighbours stays."""
        versions: dict[float, list[Row]] = {}
        for row in rows:
            known = versions.setdefault(row[key], [])
            same = next(
                (old for old in known if all(old.get(n, v) == v for n, v in row.items() if n not in ABOUT)), None
            )
            if same:
                same.update(row | same)
            else:
                known.append(dict(row))
        sure = sorted((at, found[0][judge]) for at, found in versions.items() if len(found) == 1 and judge in found[0])
        doubled = {at: found for at, found in versions.items() if len(found) > 1}
        if doubled and len(doubled) > len(sure) / 4:
            self.reading.problems.append(Said(file=self.file, place=self.place, message=_mixed(key)))
        elif doubled:
            for at, found in doubled.items():
                due = float(np.interp(at, *np.array(sure).T))
                found.sort(key=lambda row, due=due: abs(row.get(judge, np.inf) - due))  # type: ignore[misc]
            dropped = listing(found[1]["place"] for found in doubled.values())
            kept = msg(
                "The one in line with its neighbours was kept, and these were left out: {places}.", places=dropped
            )
            self.infer(sentences(_repeated(key, len(doubled)), kept))
        return [found[0] for _, found in sorted(versions.items())]

    def hydrostatics(self, rows: list[Row]) -> dict[str, Any]:
        rows = self.once_each(self.whole(rows, ["draught"]), "draught", "displacement")
        rows = self.whole(rows, [name for name in NEEDED["hydrostatics"] if any(name in row for row in rows)])
        self.thousands(rows)
        return {"rows": [{name: row[name] for name in USES["hydrostatics"][1:] if name in row} for row in rows]}

    def thousands(self, rows: list[Row]) -> None:
        """12.345 may be twelve thousand tonnes. TPC tells."""
        sized = [row for row in rows if row.get("tpc") and row.get("displacement") and row["draught"] > 0]
        small = [row for row in sized if row["displacement"] < 0.004 * 100 * row["tpc"] * row["draught"]]
        if small and median(row["displacement"] * 10 / (row["tpc"] * row["draught"]) for row in small) > 0.25:
            self.infer(
                msg(
                    "Against TPC, a displacement such as {displacement:g} has a point that marks thousands.",
                    displacement=small[0]["displacement"],
                )
            )
            for row in small:
                row["displacement"] = round(1000 * row["displacement"], 6)

    def cross_curves(self, rows: list[Row]) -> dict[str, Any]:
        if any(name.startswith("at:") for name in rows[0]):
            return self.resampled(rows)
        rows = [row | {f"kn:{row['heel']:g}": row["kn"]} if "heel" in row and "kn" in row else row for row in rows]
        key = "displacement" if _count(rows, "displacement") >= _count(rows, "draught") else "draught"
        names = sorted(
            {name for row in rows for name in row if name.startswith("kn:")}, key=lambda name: float(name[3:])
        )
        rows = [{n: v for n, v in row.items() if n not in ("heel", "kn")} for row in self.whole(rows, [key])]
        rows = self.whole(self.once_each(rows, key, names[-1]), names) if names else []
        keyed = [
            {**{n: row[n] for n in ("displacement", "draught") if n in row}, "kn": [row[name] for name in names]}
            for row in rows
        ]
        return {"heel": [float(name[3:]) for name in names], "rows": keyed}

    def resampled(self, rows: list[Row]) -> dict[str, Any]:
        angles = [name[3:] for name in rows[0] if name.startswith("at:")]
        curves = [
            np.array(sorted((r[f"at:{a}"], r[f"kn:{a}"]) for r in rows if f"at:{a}" in r and f"kn:{a}" in r)).reshape(
                -1, 2
            )
            for a in angles
        ]
        low = max(curve[0, 0] if len(curve) else np.inf for curve in curves)
        high = min(curve[-1, 0] if len(curve) else -np.inf for curve in curves)
        if low >= high:
            message = msg("The curves share no range of displacement. Extend them.")
            self.reading.problems.append(Said(file=self.file, place=self.place, message=message))
            return {"rows": []}
        self.infer(
            msg(
                "Each angle has its own displacements. "
                "They were interpolated at {count} common ones, from {low:.0f} to {high:.0f} t.",
                count=RESAMPLED_ROWS,
                low=low,
                high=high,
            )
        )
        masses = np.linspace(np.ceil(low), np.floor(high), RESAMPLED_ROWS).round(1).tolist()
        table = [
            {"displacement": mass, "kn": [round(float(np.interp(mass, *curve.T)), 3) for curve in curves]}
            for mass in masses
        ]
        return {"heel": [float(angle) for angle in angles], "rows": table}

    def angles(self, rows: list[Row]) -> dict[str, Any]:
        if least := flooding.least(rows):
            self.infer(flooding.LEAST)
            rows = least
        kept = [{name: row[name] for name in USES["immersion_angles"][1:] if name in row} for row in rows]
        return {
            "rows": [
                row
                for row in kept
                if row.keys() & {"downflooding", "deck_edge"} and row.keys() & {"draught", "displacement"}
            ]
        }
