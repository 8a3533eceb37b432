"""Whose each block is. The text before it says so; and a second list of weights, curve or tank is never part of the first."""

import re
from collections import Counter
from itertools import pairwise
from typing import Any

from criteria.booklet.glossary import term
from criteria.messages import msg
from criteria.phrases import fold, quoted
from criteria.readers.sheets import Sheet
from criteria.readers.yard.blocks import PAGE_NUMBER, Block, is_blank, is_figure, text_of
from criteria.readers.yard.facts import CONTINUED, NAMES, Fact, facts_in
from criteria.readers.yard.imperial import Imperial
from criteria.readers.yard.particulars import Particulars, water_of
from criteria.readers.yard.parts import BY_TRIM, OF_A_CONDITION, Gathered, Part
from criteria.readers.yard.questions import Dialogue
from criteria.readers.yard.record import BlockChoice, Said
from criteria.readers.yard.repeats import repeats, restarts
from criteria.readers.yard.titles import is_like_a_name, is_of_the_paper
from criteria.readers.yard.vocabulary import LIGHTSHIP, RESULT_LABELS

RESULTS = {
    name: name
    for name in ("displacement", "lcg", "tcg", "vcg", "free_surface_correction", "draught", "trim", "heel", "gm")
}
RESULTS |= {"downflooding": "downflooding_angle", "deck_edge": "deck_edge_angle", "gm_corrected": "gm_corrected"}
RESULTS |= {"area": "wind_area", "wind_arm": "wind_arm", "roll_angle": "roll_angle"}
RESULTS |= {"gm_solid": "gm_solid", "fsm": "fsm"}
OF_A_PRINTOUT = RESULTS | {name: name for name in (*RESULT_LABELS, "lcb", "vcb", "lcf", "mct")}
DAMAGE_CASE = re.compile(
    r"damage( case| condition)?( no\.?)? ?[:#0-9]|damage case\b|(hasar|yaralanma) durumu|случаи повреждения"
)
BARE_NUMBER = re.compile(rf"{NAMES['condition']} ?(?P<number>\S+( \S+)?)")
# "Fresh water (SpGr 1.000)" heads a group of tanks.
OF_CONTENTS = re.compile(r"contents|cargo|ballast|tank|fuel|\boil\b|^[^0-9]+\((spgr|rho|s\.?g|dens)")
TRIMS = ("trim", "trim_angle")
OF_THE_SHIP = re.compile(
    r"hydrostatic (tab|part|data)|hydrostatics|hidrostatik|гидростат|cross curve|capraz|пантокарен|\bkn\b"
)
DAMAGED = re.compile(r"damage (case|condition|stability)(?!.*intact)|yarali|авариин")
GENERIC = re.compile(
    r"\W*(gz|righting lever|stability|weights?|items?|summary|tanks?|results?|values)( ?\W? ?(curve|table|list|data))?\W*"
    r"|(floating|(fixed )?weight( and displacement)?|tank|displacer) (status|position)|loading summary|righting arms vs.*"
)


