"""The booklet's axes: settled by letters, headings or physics where they can be, and asked about where they cannot."""

import math
import re
from statistics import median

from criteria.booklet.glossary import term
from criteria.messages import msg, quantity, sentences
from criteria.phrases import fold
from criteria.readers.yard.parts import BY_TRIM, Datum, Gathered, Part
from criteria.readers.yard.record import Corrections, Reading, Said

LENGTHWISE = ("lcb", "lcf", "lcg")
PORT, STARBOARD = r"\b(p|ps|port|iskele|isk|лб)\b|\dp\b", r"\b(s|sb|stbd|starboard|sancak|scb|пр\.? ?б)\b|\ds\b"
QUESTIONS = {
    "x_origin": msg("Are lengths measured from the aft perpendicular, from amidships or from the forward one?"),
    "x_positive": msg("Lengths are from amidships. Are they positive forward or aft?"),
    "y_positive": msg("Is TCG positive to port or to starboard?"),
    "trim_positive": msg("Is trim positive by the stern or by the bow?"),
}
HABITS = {
    ("x_origin", "ap"): msg("Lengths were taken from the aft perpendicular, as you chose last time."),
    ("x_origin", "midship"): msg("Lengths were taken from amidships, as you chose last time."),
    ("x_origin", "fp"): msg("Lengths were taken from the forward perpendicular, as you chose last time."),
    ("x_positive", "forward"): msg("Lengths were taken as positive forward, as you chose last time."),
    ("x_positive", "aft"): msg("Lengths were taken as positive aft, as you chose last time."),
    ("y_positive", "port"): msg("TCG was taken as positive to port, as you chose last time."),
    ("y_positive", "starboard"): msg("TCG was taken as positive to starboard, as you chose last time."),
    ("trim_positive", "stern"): msg("Trim was taken as positive by the stern, as you chose last time."),
    ("trim_positive", "bow"): msg("Trim was taken as positive by the bow, as you chose last time."),
}
ORIGINS = {
    "ap": msg("The file says that lengths are from the aft perpendicular."),
    "fp": msg("The file says that lengths are from the forward perpendicular."),
}
DIRECTIONS = {
    "forward": msg("Lengths were taken as positive forward."),
    "aft": msg("Lengths were taken as positive aft."),
}
ALONG, AHEAD = {"ap": 0.0, "midship": 0.5, "fp": 1.0}, {"forward": 1, "aft": -1}
Answer = tuple[str, str] | None


def settle(gathered: Gathered, corrections: Corrections, reading: Reading, lpp: float | None) -> dict[str, str]:
    """Also turns every figure whose sign was given by a letter or a word into these axes."""
    typed, parts = corrections.fields.get("conventions") or {}, gathered.parts
    printed = [
        fact
        for results in (*gathered.results.values(), gathered.lightship)
        for fact in results.values()
        if fact.value and not fact.has_direction
    ]
    axes: dict[str, str] = {}

    def choose(name: str, matters: bool, answer: Answer, usual: str) -> None:
        if isinstance(typed, dict) and typed.get(name):
            axes[name] = typed[name]
        elif answer:
            axes[name] = answer[0]
            reading.inferred.append(Said(message=answer[1]))
        elif matters and (habit := corrections.habits.get(name)):
            axes[name] = habit
            if (name, habit) in HABITS:  # any other is refused with the rest of the booklet
                reading.inferred.append(Said(message=HABITS[name, habit]))
        else:
            axes[name] = usual
            if matters:
                reading.questions.append(Said(message=QUESTIONS[name], answer_in=f"fields.conventions.{name}"))

    def unsigned(*names: str) -> bool:
        """Whether any of these has a value whose sign no letter gave."""
        in_tables = any(row.get(n) for p in parts for n in names if n not in p.figures.sided for row in p.figures.rows)
        return in_tables or any(fact.field.removeprefix("lightship_") in names for fact in printed)

    lettered = any(name in part.figures.sided for part in parts for name in LENGTHWISE)
    choose("x_origin", unsigned(*LENGTHWISE), _origin(parts, lpp, lettered, gathered), "ap")
    choose(
        "x_positive",
        axes["x_origin"] == "midship" and unsigned(*LENGTHWISE),
        _forward(parts, axes["x_origin"]),
        "forward",
    )
    choose("y_positive", unsigned("tcg"), _port(parts), "port")
    titled = any(part.shown.trim and not part.trim_has_direction for part in gathered.of(*BY_TRIM))
    choose("trim_positive", titled or unsigned("trim"), _stern(parts, axes["x_positive"]), "stern")

    stern, port = 1 if axes["trim_positive"] == "stern" else -1, 1 if axes["y_positive"] == "port" else -1
    signs = dict.fromkeys(LENGTHWISE, 1 if axes["x_positive"] == "forward" else -1) | {"tcg": port, "trim": -stern}
    for part in parts:
        for row in part.figures.rows:
            row.update({name: row[name] * signs.get(name, 1) + 0.0 for name in part.figures.sided if name in row})
        if part.trim_has_direction and part.shown.trim:
            part.shown.trim *= stern
    for results in (*gathered.results.values(), gathered.lightship):
        for name, sign in (("trim", stern), ("tcg", port), ("lcg", signs["lcg"])):
            if name in results and results[name].has_direction:
                results[name] = results[name]._replace(value=float(results[name].value) * sign)
    _same_origin(gathered, axes["x_origin"], lpp, reading, axes["x_positive"])
    if axes["x_origin"] in tuple(ALONG) and axes["x_positive"] in tuple(AHEAD):  # else it is refused with the booklet
        _from_stated_origins(parts, Datum(axes["x_origin"], axes["x_positive"]), lpp, reading)
    return axes


