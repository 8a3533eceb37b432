"""The blocks of loading conditions, as conditions."""

import re
from dataclasses import dataclass, field
from typing import Any

from criteria.messages import Message, joined, msg, plural, quantity, sentences
from criteria.phrases import fold, listing, quoted
from criteria.readers.cells import Mark
from criteria.readers.yard.facts import Fact
from criteria.readers.yard.figures import AMOUNTS as AMOUNTS
from criteria.readers.yard.figures import Row
from criteria.readers.yard.origins import marks_of, note_origin, note_section
from criteria.readers.yard.parts import CENTRE as CENTRE
from criteria.readers.yard.parts import OF_A_CONDITION, Gathered, Part
from criteria.readers.yard.questions import Dialogue
from criteria.readers.yard.record import Corrections, Reading, State
from criteria.readers.yard.tanks import SPACE_KINDS as SPACE_KINDS
from criteria.readers.yard.tanks import Tanks
from criteria.readers.yard.tanks import spaces as spaces
from criteria.readers.yard.totals import Sum, added_up, mark_sums, sort_by_the_total
from criteria.readers.yard.vocabulary import LIGHTSHIP as LIGHTSHIP
from criteria.readers.yard.vocabulary import has_strange_unit, scale_of, unit_of

CRITERIA = {
    "is2008.general.area_30_40": r"(area|alan|площ).*\b30\D+40",
    "is2008.general.area_0_40": r"(area|alan|площ).*\b40",
    "is2008.general.area_0_30": r"(area|alan|площ).*\b30",
    "is2008.general.angle_of_max_gz": r"angle (of|at) max|max.* (angle|aci)",
    "is2008.general.gz_30": r"gz.*\b30",
    "is2008.general.gm": r"\bgm",
}
OTHER_RULES = re.compile(r"grain|timber|damage|residual|ratio|wind|tow|turn|crowd")


@dataclass
class Case:
    name: str
    parts: list[Part]
    items: list[Row] = field(default_factory=list)
    totals: list[Row] = field(default_factory=list)
    lightship: Row | None = None
    whole: list[Row] = field(default_factory=list)
    """The items and the lightship, each with its centre where that is known."""
    sum: Sum = field(default_factory=Sum)
    stated: dict[str, Any] = field(default_factory=dict)
    marks: dict[str, Mark | None] = field(default_factory=dict)


def conditions(
    gathered: Gathered, booklet: dict[str, Any], reading: Reading, dialogue: Dialogue | None = None
) -> list[dict[str, Any]]:
    return _Conditions(gathered, booklet, dialogue or Dialogue(Corrections(), reading)).made()


def _centred(row: Row) -> dict[str, float]:
    return {key: row[key] for key in ("mass", *CENTRE) if key in row}


def _as_printed(row: Row) -> dict[str, Any]:
    figures: dict[str, Any] = {key: row[key] for key in ("volume", "percent", "density", "fsm") if key in row}
    return {"name": row.get("name") or row.get("code") or row["place"], **_centred(row), **figures}


def _counts(row: Row) -> bool:
    """An empty tank may still be given a free surface."""
    is_slack = row.get("fsm") or (row.get("density") and fold(row.get("free_surface", "")).startswith("max"))
    return any(map(row.get, AMOUNTS)) or bool(is_slack and row.keys() & set(AMOUNTS))


