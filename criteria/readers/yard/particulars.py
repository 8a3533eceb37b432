"""The vessel's particulars, her lightship and the water, from the facts that state them."""

from collections.abc import Callable

from criteria.booklet.glossary import term
from criteria.messages import msg, quantity
from criteria.readers.dates import typed_date
from criteria.readers.yard.facts import Fact
from criteria.readers.yard.parts import CENTRE, Gathered
from criteria.readers.yard.questions import Dialogue

PARTICULARS = ("lpp", "breadth", "depth", "summer_draught", "bilge_keel_area", "service_speed")
SEA = 1.025


class Particulars:
    def __init__(self, file: str, gathered: Gathered, dialogue: Dialogue, place: Callable[[int], str]) -> None:
        self.file, self.gathered, self.dialogue, self.place = file, gathered, dialogue, place
        self.topic = ""
        """What the last lines were about: "vessel", "lightship" or neither."""
        self.is_restated = False
        """Whether the last mass was her lightship's, given once more."""

    def take(self, fact: Fact, is_inside: bool) -> bool:
        """Whether it was one of these. Inside a condition or a tank's table, a depth or a density is its own."""
        name, vessel = fact.field, self.gathered.vessel
        if name in ("vessel", "imo_number", "keel_laid"):
            value = typed_date(str(fact.value)) if name == "keel_laid" else fact.value
            vessel.setdefault("name" if name == "vessel" else name, value)
        elif name in PARTICULARS and not (is_inside and name != "lpp"):
            self.topic = "vessel"
            self._particular(name, fact)
        elif name == "lightship" or name.startswith("lightship_"):
            self.topic = "lightship"
            self._lightship(name.partition("_")[2] or "mass", fact)
        elif self.topic == "lightship" and name in (*CENTRE, "mass", "displacement") and not is_inside:
            self._lightship(name if name in CENTRE else "mass", fact)
        elif name == "draught" and self.topic == "vessel" and not is_inside:
            self.gathered.others.setdefault("draught", (self.file, self.place(fact.row), fact))
        elif name == "density" and not is_inside:
            if density := water_of(fact):
                self._water(density, fact)
        else:
            return False
        return True

    def _mark(self, part: str, name: str, fact: Fact) -> None:
        file, marks = self.gathered.marks.setdefault(part, (self.file, {}))
        if fact.mark and file == self.file:
            marks[name] = fact.mark

    def _settled(self, name: str, old: float | None, fact: Fact) -> float:
        new = float(fact.value)
        if old is None or abs(new - old) <= 0.0006 * abs(old) + 1e-3:
            return new if old is None else old
        message = msg(
            "{figure} is given both as {one:g} and as {other:g}. Which is right?",
            figure=term(name)[0],
            one=old,
            other=new,
        )
        choices = {f"{value:g}": quantity(value, term(name)[1]) for value in (old, new)}
        answer = self.dialogue.ask(f"{name}.{new:g}", message, choices, self.file, self.place(fact.row), fact.mark)
        return new if answer == f"{new:g}" else old

    def _particular(self, name: str, fact: Fact) -> None:
        typed, vessel = self.dialogue.corrections.fields.get("vessel"), self.gathered.vessel
        is_typed = isinstance(typed, dict) and name in typed
        vessel[name] = fact.value if is_typed else self._settled(name, vessel.get(name), fact)
        if vessel[name] == fact.value:
            self._mark("vessel", name, fact)

    def _water(self, density: float, fact: Fact) -> None:
        others = self.gathered.others
        if "water_density" not in self.dialogue.corrections.fields:
            old = others.get("water_density")
            others["water_density"] = self._settled("water_density", old, fact._replace(value=density))

    def _lightship(self, name: str, fact: Fact) -> None:
        known = self.gathered.lightship
        if name not in known:
            known[name] = fact
            self._mark("lightship", name, fact)
            return
        old = float(known[name].value)
        # Under the same title, a mass of quite another size is something else, such as an inclining weight.
        is_hers = fact.field == "lightship" or (fact.field == "mass" and abs(float(fact.value) - old) < 0.2 * old)
        if name == "mass":
            self.is_restated = is_hers and abs(float(fact.value) - old) <= 0.0006 * old
        if name == "mass" and is_hers:
            if self._settled(name, old, fact) != old:
                known.clear()
                self._lightship(name, fact)
        elif self.gathered.is_printout:
            self._settled(name, old, fact)
        elif name == "vcg" and self.is_restated:
            self.is_restated = False
            if abs(float(fact.value) - old) > 0.0051 and self._settled(name, old, fact) != old:
                del known[name]
                self._lightship(name, fact)


def water_of(fact: Fact) -> float | None:
    density = float(fact.value) / (1000 if float(fact.value) > 100 else 1)
    return density if 0.99 < density < 1.04 else None


def whose_water(gathered: Gathered, dialogue: Dialogue) -> None:
    """Fresh water that a condition floats in is not that of tables which are for the sea."""
    density, file = gathered.others.get("water_density", SEA), gathered.water_file
    names = [name for name, where in gathered.files.items() if where == file]
    if not file or not names or abs(density - SEA) <= 0.002:
        return
    message = msg("A density of {density} is stated. Whose water is that?", density=quantity(density, "t/m³", 3))
    choices = {
        "tables": msg("That of her tables and of every condition"),
        "conditions": msg("That of this file's conditions only"),
    }
    if dialogue.ask(f"water.{file}", message, choices, file) == "conditions":
        del gathered.others["water_density"]
        gathered.waters = dict.fromkeys(names, density) | gathered.waters


def summer_draught(gathered: Gathered, dialogue: Dialogue) -> None:
    """Particulars often say only "draught"."""
    stated, typed = gathered.others.pop("draught", None), dialogue.corrections.fields.get("vessel")
    if not stated or "summer_draught" in gathered.vessel or (isinstance(typed, dict) and "summer_draught" in typed):
        return
    file, place, fact = stated
    message = msg(
        "Her particulars give a draught of {draught}. Is that her summer draught?", draught=quantity(fact.value, "m", 2)
    )
    if dialogue.ask("summer_draught", message, {"yes": msg("Yes"), "no": msg("No")}, file, place, fact.mark) == "yes":
        gathered.vessel["summer_draught"] = fact.value