class Sections:
    def __init__(self, file: str, sheet: Sheet, mark: str | None, gathered: Gathered, dialogue: Dialogue) -> None:
        self.file, self.sheet, self.mark, self.gathered, self.dialogue = file, sheet, mark, gathered, dialogue
        is_named = sheet.name and not re.fullmatch(r"(sheet|sayfa|лист) ?\d*", fold(sheet.name))
        self.name = sheet.name.strip() if is_named else file.rpartition(".")[0]
        self.particulars = Particulars(file, gathered, dialogue, sheet.place)
        self.imperial = Imperial(file, sheet, dialogue)
        self.guessed: list[str] = []
        """The titles that were taken as names, though nothing in them says so."""
        self.tank = self.code = self.condition = self.label = ""
        self.is_damaged = False
        self.results = OF_A_PRINTOUT if gathered.is_printout else RESULTS | {"vcg_fluid": "vcg_fluid"}
        self.trim = _trim_named(sheet.name) or _trim_named(file.rpartition(".")[0], needs_word=True)
        self.trims: set[float | str] = set()
        self.trimmed: list[tuple[Part, Fact | None]] = []
        """Each table that has a trim, with the one that is stated just over it."""
        self.last: Part | None = None
        self.pending: list[Fact] = []
        """The facts and titles since the last table."""
        self.loose: list[Fact] = []
        self.times: Counter[str] = Counter()

    def count_titles(self, blocks: list[Block]) -> None:
        self.times = Counter(cells[0][:200] for block in blocks for _, cells in block.lines if len(cells) == 1)

    def about(self) -> str:
        titles = [str(fact.value) for fact in self.pending if fact.field == "title"]
        return fold(" ".join(titles[-2:] or ([] if self.last else [self.name])))

    def titles(self) -> list[str]:
        return [str(fact.value) for fact in self.pending if fact.field in ("title", "condition", "tank")]

    def is_in_condition(self) -> bool:
        return bool(self.label) or any(fact.field == "condition" for fact in self.pending)

    def has_weights(self) -> bool:
        return any(part.figures.kind == "weights" for part in self._parts_of(self.condition))

    def take_lines(self, lines: list[tuple[int, list[str]]]) -> bool:
        """Whether they hold any fact."""
        before = len(self.pending)
        for index, cells in lines:
            try:
                facts = [self._unsigned(fact._replace(row=index)) for fact in facts_in(cells, self.mark)]
            except ValueError as error:
                self._refuse(index, error)
                continue
            is_title = len(cells) == 1 and not PAGE_NUMBER.search(cells[0]) and re.search(r"[^\W\d]", cells[0])
            if self.gathered.is_printout and DAMAGE_CASE.match(fold(cells[0])):
                facts = [Fact("damage", " ".join(" ".join(cells).split())[:90], row=index)]
            if is_title and not facts and index not in self.sheet.running:
                facts = [Fact("title", CONTINUED.sub("", " ".join(cells[0][:200].split())), row=index)]
            self.pending += map(self.imperial.in_our_units, facts)
        return any(fact.field != "title" for fact in self.pending[before:])

    def take_rows(self, block: Block, fields: list[str]) -> bool:
        """A block that is no table may be a list of labels and values. Its headings say which column is the value."""
        wanted = [fields.index(name) for name in ("name", "unit", "attained") if name in fields]
        is_listed, lines = {"name", "attained"} <= set(fields), []
        if len(block.rows) > 3 and not any(_has_label(row) for _, row in block.rows[-3:]):
            return False  # a table of figures, though its headings may read as facts
        for index, row in block.rows:
            cells = [row[at] for at in wanted if at < len(row)] if is_listed else row
            lines.append((index, [text_of(cell) for cell in cells if not is_blank(cell)]))
        return self.take_lines([(index, cells) for index, cells in lines if len(cells) > 1])

    def _refuse(self, index: int, error: ValueError) -> None:
        self.dialogue.reading.problems.append(Said(file=self.file, place=self.sheet.place(index), message=str(error)))

    def _unsigned(self, fact: Fact) -> Fact:
        if not fact.dash or not fact.value:
            return fact
        message = msg("Is the dash in “{words}” a minus?", words=fact.dash)
        choices = {"minus": msg("Yes"), "dash": msg("No")}
        answer = self.dialogue.ask(
            f"dash.{self.file}", message, choices, self.file, self.sheet.place(fact.row), fact.mark
        )
        return fact._replace(value=-float(fact.value)) if answer == "dash" else fact

    def place(self, part: Part, choice: BlockChoice) -> None:
        """Gives the part its trim or its name."""
        kind = part.figures.kind
        if kind in ("ignored", "particulars"):
            if any(fact.field in ("condition", "tank") for fact in self.pending):
                self._flush()
            return
        if kind in BY_TRIM:
            self._of_a_trim(part, choice)
        elif kind in OF_A_CONDITION:
            self._of_a_condition(part, choice)
        elif kind == "soundings":
            self._of_a_tank(part, choice)
        else:
            self._flush()
        if kind in ("hydrostatics", "cross_curves", "soundings"):
            self.condition = self.label = ""
        self.last, self.loose, self.particulars.topic = part, [], ""

    def close(self) -> None:
        self._trims_below()
        self._flush()
        if self.guessed:
            message = msg(
                "These lines were taken as the names of the tanks or conditions under them: {names}.",
                names=quoted(dict.fromkeys(self.guessed)),
            )
            self.dialogue.tell(message, self.file)
        # A sheet of results alone belongs to the condition of the sheets beside it.
        if self.sheet.name and not self.last and {"displacement", "gm", "gm_corrected"} & {f.field for f in self.loose}:
            self._begin(self._unused(self.name), is_by_sheet=True)

    def _trims_below(self) -> None:
        """With a trim under the last table and none over the first, each may stand under its own."""
        below = next((fact for fact in self.pending if fact.field in TRIMS), None)
        if (
            not below
            or self.condition
            or not self.trimmed
            or self.trimmed[0][1]
            or self.last is not self.trimmed[-1][0]
        ):
            return
        message = msg("A trim is stated under the last table, and none over the first. Whose is each trim?")
        choices = {"above": msg("That of the table above it"), "below": msg("That of the table below it")}
        if self.dialogue.ask(f"trims.{self.file}", message, choices, self.file, self.sheet.place(below.row)) == "above":
            for part, _ in self.trimmed[::-1]:
                own = next(fact for each, fact in self.trimmed if each is part)
                if part.shown.id not in self.dialogue.corrections.blocks:
                    _give_trim(part, below)
                below = own or below

    def _title(self, kind: str) -> Fact | None:
        """The last that reads as a name, or else can be one: it is printed only once, and says more than "Weights"."""
        titles = [
            fact for fact in self.pending if fact.field == "title" and not GENERIC.fullmatch(fold(str(fact.value)))
        ]
        titles = [title for title in titles[::-1] if self.times[str(title.value)] <= 1]
        own = [title for title in titles if not is_of_the_paper(str(title.value))]
        if likely := next((title for title in own[:3] if is_like_a_name(str(title.value), kind)), None):
            return likely
        if self.last is None and is_like_a_name(self.name, kind):
            return None  # the name of the sheet or the file is the better one
        return next(iter(own if self.last is None else own or titles), None)

    def _named_by(self, title: Fact, kind: str) -> str:
        self.guessed += [] if is_like_a_name(str(title.value), kind) else [str(title.value)]
        return str(title.value)

    def _of_a_trim(self, part: Part, choice: BlockChoice) -> None:
        names = [fact.field for fact in self.pending]
        at = max((i for i, name in enumerate(names) if name in TRIMS), default=None)
        # Among a condition's results, a trim is hers.
        if at is not None and (self.condition or "condition" in names):
            after_results = "title" not in names[:at] and "title" in names[at:]
            at = None if after_results or any(name in RESULTS for name in names[at + 1 :]) else at
        if at is not None:
            self.trim = self.pending.pop(at)
            self.trims.add(self.trim.value)
        elif self.last and self.last.figures.kind != part.figures.kind and len(self.trims) > 1:
            self.trim = None  # the last of several is no more this table's than the others
        self.pending = [fact for fact in self.pending if self.condition or fact.field != "condition" or at is None]
        self._flush(is_of_the_ship=True)
        self.trimmed.append((part, self.trim if at is not None or not self.trimmed else None))
        _give_trim(part, self.trim if choice.trim is None else Fact("trim", choice.trim))

    def _of_a_tank(self, part: Part, choice: BlockChoice) -> None:
        is_labelled, title = any(fact.field == "tank" for fact in self.pending), self._title("soundings")
        trim = next((fact for fact in self.pending[::-1] if fact.field == "trim"), None)
        density = next((float(fact.value) for fact in self.pending[::-1] if fact.field == "density"), None)
        self._flush()
        before = self.last if self.last and self.last.figures.kind == "soundings" else None
        goes_on = bool(before and not restarts(before.figures.rows, part.figures.rows))
        _give_trim(part, trim)
        if before and goes_on and not trim:
            part.shown.trim, part.trim_has_direction = before.shown.trim, before.trim_has_direction
        is_at_another_trim = bool(before and trim and before.shown.trim not in (None, trim.value) and not title)
        if before and not is_labelled and (goes_on or is_at_another_trim):
            self.tank = before.shown.name
        elif not is_labelled and (before or not self.tank):
            title = title if before or not self.sheet.name else None
            self.tank, self.code = self._named_by(title, "soundings") if title else self.name, ""
        part.shown.name, part.shown.space_kind = choice.name or self.tank, choice.space_kind or ""
        part.code, part.density = self.code, density if density and 0.4 < density < 3 else None

    def _of_a_condition(self, part: Part, choice: BlockChoice) -> None:
        title = self._title(part.figures.kind)
        is_labelled = any(
            fact.field == "damage" or (fact.field == "condition" and self._is_another(str(fact.value)))
            for fact in self.pending
        )
        is_new = not self.condition or repeats(self._parts_of(self.condition), part)
        starter = title if is_new and not is_labelled and not choice.name else None
        if starter and not self.condition and part.figures.kind == "criteria":
            starter = None
        self._flush(starter)
        if self.is_damaged and not choice.kind and not choice.name:
            part.figures.kind = part.shown.kind = "ignored"
            part.shown.state = "unused"
            return
        if choice.name:
            self._begin(choice.name)
        elif not self.condition:
            self._begin(self._unused(self.name), is_by_sheet=True)
        elif repeats(self._parts_of(self.condition), part):
            self._another(part)
        part.shown.name = self.condition

    def _is_another(self, label: str) -> bool:
        """Its name, or its number alone, may head each of a condition's pages."""
        number = BARE_NUMBER.fullmatch(fold(label))
        return label != self.label and not (
            number and re.match(rf"{re.escape(number['number'])}\b(?![./][0-9])", fold(self.label))
        )

    def _another(self, part: Part) -> None:
        message = msg(
            "“{condition}” has such a table already, and no title tells whose this one is.", condition=self.condition
        )
        choices = {"another": msg("It begins another condition"), "omit": msg("Leave it out")}
        key = f"repeated.{self.file}.{part.shown.layout}"
        if self.dialogue.ask(key, message, choices, self.file, part.shown.place, part.shown.mark) == "omit":
            part.figures.kind, part.shown.state = "ignored", "unused"
        else:
            self._begin(self._unused(self.label or self.name))

    def _parts_of(self, name: str) -> list[Part]:
        return [part for part in self.gathered.parts if part.shown.name == name and part.figures.kind in OF_A_CONDITION]

    def _unused(self, name: str) -> str:
        names = (name if number == 1 else f"{name[:190]} ({number})" for number in range(1, 10_000))
        return next(each for each in names if each not in self.gathered.results)

    def _begin(self, name: str, is_by_sheet: bool = False) -> None:
        self.condition, self.tank, self.particulars.topic = name, "", ""
        self.gathered.results.setdefault(name, {})
        self.gathered.files.setdefault(name, self.file)
        self.gathered.by_sheet |= {name} if is_by_sheet else set()
        loose, self.loose = self.loose, []
        for fact in loose:
            self._result(fact)

    def _flush(self, starter: Fact | None = None, is_of_the_ship: bool = False) -> None:
        """Takes the pending facts in their order. The title `starter` begins a condition."""
        pending, self.pending = self.pending, []
        for fact in _damage_after_condition(pending):
            text = str(fact.value)
            if fact is starter:
                self.label, self.loose = "", []
                self.is_damaged = bool(DAMAGED.search(fold(text))) and not self.gathered.is_printout
                self._begin(self._unused(self._named_by(fact, "weights")))
            elif fact.field == "damage":
                self._begin(f"{self.label[:108]}: {text}" if self.label else text)
            elif fact.field == "condition" and self.gathered.is_printout and self.condition.startswith(f"{text}: "):
                self._begin(text)  # intact again, unless a damage follows
            elif fact.field == "title":
                self._take_title(fold(text))
            elif fact.field == "condition" and self._is_another(text):
                self.label, self.loose, self.is_damaged = text, [], False
                self._begin(text)
            elif fact.field == "tank":
                self.tank, self.condition, self.label = text, "", ""
            elif fact.field == "code":
                self.code = text
            else:
                self._take_fact(fact, is_of_the_ship)

    def _take_title(self, text: str) -> None:
        if OF_THE_SHIP.search(text) and not self.label:
            self.condition = ""
        self.is_damaged |= bool(DAMAGED.match(text)) and len(text) < 80 and not self.gathered.is_printout
        self.particulars.topic = "lightship" if LIGHTSHIP.search(text) and len(text) < 60 else ""

    def _take_fact(self, fact: Fact, is_of_the_ship: bool) -> None:
        is_inside = bool(self.tank or self.condition) and not (is_of_the_ship and fact.field == "density")
        try:
            is_taken = self.particulars.take(fact, is_inside)
        except ValueError as error:
            return self._refuse(fact.row, error)
        if not is_taken and fact.field in self.results and not self.is_damaged:
            self._result(fact) if self.condition else self.loose.append(fact)
        if fact.field == "density" and (water := water_of(fact)):
            if not is_taken and self.condition and not OF_CONTENTS.search(self._line(fact)):
                self.gathered.waters[self.condition] = min(water, self.gathered.waters.get(self.condition, water))
            elif is_taken:
                self.gathered.water_file = "" if is_of_the_ship or self.gathered.water_file == "" else self.file
        if is_taken and fact.mark:
            self.gathered.used_pages.setdefault(self.file, set()).add(fact.mark.page)
        return None

    def _line(self, fact: Fact) -> str:
        return fold(" ".join(map(text_of, self.sheet.rows[fact.row]))).strip()

    def _result(self, fact: Fact) -> None:
        name = self.results[fact.field]
        results = self.gathered.results[self.condition]
        first = results.setdefault(name, fact)
        if fact.mark:
            self.gathered.used_pages.setdefault(self.file, set()).add(fact.mark.page)
        is_second_gm = name == "gm" and first is not fact and "gm_other" not in results
        if is_second_gm and not self.gathered.is_printout:  # one may be solid, and the other fluid
            results["gm"], results["gm_other"] = sorted((first, fact), key=lambda each: float(each.value))
        elif abs(abs(float(first.value)) - abs(float(fact.value))) > 0.006 + 0.001 * abs(float(fact.value)):
            message = msg(
                "“{condition}” prints {figure} both as {one:g} and as {other:g}. The first was taken.",
                condition=self.condition,
                figure=term(name.removesuffix("_corrected").removesuffix("_fluid"))[0],
                one=first.value,
                other=fact.value,
            )
            if self.gathered.is_printout:  # the second may be the wrong one, and is not compared
                self.dialogue.ask(f"twice.{self.condition}.{name}", message, {}, self.file, self.sheet.place(fact.row))
            else:
                self.dialogue.tell(message, self.file, self.sheet.place(fact.row))


def _damage_after_condition(facts: list[Fact]) -> list[Fact]:
    """A printout may name the damage first."""
    ordered = list(facts)
    named = [at for at, fact in enumerate(facts) if fact.field != "title"]
    for first, second in pairwise(named):
        if (ordered[first].field, ordered[second].field) == ("damage", "condition"):
            ordered[first], ordered[second] = ordered[second], ordered[first]
    return ordered


def _give_trim(part: Part, trim: Fact | None) -> None:
    part.shown.trim = float(trim.value) if trim else None
    part.trim_angle = part.shown.trim if trim and trim.field == "trim_angle" else None
    part.trim_has_direction = bool(trim and trim.has_direction)


def _has_label(row: list[Any]) -> bool:
    return any(not is_blank(cell) and not is_figure(cell) for cell in row)


def _trim_named(name: str, needs_word: bool = False) -> Fact | None:
    if needs_word and "trim" not in fold(name):
        return None
    words = re.sub(r"(?i).*trim[ _=]*", "", name) if "trim" in fold(name) or re.match(r"[-−+]?[0-9]", name) else ""
    try:
        return next(facts_in(["trim =", words.replace("_", " ")], "," if "," in words else "."), None)
    except ValueError:
        return None
