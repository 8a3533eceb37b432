"""The yard's tables: hydrostatics, cross curves, immersion angles and wind areas."""

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from typing import Self

from pydantic import Field, model_validator

from criteria.booklet.base import MAX_ROWS, Angle, Name, NotNegative, Number, Positive, Stated, refuse_repeats
from criteria.messages import msg, plural


def refuse_contradictions(rows: Iterable[tuple[float, object]], key: str) -> None:
    """A row may be printed twice, but not with different values."""
    seen: dict[float, object] = {}
    for at, row in rows:
        if seen.setdefault(at, row) != row:
            if key == "draught":
                raise ValueError(msg("Two rows at draught {at:g} give different values. Keep the right one.", at=at))
            raise ValueError(msg("Two rows at displacement {at:g} give different values. Keep the right one.", at=at))


class HydrostaticRow(Stated):
    draught: NotNegative
    displacement: NotNegative
    kmt: Number
    lcb: Number | None = None
    lcf: Number | None = None
    vcb: Number | None = None
    mct: NotNegative | None = None
    """Moment to change trim, t·m/cm."""
    tpc: NotNegative | None = None
    """Tonnes a centimetre of immersion."""
    lwl: NotNegative | None = None


class HydrostaticTable(Stated):
    trim: Number = 0.0
    source: Name | None = None
    """The file, and the place in it, that this was read from."""
    rows: list[HydrostaticRow] = Field(min_length=2, max_length=MAX_ROWS)

    @model_validator(mode="after")
    def _one_row_a_draught(self) -> Self:
        refuse_contradictions(((row.draught, row) for row in self.rows), "draught")
        if len({row.displacement for row in self.rows}) < 2:
            raise ValueError(msg("Give rows at two displacements or more."))
        return self


class KeyedRow(Stated):
    displacement: NotNegative | None = None
    draught: NotNegative | None = None

    @model_validator(mode="after")
    def _has_key(self) -> Self:
        if self.displacement is None and self.draught is None:
            raise ValueError(msg("Give the row's displacement or its draught."))
        return self


def key_of(rows: Sequence[KeyedRow]) -> str:
    """The column that a table is entered with."""
    for key in ("displacement", "draught"):
        if all(getattr(row, key) is not None for row in rows):
            return key
    raise ValueError(msg("Some rows give only a displacement and others only a draught. Use one throughout the table."))


class CrossCurveRow(KeyedRow):
    kn: list[Number] = Field(max_length=361)
    """One lever for each of the table's angles, m from the keel."""


class CrossCurveTable(Stated):
    trim: Number = 0.0
    source: Name | None = None
    """The file, and the place in it, that this was read from."""
    heel: list[Angle] = Field(min_length=2, max_length=361)
    rows: list[CrossCurveRow] = Field(min_length=1, max_length=MAX_ROWS)

    @model_validator(mode="after")
    def _rectangular(self) -> Self:
        refuse_repeats(self.heel, "angle")
        for index, row in enumerate(self.rows):
            if len(row.kn) != len(self.heel):
                raise ValueError(
                    plural(
                        "Row {number} has {count} lever for {angles} angles. Give one for each angle.",
                        "Row {number} has {count} levers for {angles} angles. Give one for each angle.",
                        len(row.kn),
                        number=index + 1,
                        angles=len(self.heel),
                    )
                )
        key = key_of(self.rows)
        refuse_contradictions(((getattr(row, key), row.kn) for row in self.rows), key)
        return self


class ImmersionRow(KeyedRow):
    downflooding: Angle | None = None
    deck_edge: Angle | None = None

    @model_validator(mode="after")
    def _has_angle(self) -> Self:
        if self.downflooding is None and self.deck_edge is None:
            raise ValueError(msg("Give the downflooding angle, the deck-edge angle or both."))
        return self


class ImmersionTable(Stated):
    trim: Number = 0.0
    source: Name | None = None
    """The file, and the place in it, that this was read from."""
    rows: list[ImmersionRow] = Field(min_length=1, max_length=MAX_ROWS)

    @model_validator(mode="after")
    def _one_angle_a_key(self) -> Self:
        key = key_of(self.rows)
        for column in ("downflooding", "deck_edge"):
            cells = ((getattr(row, key), getattr(row, column)) for row in self.rows)
            refuse_contradictions((cell for cell in cells if cell[1] is not None), key)
        return self


class Wind(Stated):
    area: Positive
    """Of her side above the waterline."""
    height: Positive
    """Of its centre, above the baseline."""


class WindAreaRow(Wind):
    draught: NotNegative


class SoundingRow(Stated):
    level: Number | None = None
    volume: NotNegative
    lcg: Number
    tcg: Number = 0.0
    vcg: Number
    inertia: NotNegative | None = None
    """Of the free surface about its own fore-and-aft axis, m⁴."""

    @property
    def is_placeholder(self) -> bool:
        """Programs print zeros for the centre of an empty tank; they are not a position."""
        return self.volume == self.lcg == self.tcg == self.vcg == 0


def holds_something(rows: list[SoundingRow]) -> list[SoundingRow]:
    if not max(row.volume for row in in_step(rows)) > 0:
        raise ValueError(msg("Every volume is zero. Give the tank's volumes up to full."))
    return rows


def in_step(rows: list[SoundingRow]) -> list[SoundingRow]:
    """The rows, by volume, less any whose volume is out of step with its level: 17.0 typed for 0.017.

    Levels may be soundings or ullages.
    """
    if any(row.level is None for row in rows):
        return sorted(rows, key=lambda row: row.volume)
    sounded = sorted(rows, key=lambda row: (row.level, row.volume))
    return max(_longest_rising(sounded), _longest_rising(sounded[::-1]), key=len)


def _longest_rising(rows: list[SoundingRow]) -> list[SoundingRow]:
    ends: list[float] = []  # the least volume that ends a rising run of each length
    lengths = []
    for row in rows:
        lengths.append(bisect_right(ends, row.volume))
        ends[lengths[-1] : lengths[-1] + 1] = [row.volume]
    kept: list[SoundingRow] = []
    for row, length in zip(rows[::-1], lengths[::-1], strict=True):
        if length == len(ends) - 1 - len(kept):
            kept.append(row)
    return kept[::-1]
