"""Whether a block goes on from those before it, or begins another condition or tank."""

from criteria.messages import msg
from criteria.phrases import fold, quoted
from criteria.readers.yard.figures import Row
from criteria.readers.yard.parts import OF_A_CONDITION, Gathered, Part
from criteria.readers.yard.questions import Dialogue
from criteria.readers.yard.vocabulary import LIGHTSHIP


def repeats(earlier: list[Part], part: Part) -> bool:
    """Whether a condition that has these parts has had what this one gives."""
    kind = part.figures.kind
    if _is_summary(part):
        return any(map(_is_summary, earlier))
    earlier = [each for each in earlier if not _is_summary(each)]
    old = [row for each in earlier if each.figures.kind == kind for row in each.figures.rows]
    if kind == "gz":
        levers = {row.get("heel"): row.get("gz") for row in old}
        return any(levers.get(row.get("heel"), row.get("gz")) != row.get("gz") for row in part.figures.rows) or (
            sum(row.get("heel") in levers for row in part.figures.rows) > 1
        )
    key = "name" if kind == "weights" else "criterion"
    before, now = (
        {fold(row[key]) for row in rows if key in row and not row["is_total"]} for rows in (old, part.figures.rows)
    )
    first = next((fold(row[key]) for row in old if key in row), None)
    starts_alike = first is not None and first == next(
        (fold(row[key]) for row in part.figures.rows if key in row), None
    )
    is_closed = kind == "weights" and old and any(each.figures.kind != "weights" for each in earlier[1:])
    return bool(starts_alike or is_closed or len(before & now) > min(len(before), len(now)) / 2)


def _is_summary(part: Part) -> bool:
    """Lightship, deadweight and displacement, which may stand before or after the list itself."""
    rows = part.figures.rows if part.figures.kind == "weights" else []
    named = [row.get("name", "") for row in rows if not row["is_total"]]
    is_loaded = len({row.get("mass") for row in rows if row.get("mass")}) > 1
    return is_loaded and len(named) == 1 and bool(LIGHTSHIP.search(fold(named[0])))


def restarts(before: list[Row], rows: list[Row]) -> bool:
    """Whether these soundings are not the continuation of those before."""
    for name in ("level", "ullage", "volume"):
        old, new = ([row[name] for row in each if name in row] for each in (before, rows))
        if old and new:
            return not (min(new) >= max(old) or max(new) <= min(old))
    return False


def join_sheets(gathered: Gathered, dialogue: Dialogue) -> None:
    """A workbook may give one condition a sheet, or spread one condition over its sheets."""
    for file in dict.fromkeys(gathered.files[name] for name in gathered.results if name in gathered.by_sheet):
        groups: list[tuple[list[str], list[Part]]] = []
        for name in [name for name, where in gathered.files.items() if where == file]:
            parts = [part for part in gathered.of(*OF_A_CONDITION) if part.shown.name == name]
            if groups and name in gathered.by_sheet and _goes_on(groups[-1][1], parts, file, dialogue):
                groups[-1][0].append(name)
                groups[-1][1].extend(parts)
            else:
                groups.append(([name], parts))
        for names, parts in (group for group in groups if len(group[0]) > 1):
            is_whole_file = len(groups) == 1 and names[0] in gathered.by_sheet
            stem = file.rpartition(".")[0]
            name = stem if is_whole_file and stem not in gathered.results else names[0]
            results = [gathered.results.pop(each) for each in names]
            gathered.results[name] = {key: fact for each in results[::-1] for key, fact in each.items()}
            gathered.files[name] = file
            if waters := [gathered.waters[each] for each in names if each in gathered.waters]:
                gathered.waters[name] = waters[0]
            for part in parts:
                part.shown.name = name
            message = msg("{sheets} were taken as one condition, “{name}”.", sheets=quoted(names, 10), name=name)
            dialogue.tell(message, file)


def _goes_on(earlier: list[Part], parts: list[Part], file: str, dialogue: Dialogue) -> bool:
    lists = [part for part in earlier if part.figures.kind == "weights"]
    if any(repeats(lists if part.figures.kind == "weights" else earlier, part) for part in parts):
        return False
    twin = next((p for p in parts for each in lists if p.shown.layout == each.shown.layout), None)
    if twin is None:
        return True
    message = msg("Several sheets list different weights under the same headings. Are they one condition?")
    choices = {"one": msg("They are parts of one condition"), "each": msg("Each is a condition")}
    return dialogue.ask(f"sheets.{file}", message, choices, file, twin.shown.place) == "one"
