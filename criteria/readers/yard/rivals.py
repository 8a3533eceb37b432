"""Blocks of one kind and one trim are one table only if they fit together. Otherwise one is chosen, and never in silence."""

from criteria.messages import joined, msg, plural
from criteria.readers.yard import flooding
from criteria.readers.yard.figures import Row
from criteria.readers.yard.parts import Part
from criteria.readers.yard.questions import Dialogue

Piece = tuple[Part, list[Row]]
SCRAP = 5
"""A table of no more rows, beside one twice as long, is someone's working."""


def one_table(pieces: list[Piece], name: str, dialogue: Dialogue) -> list[Piece]:
    tables: list[list[Piece]] = []
    for piece in pieces:
        if table := next((table for table in tables[::-1] if _fits(table, piece)), None):
            table.append(piece)
        else:
            tables.append([piece])
    tables.sort(key=lambda table: -_length(table))
    kept, *others = tables
    rivals = [table for table in others if _length(table) > min(SCRAP, _length(kept) / 2)]
    if rivals:
        first = rivals[0][0][0]
        message = msg(
            "Two tables of the same kind and trim disagree, and were not joined. Give each its own trim, or choose one."
        )
        choices = {
            t[0][0].shown.id[-200:]: joined(", ", [t[0][0].file, t[0][0].shown.place]) for t in [kept, *rivals][:12]
        }
        if flooding.least([row for _, rows in pieces for row in rows]):
            choices["least"] = msg("Each is for one opening: take the least angle")
        answer = dialogue.ask(f"table.{name}", message, choices, first.file, first.shown.place, first.shown.mark)
        if answer == "least":
            return pieces
        kept = next((table for table in tables if table[0][0].shown.id[-200:] == answer), kept)
        for part, _ in (piece for table in tables for piece in table if answer is None):
            part.shown.state = "question"
    for table in (table for table in tables if table is not kept):
        part = table[0][0]
        if not rivals:
            dialogue.tell(
                plural(
                    "This {count} row does not belong to the longer table, and was left out.",
                    "These {count} rows do not belong to the longer table, and were left out.",
                    _length(table),
                ),
                part.file,
                part.shown.place,
            )
        for part, _ in table:
            part.shown.state = "question" if part.shown.state == "question" else "unused"
    return kept


def _length(table: list[Piece]) -> int:
    return sum(len(rows) for _, rows in table)


def _figures(row: Row) -> dict[str, float]:
    if "heel" in row and "kn" in row:
        return {f"kn:{row['heel']:g}": row["kn"]}
    return {name: value for name, value in row.items() if isinstance(value, float)}


def _fits(table: list[Piece], piece: Piece) -> bool:
    """It goes on where the table ends, or gives the same rows again, with the same figures or with other columns."""
    part, rows = piece
    old = [row for _, each in table for row in each]
    key = next((name for name in ("draught", "displacement") if name in rows[0] and name in old[0]), None)
    columns = [
        {name for row in each for name in _figures(row)} - {key, "trim", "draught", "displacement"}
        for each in (old, rows)
    ]
    if key is None or (part.figures.kind == "immersion_angles" and not columns[0] & columns[1]):
        return key is None or all(key in row for row in rows)
    known: dict[float, dict[str, float]] = {}
    for row in (row for row in old if key in row):
        known.setdefault(row[key], {}).update(_figures(row))
    low, high, keys = min(known), max(known), [row[key] for row in rows if key in row]
    inside = [row for row in rows if key in row and low <= row[key] <= high]
    if not inside:
        is_elsewhere = (part.file, part.sheet) != (table[-1][0].file, table[-1][0].sheet)
        return not (min(keys) < low and max(keys) > high) and not (is_elsewhere and min(len(rows), len(old)) < 4)
    if any(row[key] not in known for row in inside) or any(
        min(keys) < at < max(keys) for at in known.keys() - set(keys)
    ):
        return False
    clashes = sum(any(known[row[key]].get(name, v) != v for name, v in _figures(row).items()) for row in inside)
    return clashes <= (1 if len(rows) > SCRAP else 0)