class _Conditions:
    def __init__(self, gathered: Gathered, booklet: dict[str, Any], dialogue: Dialogue) -> None:
        self.gathered, self.booklet, self.dialogue = gathered, booklet, dialogue
        self.tanks = Tanks(gathered.of("soundings"), [space["name"] for space in booklet.get("spaces", [])])
        parts: dict[str, list[Part]] = {name: [] for name in gathered.results}
        for part in gathered.of(*OF_A_CONDITION):
            parts.setdefault(part.shown.name, []).append(part)
        # A name alone may stand in a list of contents.
        self.cases = [Case(name, own) for name, own in parts.items() if own or len(gathered.results[name]) > 1]

    def made(self) -> list[dict[str, Any]]:
        for case in self.cases:
            self._sort_rows(case)
        self._find_lightship()
        self.cases = [case for case in self.cases if not self._is_the_lightship(case)]
        self._ask_about_blanks()
        for case in self.cases:
            self._fill(case)
        kept = self._accepted()
        return [{key: value for key, value in case.stated.items() if value} for case in kept]

    def _sort_rows(self, case: Case) -> None:
        rows: list[Row] = [
            row | {"part": p} for p in case.parts if p.figures.kind == "weights" for row in p.figures.rows
        ]
        if rows:
            mark_sums(rows)
        if sums := sort_by_the_total(rows):
            message = msg(
                "The printed total holds only without {names}, which were taken for the sums of groups.",
                names=quoted(row.get("name") or row["place"] for row in sums),
            )
            self.dialogue.tell(message, sums[0]["part"].file, sums[0]["place"])
        # "Lightweight containers" are cargo; and a summary may print the lightship again.
        least = self.booklet.get("lightship", {}).get("mass", 0) / 2
        named = [row for row in rows if not row["is_total"] and LIGHTSHIP.search(fold(row.get("name", "")))]
        case.lightship = max((r for r in named if r.get("mass", 0) > least), key=lambda r: r["mass"], default=None)
        again = {id(row) for row in named if case.lightship and row.get("mass") == case.lightship["mass"]}
        case.totals = [row for row in rows if row["is_total"] and "mass" in row]
        case.items = [row for row in rows if not row["is_total"] and id(row) not in again]

    def _find_lightship(self) -> None:
        booklet, typed = self.booklet, self.dialogue.corrections.fields.get("lightship")
        listed = [case for case in self.cases if case.items and not case.lightship]
        known = [
            typed if isinstance(typed, dict) else {},
            booklet.get("lightship", {}),
            *(c.lightship for c in self.cases),
        ]
        masses = [each["mass"] for each in known if each and isinstance(each.get("mass"), int | float)]
        # A table of one row with no name may be titled as her lightship.
        titled = [c.items[0] for c in listed if len(c.items) == 1 and LIGHTSHIP.search(fold(c.name))]
        masses = masses or [row["mass"] for row in titled if "mass" in row and "name" not in row]
        first = listed[0].items[0] if listed else {}
        heads_each = all(case.items[0].get("mass") == first.get("mass", 0) for case in listed)
        if not masses and "vcg" in first and heads_each and (len(listed) > 1 or listed[0].totals):
            message, choices = (
                msg("Is “{name}” her lightship?", name=first.get("name", "")),
                {"yes": msg("Yes"), "no": msg("No")},
            )
            if self.dialogue.ask("lightship", message, choices, first["part"].file, first["place"]) == "yes":
                masses = [first["mass"]]
        for case in listed:  # under a name that is not known
            case.lightship = next((i for i in case.items for m in masses if abs(i.get("mass", 0) - m) < 0.06), None)
            case.items = [item for item in case.items if item is not case.lightship]
        rows = [case.lightship for case in self.cases if case.lightship]
        if rows and not {"mass", "lcg", "vcg"} <= booklet.get("lightship", {}).keys():
            booklet["lightship"] = _centred(rows[0])
            self.gathered.marks["lightship"] = rows[0]["part"].file, rows[0].get("marks", {})
        ours = booklet.get("lightship", {})
        for case in self.cases if not self.gathered.is_printout else ():
            if case.lightship and (added := _beyond(case.lightship, rows[0], ours)):
                message = msg("What “{name}” has beyond her lightship was added as an item.", name=added["name"])
                self.dialogue.tell(message, added["part"].file, added["place"])
                case.items.insert(0, added)
                case.lightship = case.lightship | _centred(ours)
        rows = [case.lightship for case in self.cases if case.lightship]
        others = [row for row in rows if any(abs(row[k] - ours.get(k, 0)) > 0.0051 for k in _centred(row))]
        if others and not self.gathered.is_printout:  # each of whose conditions keeps its own
            message = msg(
                "The lightship in {places} differs from the first that is given, which was taken for the booklet.",
                places=listing(row["place"] for row in others),
            )
            self.dialogue.tell(message, others[0]["part"].file)

    def _is_the_lightship(self, case: Case) -> bool:
        """A table of the lightship alone, or of what it is made of, is no loading condition."""
        if any(part.figures.kind != "weights" for part in case.parts) or self.gathered.results.get(case.name):
            return False
        light, added = self.booklet.get("lightship", {}).get("mass"), sum(item.get("mass", 0) for item in case.items)
        is_table = case.name in self.gathered.by_sheet or "name" not in (case.lightship or {})
        is_alone = bool(case.lightship and not case.items and not case.totals and is_table)
        if is_it := is_alone or bool(
            light and abs(added - light) < 0.001 * light and LIGHTSHIP.search(fold(case.name))
        ):
            note_section(self.gathered, "lightship", msg("Lightship"), case.parts)
        return is_it

    def _ask_about_blanks(self) -> None:
        blanks = [row for case in self.cases for row in case.items if not row.keys() & set(AMOUNTS)]
        for file in dict.fromkeys(row["part"].file for row in blanks):
            rows = [row for row in blanks if row["part"].file == file]
            names = quoted(dict.fromkeys(row.get("name") or row["place"] for row in rows))
            message = msg("No mass is given for {names}. If there is one, mend the file.", names=names)
            mark = next(iter(rows[0].get("marks", {}).values()), None)
            choices = {"nothing": msg("None of it is aboard")}
            if not self.dialogue.ask(f"no_mass.{file}", message, choices, file, rows[0]["place"], mark):
                for row in rows:
                    row["part"].shown.state = "question"

    def _fill(self, case: Case) -> None:
        facts = dict(self.gathered.results.get(case.name, {}))
        implied = _implied_correction(facts)
        facts.pop("vcg_fluid", None)
        self._settle_gm(case, facts)
        if water := self._other_water(case):
            message = msg(
                "“{condition}” prints a density of {density}. If she floats in such water, "
                "her draughts will differ from ours, which are for the booklet's water.",
                condition=case.name,
                density=quantity(water, "t/m³", 3),
            )
            self.dialogue.tell(message, self.gathered.files[case.name])
        moment = facts.pop("fsm", None)
        printed = {name: fact.value for name, fact in facts.items()}
        source = case.parts[0].source if case.parts else f"{self.gathered.files[case.name]}, {case.name}"[:200]
        case.stated = {"name": case.name, "source": source, "declared": {}, "weights": [], "tanks": []}
        case.items = [row for row in case.items if _counts(row)]
        for row in case.items:
            self._take_item(case, row, facts["trim"].value if "trim" in facts else None)
        if self.gathered.is_printout:
            case.stated |= {"weights": list(map(_as_printed, case.items)), "tanks": []}
            case.stated["lightship"] = _centred(case.lightship or {})
            case.stated |= {name: printed.pop(name) for name in ("least_gm", "highest_kg") if name in printed}
        if case.items or case.lightship:
            lightship = (
                case.lightship or self.booklet.get("lightship") or self.dialogue.corrections.fields.get("lightship")
            )
            lightship = (
                lightship if isinstance(lightship, dict) and isinstance(lightship.get("mass"), int | float) else None
            )
            displacement = float(printed["displacement"]) if "displacement" in printed else None
            case.whole = [self._placed(row) for row in case.items] + [lightship or {}]
            case.sum = added_up(case.items, case.totals, lightship, displacement)
            self._whole_free_surface(case, moment, facts.get("free_surface_correction", implied), lightship)
        declared, total = case.stated["declared"], case.sum.total or {}
        declared |= {name.replace("mass", "displacement"): value for name, value in _centred(total).items()} | printed
        case.marks = {name.replace("mass", "displacement"): mark for name, mark in total.get("marks", {}).items()}
        case.marks |= marks_of(case.items, "name") | {name: fact.mark for name, fact in facts.items()}
        for part in case.parts:
            rows = part.figures.rows
            if part.figures.kind == "gz":
                curve = declared.get("gz", {"heel": [], "lever": []})
                points = dict(zip(curve["heel"], curve["lever"], strict=True)) | self._points(part)
                declared["gz"] = {"heel": sorted(points), "lever": [points[heel] for heel in sorted(points)]}
                case.marks |= marks_of(rows, "heel")
            elif part.figures.kind == "criteria":
                for name, (value, row) in _attained(rows).items():
                    declared.setdefault("criteria", {})[name] = value
                    case.marks[name] = row.get("marks", {}).get("attained")

    def _other_water(self, case: Case) -> float | None:
        water, typed = self.gathered.waters.get(case.name), self.dialogue.corrections.fields.get("water_density")
        ours = typed if isinstance(typed, int | float) else self.booklet.get("water_density", 1.025)
        return water if water and abs(water - ours) > 0.002 else None

    def _settle_gm(self, case: Case, facts: dict[str, Fact]) -> None:
        """Leaves under "gm" the one that is corrected for free surface."""
        corrected, greater = facts.pop("gm_corrected", None), facts.pop("gm_other", None)
        gap = float(greater.value) - float(facts["gm"].value) if greater else 0.0
        if corrected and greater and abs(float(corrected.value) + gap) < 0.011:  # NAPA's GMCORR is the correction
            facts.setdefault("free_surface_correction", corrected._replace(value=abs(float(corrected.value))))
        elif corrected:
            facts["gm"] = corrected
        elif greater and gap > 0.006:
            message = msg(
                "“{condition}” prints GM both as {one:g} and as {other:g}. The lesser was taken as the corrected one.",
                condition=case.name,
                one=greater.value,
                other=facts["gm"].value,
            )
            self.dialogue.tell(message, self.gathered.files[case.name])

    def _whole_free_surface(
        self, case: Case, moment: Fact | None, correction: Fact | None, lightship: Row | None
    ) -> None:
        """Free surface may be printed for the whole ship and for no item. Left out, it would flatter her."""
        weights = case.stated["weights"]
        if (
            self.gathered.is_printout
            or case.stated["tanks"]
            or not weights
            or any("mass" not in weight for weight in weights)
        ):
            return
        listed = sum(weight.get("fsm", 0) for weight in weights)
        printed = max([float(moment.value) if moment else 0.0, *(row.get("fsm", 0) for row in case.totals)])
        printed = (
            max(printed, listed + case.lightship["fsm"]) if case.lightship and case.lightship.get("fsm") else printed
        )
        if correction and lightship and not printed and not listed:
            printed = abs(float(correction.value)) * (lightship["mass"] + sum(weight["mass"] for weight in weights))
        if (lacking := round(printed - listed, 3)) > 0.5 * len(weights) ** 0.5 + 0.002 * printed:
            weights.append({"name": "FSM", "mass": 0.0, "lcg": 0.0, "vcg": 0.0, "fsm": lacking})
            message = msg(
                "“{condition}” prints {moment} more free-surface moment than its items carry. It was added as an item.",
                condition=case.name,
                moment=quantity(lacking, "t·m"),
            )
            self.dialogue.tell(message, case.parts[0].file, case.parts[0].shown.place)

    def _points(self, part: Part) -> dict[float, float]:
        points: dict[float, float] = {}
        for row in (row for row in part.figures.rows if "heel" in row and "gz" in row):
            if points.setdefault(row["heel"], row["gz"]) != row["gz"]:
                message = msg(
                    "This table gives two levers at {heel:g}°, so it holds more than one curve.", heel=row["heel"]
                )
                choices = {"first": msg("Take only the first curve")}
                self.dialogue.ask(
                    f"curves.{part.shown.layout}", message, choices, part.file, row["place"], part.shown.mark
                )
                break
        return points

    def _take_item(self, case: Case, row: Row, trim: float | str | None) -> None:
        name, tank = row.get("name") or row.get("code") or row["place"], self.tanks.called(row)
        density = row.get("density") or (round(1 / row["stowage_factor"], 5) if row.get("stowage_factor") else None)
        if not density and tank and row.get("mass") and row.get("volume") and "vcg" not in row:
            density = round(row["mass"] / row["volume"], 4)
        if "mass" not in row and "volume" in row and density:
            row["mass"], amount = row["volume"] * density, {"volume": row["volume"]}
        else:
            amount = next({key: row[key]} for key in AMOUNTS if key in row)
        if not density or not (tank or "vcg" not in row):
            case.stated["weights"].append(
                {"name": name, **_centred(row), **({"fsm": row["fsm"]} if row.get("fsm") else {})}
            )
        elif "stowage_factor" in row and "mass" in row and (centre := self._centre(tank, row["mass"] / density)):
            case.stated["weights"].append({"name": name, "mass": row["mass"], **centre})  # bulk has no free surface
        else:
            amount = self._sounded(tank, row, trim) if "level" in amount else amount
            row |= {"mass": amount["volume"] * density} if "volume" in amount else {}
            largest = {"free_surface": "max"} if fold(row.get("free_surface", "")).startswith("max") else {}
            case.stated["tanks"].append({"name": tank or name, "density": density, **amount, **largest})

    def _placed(self, row: Row) -> Row:
        """With the centre that its tank's table gives, if it prints none."""
        density = row.get("density") or 1 / (row.get("stowage_factor") or 1.0)
        if "vcg" in row or "mass" not in row:
            return row
        if not row["mass"]:
            return row | {"vcg": 0.0}
        return row | (self._centre(self.tanks.called(row), row["mass"] / density) or {})

    def _centre(self, tank: str | None, volume: float) -> dict[str, float] | None:
        return self.tanks.centre_at(tank, volume) if tank else None

    def _sounded(self, tank: str | None, row: Row, trim: float | str | None) -> dict[str, float]:
        file, place = row["part"].file, row["place"]
        is_trimmed = bool(tank and self.tanks.has_trims(tank))
        is_known = trim is not None or not is_trimmed
        if tank and is_known and (volume := self.tanks.volume_at(tank, row["level"], float(trim or 0))) is not None:
            if is_trimmed:
                message = msg("The volume in “{tank}” was taken from its sounding, at her printed trim.", tank=tank)
                self.dialogue.tell(message, file, place)
            return {"volume": volume}
        message = msg(
            "No table gives the volume in “{tank}” at this sounding and her trim. What is it, in m³?",
            tank=tank or row.get("name", ""),
        )
        volume = self.dialogue.ask_figure(f"volume.{file}.{place}", message, file, place)
        return {} if volume is None else {"volume": volume}

    def _accepted(self) -> list[Case]:
        wrong = [case for case in self.cases if case.sum.fault]
        answer = None
        if wrong:
            message = sentences(
                plural(
                    "The items of {names} do not add up to its printed total.",
                    "The items of {names} do not add up to their printed totals.",
                    len(wrong),
                    names=quoted(case.name for case in wrong),
                ),
                joined(": ", [f"“{wrong[0].name}”" if len(wrong) > 1 else "", wrong[0].sum.fault]),
                msg("Either a row was not read, or the booklet's sum is wrong."),
            )
            choices = {
                "keep": msg("Every item was read: check them as they are"),
                "omit": msg("Leave these conditions out"),
            }
            rests = [_rest(case) for case in wrong]
            if all(rests):
                choices["add"] = msg("Add what is lacking as one item, where it gives the printed centre")
            # An answer does not cover a condition that goes wrong later.
            key, first = f"totals.{len(wrong)}.{wrong[0].name}"[:200], wrong[0].parts[0]
            answer = self.dialogue.ask(key, message, choices, first.file, first.shown.place, first.shown.mark)
            for case, rest in zip(wrong, rests, strict=True) if answer == "add" else ():
                case.stated["weights"].append(rest)
        for case in self.cases:
            state: State = "proved" if case.sum.is_proved else "read"
            state = {None: "question", "omit": "unused"}.get(answer, "read") if case.sum.fault else state  # type: ignore[assignment]
            note_section(self.gathered, "condition", case.name, case.parts, state, _proof(case))
            file = self.gathered.sections[-1].file = (
                case.parts[0].file if case.parts else self.gathered.files[case.name]
            )
            note_origin(self.gathered, case.stated["source"], file, case.marks, case.parts)
            if water := self._other_water(case):
                self.gathered.origins[-1]["water_density"] = water
        if proved := sum(case.sum.is_proved for case in self.cases):
            self.dialogue.tell(
                plural(
                    "The items of {count} condition add up to its printed total.",
                    "The items of {count} conditions add up to their printed totals.",
                    proved,
                )
            )
        if unproved := [c.name for c in self.cases if c.items and not c.sum.is_proved and not c.sum.fault]:
            self.dialogue.tell(
                msg("No printed total confirms that every item of {names} was read.", names=quoted(unproved))
            )
        return [case for case in self.cases if not (case.sum.fault and answer == "omit")]


