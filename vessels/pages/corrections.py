"""The import screen's form. Only what differs from the reading becomes a correction."""

import copy
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from django.http import QueryDict
from pydantic import create_model

from criteria import Booklet
from criteria.booklet.glossary import term
from criteria.messages import joined
from criteria.readers.yard.figures import USES
from criteria.readers.yard.record import Reading, Section, ShownBlock
from vessels.pages.controls import Builder, number_typed
from vessels.plots.curves import quick_figure
from vessels.refusals import Refusal
from vessels.text.language import say

TYPED = ("vessel", "lightship", "conventions", "water_density", "wind_profile", "openings")
_typed_fields: dict[str, Any] = {
    name: (Booklet.model_fields[name].annotation, Booklet.model_fields[name]) for name in TYPED
}
TypedFields = create_model("TypedFields", **_typed_fields)
FIELDS = {name for names in USES.values() for name in names} - {"at"}


@dataclass(frozen=True)
class BlockForm:
    block: ShownBlock
    prefix: str
    asks_decimal: bool
    decimal: str
    is_doubtful: bool
    alike: int = 0
    """How many other blocks have the same headings."""
    is_for_all: bool = False

    @property
    def figure(self) -> dict[str, Any] | None:
        return quick_figure(self.block.plot)

    @property
    def sample(self) -> list[tuple[str, ...]]:
        return list(zip(*(column.sample for column in self.block.columns), strict=True))

    @property
    def columns(self) -> list[dict[str, Any]]:
        """An angle of the cross curves is a field of its own."""
        named = sorted(((name, say(term(name)[0])) for name in FIELDS), key=lambda pair: pair[1])
        shown = []
        for column in self.block.columns:
            is_angle = ":" in column.field
            degrees = "" if column.field.startswith(("volume", "downflooding")) else "°"
            own = [(column.field, column.field.replace(":", " ").upper() + degrees)] if is_angle else []
            shown.append({"column": column, "fields": own + named})
        return shown