def _values(parts: list[Part], name: str) -> list[float]:
    return [row[name] for part in parts for row in part.figures.rows if row.get(name)]


def _origin(parts: list[Part], lpp: float | None, lettered: bool, gathered: Gathered) -> Answer:
    # A waterplane's inertia is about 0.065·A·L², which makes MCT/TPC about 0.065·L.
    ratios = [
        row["mct"] / row["tpc"] / 0.065
        for part in parts
        for row in part.figures.rows
        if row.get("mct") and row.get("tpc")
    ]
    length = lpp or max(_values(parts, "lwl"), default=0) or (median(ratios) if ratios else 0)
    centres = _values(parts, "lcb") or _of_whole_loads(parts)
    centres = centres or [
        float(each["lcg"].value) for each in (gathered.lightship, *gathered.results.values()) if "lcg" in each
    ]
    headings = " ".join(part.headers for part in parts)
    leading = _leading(parts)
    if centres and (length or lettered or abs(median(centres)) > 12):
        middle = median(centres)
        is_near_origin = abs(middle) < 0.2 * length if length else lettered and abs(middle) < 12
        if is_near_origin:
            return "midship", msg(
                "LCB or LCG lies about {distance} from the origin, so lengths are from amidships.",
                distance=quantity(abs(middle), "m", 1),
            )
        centre = quantity(middle, "m", 1)
        if middle < 0 or (leading.origin == "fp" if leading else _names_fp(parts)):
            return "fp", msg(
                "LCB or LCG is about {centre}, and lengths were taken from the forward perpendicular.", centre=centre
            )
        return "ap", msg(
            "LCB or LCG is about {centre}, about half a ship's length, so lengths were taken from the aft perpendicular.",
            centre=centre,
        )
    if leading and leading.origin != "midship":
        return leading.origin, ORIGINS[leading.origin]
    if re.search(r"midship|\bms\b|mastori|мидел", headings):
        return "midship", msg("The headings say that lengths are from amidships.")
    if len(along := _values(parts, "lcg")) > 3 and max(along) > 10 and min(along) > -0.1 * max(along):
        return "ap", msg("Hardly any LCG is negative, so lengths were taken from the aft perpendicular.")
    return None


def _of_whole_loads(parts: list[Part]) -> list[float]:
    """The LCG of each total, but for those of small groups, which may lie at her ends."""
    rows = [row for part in parts if part.figures.kind == "weights" for row in part.figures.rows]
    least = max((row.get("mass", 0) for row in rows), default=0) / 4
    return [row["lcg"] for row in rows if row["is_total"] and "lcg" in row and row.get("mass", least) >= least]


def _with_lcb_first(parts: list[Part]) -> list[Part]:
    """Those whose origin becomes the booklet's."""
    return [part for part in parts if _values([part], "lcb")] or [part for part in parts if _values([part], "lcg")]


def _leading(parts: list[Part]) -> Datum | None:
    return next((p.datums[name] for p in _with_lcb_first(parts) for name in ("lcb", "lcg") if name in p.datums), None)


def _names_fp(parts: list[Part]) -> bool:
    return any(re.search(r"\b(fp|f\.p)\b", part.headers) for part in _with_lcb_first(parts))


def _from_stated_origins(parts: list[Part], ours: Datum, lpp: float | None, reading: Reading) -> None:
    """Moves each column that says it is measured otherwise than the booklet is."""
    told = set()
    for part, name, datum in ((each, *pair) for each in parts for pair in each.datums.items()):
        if not (values := _values([part], name)):
            continue
        inboard = {"ap": "forward", "fp": "aft"}.get(datum.origin)
        if name in part.figures.sided:  # its letters have turned it already
            positive = ours.positive
        elif inboard and datum.origin != ours.origin:
            positive = inboard if median(values) > 0 else {"forward": "aft", "aft": "forward"}[inboard]
        else:
            positive = datum.positive or ours.positive
        if (datum.origin, positive) == ours:
            continue
        if lpp is None and datum.origin != ours.origin:
            continue  # her length is asked for, and the files are read again with it
        along = [ALONG[datum.origin] + value * AHEAD[positive] / (lpp or math.inf) for value in values]
        if lpp and abs(median(along) - 0.5) > (0.7 if name == "lcg" else 0.25):
            continue  # the words cannot be true of these figures
        shift = (ALONG[datum.origin] - ALONG[ours.origin]) * (lpp or 0)
        for row in (row for row in part.figures.rows if name in row and (row[name] or row.get("vcg") or name != "lcg")):
            row[name] = round((row[name] * AHEAD[positive] + shift) * AHEAD[ours.positive], 6)
        if (key := (part.file, part.shown.layout, name)) not in told:
            told.add(key)
            message = sentences(
                msg(
                    "{figure} is measured otherwise here, and was brought to the booklet's axes.",
                    figure=term(name)[0],
                ),
                DIRECTIONS[positive],
            )
            reading.inferred.append(Said(file=part.file, place=part.shown.place, message=message))


