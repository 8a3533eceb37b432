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
from criteria.readers.yard.record import Reading, ShownBlock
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
            own = [(column.field, column.field.replace(":", " ").upper() + "°")] if is_angle else []
            shown.append({"column": column, "fields": own + named})
        return shown


class CorrectionsForm:
    def __init__(self, corrections: dict[str, Any], reading: Reading, post: QueryDict | None) -> None:
        self.stored, self.reading, self.post = corrections, reading, post
        self.read = Builder({}).from_data(TypedFields, reading.booklet)
        self.fields = self.read if post is None else Builder({}).from_post(TypedFields, post)
        for said in (*reading.missing, *reading.questions) if post is None else ():
            if (place := (said.answer_in or said.place).removeprefix("fields.")).startswith(TYPED):
                self.fields.blame(place, said.message)
        asked = {said.answer_in for said in reading.questions}
        self.blocks = [
            BlockForm(
                block,
                f"block-{index}",
                f"blocks.{block.id}.decimal" in asked,
                corrections.get("blocks", {}).get(block.id, {}).get("decimal", ""),
                bool({f"blocks.{block.id}.decimal", f"blocks.{block.id}.kind"} & asked),
            )
            for index, block in enumerate(reading.blocks)
        ]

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
        for form in self.blocks:
            if changed := self._changes_to(form):
                choice = corrections.setdefault("blocks", {}).setdefault(form.block.id, {})
                choice.update(changed, columns=choice.get("columns", {}) | changed.get("columns", {}))
        return corrections

    def _changes_to(self, form: BlockForm) -> dict[str, Any]:
        def posted(name: str) -> str:
            return (self.post or QueryDict()).get(f"{form.prefix}-{name}", "").strip()

        block, changed = form.block, dict[str, Any]()
        if posted("id") != block.id:  # the files were changed in another window
            return {}
        for name, shown in (
            ("kind", block.kind),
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
        elif form.is_doubtful and not form.asks_decimal and posted("leave-out"):
            changed["kind"] = "ignored"
        return changed
