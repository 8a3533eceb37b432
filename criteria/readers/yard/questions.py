"""Asking once, and taking the answer."""

import re
from collections.abc import Mapping

from criteria.readers.cells import Mark
from criteria.readers.yard.record import Choice, Corrections, Reading, Said


class Dialogue:
    def __init__(self, corrections: Corrections, reading: Reading) -> None:
        self.corrections, self.reading = corrections, reading
        self._asked: set[str] = set()

    def ask(
        self,
        key: str,
        message: str,
        choices: Mapping[str, str],
        file: str = "",
        place: str = "",
        mark: Mark | str | None = None,
    ) -> str | None:
        """The answer, if it has been given. With no choices, any text is one."""
        answer = self.corrections.answers.get(key)
        answer = answer if answer and (answer in choices or not choices) else None
        if key not in self._asked:
            self._asked.add(key)
            offered = [Choice(value=value, label=label) for value, label in choices.items()]
            said = Said(file=file, place=place, message=message, answer_in=f"answers.{key}", choices=offered)
            said.mark = str(mark) if mark else None
            (self.reading.questions if answer is None else self.reading.answered).append(said)
        return answer

    def ask_figure(self, key: str, message: str, file: str = "", place: str = "") -> float | None:
        """What is no figure is no answer, and the question stays."""
        typed = self.corrections.answers.get(key, "").strip().replace(",", ".").replace("−", "-")
        if typed and not re.fullmatch(r"[-+]?[0-9]{0,9}\.?[0-9]{1,9}", typed):
            answers = {name: each for name, each in self.corrections.answers.items() if name != key}
            self.corrections = self.corrections.model_copy(update={"answers": answers})
        return float(typed) if self.ask(key, message, {}, file, place) else None

    def tell(self, message: str, file: str = "", place: str = "") -> None:
        self.reading.inferred.append(Said(file=file, place=place, message=message))