def _forward(parts: list[Part], origin: str) -> Answer:
    leading = _leading(parts)
    if leading and leading.positive and leading.origin == origin == "midship":
        return leading.positive, DIRECTIONS[leading.positive]
    headings = " ".join(part.headers for part in parts)
    if said := re.search(r"\+(?:ve)? ?(fwd|forward|aft)|(fwd|forward|aft) ?(?:\+|positive)", headings):
        positive = "aft" if "aft" in said[0] else "forward"
        return positive, msg("The headings say “{words}”.", words=said[0])
    if origin == "fp" and (centres := _values(parts, "lcb") or _values(parts, "lcg")):
        positive = "aft" if median(centres) > 0 else "forward"
        return positive, msg("B lies aft of the forward perpendicular, which gives the sign of x.")
    return None


def _port(parts: list[Part]) -> Answer:
    votes = []
    for part in (part for part in parts if "tcg" not in part.figures.sided):
        for row in (row for row in part.figures.rows if abs(row.get("tcg", 0)) > 0.3):
            name = fold(row.get("name") or part.shown.name)
            if side := bool(re.search(PORT, name)) - bool(re.search(STARBOARD, name)):
                votes.append(side * row["tcg"] > 0)
    if not votes or 0.1 <= sum(votes) / len(votes) <= 0.9:
        return None
    if sum(votes) > len(votes) / 2:
        return "port", msg("What is named as on the port side has a positive TCG, so y is positive to port.")
    return "starboard", msg("What is named as on the starboard side has a positive TCG, so y is positive to starboard.")


def _stern(parts: list[Part], x_positive: str) -> Answer:
    by_trim: dict[float, list[float]] = {}
    for part in parts:
        if part.figures.kind not in BY_TRIM or part.trim_has_direction or "trim" in part.figures.sided:
            continue
        for row in part.figures.rows:
            if "lcb" in row:
                by_trim.setdefault(row.get("trim", part.shown.trim or 0.0), []).append(row["lcb"])
    centres = [median(by_trim[trim]) for trim in sorted(by_trim)]
    moves = [b - a for i, a in enumerate(centres) for b in centres[i + 1 :] if a != b]
    if not moves:
        return None
    if (median(moves) < 0) == (x_positive == "forward"):
        return "stern", msg("B moves aft as trim grows, so trim is positive by the stern.")
    return "bow", msg("B moves forward as trim grows, so trim is positive by the bow.")


def _same_origin(gathered: Gathered, origin: str, lpp: float | None, reading: Reading, positive: str) -> None:
    """Hydrostatics from amidships often come with tanks and weights from the aft perpendicular."""
    others = [part for part in gathered.of("soundings", "weights", "openings") if "lcg" not in part.datums]
    along, ahead = _values(others, "lcg"), -1 if (origin, positive) == ("midship", "aft") else 1
    # Her own centre lies near her middle, which tells each printed one's origin.
    for results in (each for each in (gathered.lightship, *gathered.results.values()) if "lcg" in each and lpp):
        centre, half = float(results["lcg"].value), (lpp or 0) / 2
        centre = -centre if results["lcg"].has_direction and ahead < 0 else centre
        shift = {"midship": -half * (centre > 0.6 * half), "ap": half * (abs(centre) < 0.4 * half)}.get(origin)
        if shift:
            results["lcg"] = results["lcg"]._replace(value=round((centre + shift) * ahead, 6))
            message = msg(
                "A printed LCG of {centre} has another origin than the tables, and was moved to theirs.",
                centre=quantity(centre, "m"),
            )
            reading.inferred.append(Said(message=message))
    if not (lpp and along):
        return
    if origin == "midship" and max(along) > 0.62 * lpp:
        shift = -lpp / 2
        message = msg(
            "Some LCGs would lie outside the ship, so tanks and weights were taken as from the aft perpendicular."
        )
    elif origin == "ap" and min(along) < -0.15 * lpp:
        shift = lpp / 2
        message = msg("Some LCGs would lie outside the ship, so tanks and weights were taken as from amidships.")
    else:
        return
    for row in (row for part in others for row in part.figures.rows if row.get("lcg") or row.get("vcg")):
        row["lcg"] = round((row.get("lcg", 0) + shift) * ahead, 6)
    reading.inferred.append(Said(message=message))
