"""What a reading found, what it asks, and the user's corrections to it."""

import json
import re
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from criteria.booklet.base import Name, Number, Stated
from criteria.booklet.spaces import SpaceKind
from criteria.messages import joined, msg
from criteria.result.base import Reported, Text, Worded

Kind = Literal[
    "hydrostatics",
    "cross_curves",
    "immersion_angles",
    "soundings",
    "wind_areas",
    "weights",
    "gz",
    "openings",
    "criteria",
    "particulars",
    "ignored",
]
State = Literal["proved", "read", "question", "unused"]


class ColumnChoice(Stated):
    field: str = Field(max_length=40)
    """Empty leaves the column out."""
    unit: str = Field("", max_length=20)


class BlockChoice(Stated):
    kind: Kind | None = None
    trim: Number | None = None
    name: Name | None = None
    """Of the tank or the condition."""
    space_kind: SpaceKind | None = None
    decimal: Literal[".", ","] | None = None
    columns: dict[int, ColumnChoice] = Field(default_factory=dict)


class Corrections(Stated):
    blocks: dict[str, BlockChoice] = Field(default_factory=dict)
    """By each block's id."""
    layouts: dict[str, BlockChoice] = Field(default_factory=dict)
    """For every block that has the same headings, by its `layout`. A block's own choice stands over it."""
    answers: dict[str, Annotated[str, Field(max_length=200)]] = Field(default_factory=dict)
    """To the other questions, each under the key that its `answer_in` names."""
    headers: dict[str, ColumnChoice] = Field(default_factory=dict)
    """By a heading's own words, wherever it stands."""
    habits: dict[str, str] = Field(default_factory=dict)
    """Conventions to assume where the files do not settle them."""
    fields: dict[str, Any] = Field(default_factory=dict)
    """Booklet fields, typed. They stand over whatever was read."""

    @model_validator(mode="after")
    def _is_plain_json(self) -> Self:
        text = json.dumps(self.model_dump(), allow_nan=False, ensure_ascii=False)
        if "\\u0000" in text or re.search("[\ud800-\udfff]", text):
            raise ValueError(msg("They hold a character that is not text. Remove it."))
        return self


class Choice(Worded):
    value: str
    label: Text


class Said(Worded):
    file: Text = ""
    place: Text = ""
    message: Text
    answer_in: str | None = None
    """For a question: where in the corrections its answer goes."""
    choices: list[Choice] = []
    """The answers that it takes. With none, an answer under `answers` is a figure."""
    mark: str | None = None
    """The page and the box that it is about: left, top, right and bottom, in thousandths of the page."""

    def __str__(self) -> str:
        return joined(": ", [self.file, self.place, self.message])


class ShownColumn(Reported):
    header: str
    field: str
    unit: str
    sample: list[str]


class ShownBlock(Worded):
    id: str
    file: str
    place: Text
    kind: Kind
    rows: int
    name: str = ""
    trim: float | None = None
    space_kind: str = ""
    columns: list[ShownColumn]
    plot: dict[str, list[float]] = {}
    """The first series against the others."""
    layout: str = ""
    """The same for all blocks that have the same headings."""
    proposed: Kind | None = None
    """What it seems to be, where that is not proved."""
    state: State = "read"
    proof: Text = ""
    mark: str | None = None
    pages: list[int] = []


class Section(Worded):
    """The particulars, one table, one tank or one condition, with the blocks that make it."""

    kind: str
    title: Text
    file: str
    place: Text = ""
    state: State
    proof: Text = ""
    blocks: list[str] = []


class Reading(Reported):
    booklet: dict[str, Any] = {}
    """The fields recognised, in the axes that its `conventions` name."""
    blocks: list[ShownBlock] = []
    sections: list[Section] = []
    coverage: list[Said] = []
    """For each file, what was read from it and what was not used."""
    inferred: list[Said] = []
    answered: list[Said] = []
    """The questions that `answers` settles."""
    questions: list[Said] = []
    problems: list[Said] = []
    """Cells and files that cannot be read."""
    missing: list[Said] = []
    """What keeps these fields from being a whole booklet."""

    @property
    def is_whole(self) -> bool:
        return not (self.questions or self.problems or self.missing)