class CorrectionsForm:
    def __init__(self, corrections: dict[str, Any], reading: Reading, post: QueryDict | None, table: str = "") -> None:
        """Only one block is open: the one at the index `table`, or else the first that is asked about."""
        self.stored, self.reading, self.post = corrections, reading, post
        self.read = Builder({}).from_data(TypedFields, reading.booklet)
        self.fields = self.read if post is None else Builder({}).from_post(TypedFields, post)
        for said in (*reading.missing, *reading.questions) if post is None else ():
            if (place := (said.answer_in or said.place).removeprefix("fields.")).startswith(TYPED):
                self.fields.blame(place, said.message)
        self.asked = {said.answer_in for said in reading.questions}
        self.indices = {block.id: index for index, block in enumerate(reading.blocks)}
        forms = [self._form(index, block) for index, block in enumerate(reading.blocks)]
        self.posted = [form for form in forms if post and f"{form.prefix}-id" in post]
        wanted = [form for form in forms if form.prefix == f"block-{table}"]
        self.blocks = (self.posted or wanted or [form for form in forms if form.is_doubtful] or forms)[:1]

    def _form(self, index: int, block: ShownBlock) -> BlockForm:
        own, shared = f"blocks.{block.id}", f"layouts.{block.layout}"
        choices = self.stored.get("layouts", {}).get(block.layout, {}) | self.stored.get("blocks", {}).get(block.id, {})
        return BlockForm(
            block,
            f"block-{index}",
            bool({f"{own}.decimal", f"{shared}.decimal"} & self.asked),
            choices.get("decimal", ""),
            bool({f"{each}.{name}" for each in (own, shared) for name in ("decimal", "kind")} & self.asked),
            sum(other.layout == block.layout for other in self.reading.blocks) - 1 if block.layout else 0,
            bool({f"{shared}.decimal", f"{shared}.kind"} & self.asked)
            or block.layout in self.stored.get("layouts", {}),
        )

    @property
    def questions(self) -> list[dict[str, Any]]:
        """Those that are answered where they stand, or in a table; the settled ones come last."""
        shown = []
        for said in (*self.reading.questions, *self.reading.answered):
            home, _, key = (said.answer_in or "").partition(".")
            about = key.rpartition(".")[0]
            table = next((i for i, block in enumerate(self.reading.blocks) if about in (block.id, block.layout)), None)
            answer = self.stored.get("answers", {}).get(key, "")
            is_open = any(said is each for each in self.reading.questions)
            shown.append({"said": said, "key": key * (home == "answers"), "answer": answer, "is_open": is_open})
            shown[-1]["table"] = table if home in ("blocks", "layouts") else None
        return shown

    @property
    def sections(self) -> list[dict[str, Any]]:
        """A reading stored before there were sections has one for each block."""
        sections = self.reading.sections or [
            Section(kind=b.kind, title=b.name, file=b.file, place=b.place, state=b.state, blocks=[b.id])
            for b in self.reading.blocks
        ]
        ordered = sorted(sections, key=lambda section: (section.state != "question", section.state == "unused"))
        return [{"section": each, "tables": [self.indices[name] for name in each.blocks[:40]]} for each in ordered]

    def refusal_of(self, save: Callable[[Any], object]) -> Refusal | None:
        return self.fields.refusal_of(lambda typed: save(self._corrected(typed)))

    def _corrected(self, typed: dict[str, Any]) -> dict[str, Any]:
        corrections, shown = copy.deepcopy(self.stored), self.read.value()
        fields = corrections.setdefault("fields", {})
        for name in TYPED:
            new, old = typed.get(name), shown.get(name)
            if isinstance(new or old, dict):
                kept = {
                    key: value
                    for key, value in (new or {}).items()
                    if value != (old or {}).get(key) or key in fields.get(name, {})
                }
                new, old = kept or None, None
            if new is None:
                fields.pop(name, None)
            elif new != old:
                fields[name] = new
        for form in self.posted:
            changed = self._changes_to(form)
            is_for_all = self.post is not None and f"{form.prefix}-all" in self.post
            shared = {
                name: changed.pop(name) for name in ("kind", "columns", "decimal") if is_for_all and name in changed
            }
            for home, key, new in (("blocks", form.block.id, changed), ("layouts", form.block.layout, shared)):
                if new:
                    choice = corrections.setdefault(home, {}).setdefault(key, {})
                    choice.update(new, columns=choice.get("columns", {}) | new.get("columns", {}))
        for each in (each for each in self.questions if each["key"]):
            if answer := (self.post or QueryDict()).get(f"answer-{each['key']}", "").strip():
                corrections.setdefault("answers", {})[each["key"]] = answer
        return corrections

    def _changes_to(self, form: BlockForm) -> dict[str, Any]:
        def posted(name: str) -> str:
            return (self.post or QueryDict()).get(f"{form.prefix}-{name}", "").strip()

        block, changed = form.block, dict[str, Any]()
        if posted("id") != block.id:  # the files were changed in another window
            return {}
        for name, shown in (
            ("kind", block.proposed or block.kind),
            ("name", block.name),
            ("space_kind", block.space_kind),
            ("decimal", form.decimal),
        ):
            changed |= {name: posted(name)} if posted(name) not in ("", shown) else {}
        try:
            if posted("trim") and (trim := number_typed(posted("trim"))) != block.trim:
                changed["trim"] = trim
        except ValueError as error:
            raise Refusal(joined(": ", [joined(", ", [block.file, block.place]), str(error)])) from None
        chosen = ({"field": posted(f"{i}-field"), "unit": posted(f"{i}-unit")} for i in range(len(block.columns)))
        pairs = enumerate(zip(block.columns, chosen, strict=True))
        if columns := {str(i): new for i, (old, new) in pairs if new != {"field": old.field, "unit": old.unit}}:
            changed["columns"] = columns
        if form.is_doubtful and not form.asks_decimal:
            if posted("leave-out"):
                changed["kind"] = "ignored"
            elif posted("confirm") or (columns and block.proposed):
                changed["kind"] = posted("kind")
        return changed