def _beyond(row: Row, first: Row, ours: Row) -> Row | None:
    """Of "Lightship with ice", the ice. Under the same name, another lightship is the booklet's fault, for the audit."""
    needed = {"mass", "lcg", "vcg"}
    if row.get("name") == first.get("name") or not (needed <= row.keys() and needed <= ours.keys()):
        return None
    if (mass := row["mass"] - ours["mass"]) < 0.005 * ours["mass"]:
        return None
    centre = {n: round((row["mass"] * row.get(n, 0) - ours["mass"] * ours.get(n, 0)) / mass, 4) for n in CENTRE}
    return row | centre | {"mass": round(mass, 4)}


def _implied_correction(facts: dict[str, Fact]) -> Fact | None:
    """For free surface, where GM or KG is printed both with it and without."""
    for more, less in (("gm_solid", "gm_corrected"), ("gm_solid", "gm"), ("gm", "gm_corrected"), ("vcg_fluid", "vcg")):
        if more in facts and less in facts and "gm_other" not in facts:
            gap = float(facts[more].value) - float(facts[less].value)
            return facts[less]._replace(value=gap) if gap > 0.0015 and float(facts[less].value) > 0 else None
    return None


def _rest(case: Case) -> Row | None:
    """What the items lack of the printed displacement and centre, if each item's centre is known."""
    declared, rows = case.stated["declared"], case.whole
    if not {"displacement", "lcg", "vcg"} <= declared.keys() or not all({"mass", "vcg"} <= row.keys() for row in rows):
        return None
    if (mass := declared["displacement"] - sum(row["mass"] for row in rows)) < 0.002 * declared["displacement"]:
        return None  # the rounding of the printed centre would throw so little anywhere
    centre = {
        name: round(
            (declared["displacement"] * declared[name] - sum(r["mass"] * r.get(name, 0) for r in rows)) / mass, 3
        )
        for name in CENTRE
        if name in declared
    }
    return {"name": "Δ − Σ", "mass": round(mass, 3), **centre} if centre["vcg"] > 0 else None


def _proof(case: Case) -> Message:
    if case.sum.is_proved:
        return msg("Its items add up to its printed total.")
    return case.sum.fault or (
        msg("No printed total confirms its items.") if case.items else msg("It lists no weights.")
    )


def _attained(rows: list[Row]) -> dict[str, tuple[float, Row]]:
    values: dict[str, tuple[float, Row]] = {}
    for row in (row for row in rows if "attained" in row):
        words = row.get("criterion", "")
        unit = unit_of(row.get("unit", "")) or unit_of((re.findall(r"[(\[]([^)\]]*)", words) or [""])[-1]) or ""
        name = next((name for name, pattern in CRITERIA.items() if re.search(pattern, fold(words))), None)
        is_convertible = unit or not has_strange_unit(f"{words} ({row.get('unit', '')})")
        if name and is_convertible and not OTHER_RULES.search(fold(words)):
            values.setdefault(name, (round(row["attained"] * scale_of(unit), 6), row))
    return values
