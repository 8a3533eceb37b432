"""A block's columns as series of numbers, and what is found of them."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from criteria.readers.yard.record import Kind

Series = NDArray[np.float64]
FEWEST_ROWS = 4


@dataclass
class Table:
    series: dict[int, Series]
    """By column, in our units where the heading gives one. A blank or a slip is NaN."""
    fields: dict[int, str]
    """What the headings propose."""
    units: dict[int, str]
    headers: dict[int, str]
    labels: int | None = None
    """The column that names the rows."""

    def headed(self, name: str) -> list[int]:
        return [at for at in self.series if self.fields.get(at) == name]

    def free(self, *units: str) -> list[int]:
        """The columns with an unknown heading, and with no unit or one of these."""
        return [at for at in self.series if not self.fields.get(at) and self.units.get(at, "") in ("", *units)]

    def along(self, key: int) -> "Table":
        """The longest run of rows in which this column only rises, or only falls; turned so that it rises."""
        rows = np.flatnonzero(np.isfinite(self.series[key]))
        runs = [
            max(np.split(order, np.flatnonzero(np.diff(self.series[key][order]) <= 0) + 1), key=len)
            for order in (rows, rows[::-1])
        ]
        run = max(runs, key=len)
        whole = {at: values[run] for at, values in self.series.items() if np.isfinite(values[run]).mean() > 0.8}
        kept = np.all([np.isfinite(values) for values in whole.values()], axis=0)
        return Table({at: values[kept] for at, values in whole.items()}, self.fields, self.units, self.headers)


@dataclass
class Found:
    kind: Kind
    fields: dict[int, str] = field(default_factory=dict)
    proof: str = ""
    """Empty where it is only likely."""
    explained: set[int] = field(default_factory=set)
    """Columns that are understood and not needed, such as moments."""


def rises(values: Series) -> bool:
    return len(values) >= FEWEST_ROWS and bool(np.mean(np.diff(values) > 0) > 0.85)


def integral(values: Series, over: Series) -> Series:
    return np.concatenate([[0], np.cumsum((values[1:] + values[:-1]) / 2 * np.diff(over))])


def centre_misfit(centre: Series, layer: Series, amount: Series) -> float:
    """How far, in metres, a centre is from that of the layers that make it up: KB from draughts, LCB from LCF."""
    if amount[-1] <= amount[0] or amount[-1] <= 0:
        return np.inf
    gap = centre * amount - integral(layer, amount)
    return float(np.percentile(np.abs(gap - np.median(gap)), 80) / (amount[-1] - amount[0]))


def ratio(one: Series, other: Series) -> float | None:
    """The constant by which one column is the other, if there is one."""
    large = np.abs(other) > 0.1 * np.abs(other).max()
    if large.sum() < 2:
        return None
    ratios = one[large] / other[large]
    middle = float(np.median(ratios))
    return middle if middle and np.percentile(np.abs(ratios / middle - 1), 80) < 0.01 else None
