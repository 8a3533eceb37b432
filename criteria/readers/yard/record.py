"""What a reading found, what it asks, and the user's corrections to it."""

import json
import re
from typing import Any, Literal, Self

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
    "ignored",
]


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


class Said(Worded):
    file: Text = ""
    place: Text = ""
    message: Text
    answer_in: str | None = None
    """For a question: where in the corrections its answer goes."""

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


class Reading(Reported):
    booklet: dict[str, Any] = {}
    """The fields recognised, in the axes that its `conventions` name."""
    blocks: list[ShownBlock] = []
    inferred: list[Said] = []
    questions: list[Said] = []
    problems: list[Said] = []
    """Cells and files that cannot be read."""
    missing: list[Said] = []
    """What keeps these fields from being a whole booklet."""

    @property
    def is_whole(self) -> bool:
        return not (self.questions or self.problems or self.missing)
