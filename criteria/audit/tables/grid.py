"""A table as columns of numbers, in the order of its key."""

from dataclasses import dataclass

import numpy as np

from criteria.audit import tolerances
from criteria.booklet.glossary import term
from criteria.booklet.model import Booklet
from criteria.booklet.origins import Origin
from criteria.booklet.tables import CrossCurveTable, HydrostaticTable, key_of
from criteria.messages import Message, joined, msg, quantity
from criteria.phrases import trim_words
from criteria.result.findings import Place, TableCell
from criteria.stability.curve import Floats

COLUMNS = {
    "displacement": tolerances.MASS,
    "kmt": tolerances.VERTICAL,
    "vcb": tolerances.VERTICAL,
    "lcb": tolerances.LONGITUDINAL,
    "lcf": tolerances.LONGITUDINAL,
    "mct": tolerances.MOMENT,
    "tpc": tolerances.TPC,
}
TITLES = {
    "hydrostatics": msg("hydrostatics"),
    "cross curves": msg("cross curves"),
    "immersion angles": msg("immersion angles"),
    "sounding tables": msg("sounding tables"),
}
Name = str | float  # a column of the hydrostatics, or an angle of the cross curves


@dataclass
class Grid:
    title: str
    trim: float
    key: str
    keys: Floats
    columns: dict[Name, Floats]
    """Only those with a value in every row."""
    source: str | None = None
    origin: Origin | None = None

    def traced(self, booklet: Booklet) -> "Grid":
        self.origin, self.source = booklet.origin_of(self.source), booklet.cited(self.source)
        return self

    def place(self, index: int | None = None, name: Name = "") -> Place | None:
        return Place.of(self.origin, "" if index is None else f"{self.keys[index]:g} {column_of(name)}")

    def cell(self, index: int | None = None, name: Name = "") -> TableCell:
        at = None if index is None else float(self.keys[index])
        return cell_in(self.title, trim=self.trim, key=self.key, at=at, column=column_of(name))

    @classmethod
    def of_hydrostatics(cls, table: HydrostaticTable) -> "Grid":
        rows = [row for _, row in sorted({row.draught: row for row in table.rows if row.displacement > 0}.items())]
        cells = {name: [getattr(row, name) for row in rows] for name in COLUMNS}
        columns: dict[Name, Floats] = {name: np.array(values) for name, values in cells.items() if None not in values}
        return cls(
            "hydrostatics", table.trim, "draught", np.array([row.draught for row in rows]), columns, table.source
        )

    @classmethod
    def of_cross_curves(cls, table: CrossCurveTable) -> "Grid":
        key = key_of(table.rows)
        rows = dict(sorted((getattr(row, key), row.kn) for row in table.rows))
        columns = sorted(zip(table.heel, np.array(list(rows.values())).T, strict=True), key=lambda pair: pair[0])
        return cls("cross curves", table.trim, key, np.array(list(rows)), dict(columns), table.source)

    def __str__(self) -> Message:
        named = msg("the {table} at {trim}", table=TITLES[self.title], trim=trim_words(self.trim))
        return joined(" ", [named, self.source and joined("", ["(", self.source, ")"])])

    def row_words(self, index: int) -> Message:
        return key_words(self.key, self.keys[index])

    def in_service(self, booklet: Booklet) -> np.ndarray:
        """The rows that a condition could need: none far under the lightship, or far over the load line."""
        lightest = 0.85 * booklet.lightship.mass if booklet.lightship else 0.0
        deepest = 1.1 * (booklet.vessel.summer_draught or 0.85 * booklet.vessel.depth)
        mass = (
            self.keys
            if self.key == "displacement"
            else self.columns.get("displacement", np.full(len(self.keys), np.inf))
        )
        return (mass >= lightest) & (self.keys <= deepest if self.key == "draught" else True)


def column_of(name: Name) -> str:
    return name if isinstance(name, str) else f"kn:{name:g}"


def cell_in(title: str, **where: object) -> TableCell:
    """`title` is one of TITLES."""
    table = "soundings" if title == "sounding tables" else title.replace(" ", "_")
    return TableCell.model_validate({"table": table, **where})


def key_words(key: str, value: float) -> Message:
    """A row, by the figure that the table is entered with."""
    if key == "draught":
        return msg("a draught of {draught}", draught=quantity(value, "m"))
    if key == "displacement":
        return msg("a displacement of {displacement}", displacement=quantity(value, "t"))
    return msg("a filling of {filling}", filling=quantity(value, "%"))


def quantity_of(name: Name) -> str:
    return name if isinstance(name, str) else "kn"


def label_of(name: Name) -> tuple[str, str]:
    return term(name) if isinstance(name, str) else (msg("KN at {heel:g}°", heel=name), "m")


def allowed(name: Name, values: Floats, profile: str = "tl") -> Floats:
    tolerance = COLUMNS[name] if isinstance(name, str) else tolerances.CROSS_CURVE
    return np.array([tolerance.allowed(value)[profile] for value in values.tolist()])


def resolution(values: Floats) -> float:
    """The last digit to which most of a column is printed."""
    return next(
        (10.0**-d for d in range(4) if (np.abs(values - values.round(d)) < 2e-4 * 10.0**-d + 1e-7).mean() > 0.8), 1e-4
    )
