"""Where the cargo tanks of a chemical tanker or a gas carrier may lie."""

from collections.abc import Callable, Sequence
from datetime import date
from functools import partial
from typing import NamedTuple

import numpy as np

from criteria.messages import msg, typed
from criteria.rules.damage.standard import Particulars
from criteria.rules.rule import DoesNotApply, Rule, Sheet
from criteria.stability.unknown import Incomplete

IGC_2016 = date(2016, 7, 1)
FROM_SHELL = 0.76  # m


class Placed(NamedTuple):
    name: str
    side: float
    """Inboard from her side at the summer waterline."""
    bottom: float
    shell: float
    volume: float


class Tanks(NamedTuple):
    ship: Particulars
    tanks: Sequence[Placed]
    any_will_do: bool
    """Whether the surveyor accepts that the nearer ones carry only products of a lower type."""


Least = tuple[float, float, float]  # from her side, her bottom, and her shell anywhere


def _ibc(ship: Particulars, tank: Placed) -> Least:
    breadth, kind = ship.vessel.breadth, ship.damage.ship_type
    if kind == "3":
        raise DoesNotApply(msg("The tanks of a type 3 ship may lie anywhere."))
    return 0.0 if kind == "2" else min(breadth / 5, 11.5), min(breadth / 15, 6), FROM_SHELL


def _igc(ship: Particulars, tank: Placed) -> Least:
    breadth, kind, shell = ship.vessel.breadth, ship.damage.ship_type, FROM_SHELL
    if (ship.vessel.keel_laid or date.max) >= IGC_2016:
        by_volume = [0.8, 0.75 + 0.2 * tank.volume / 4000, 0.8 + tank.volume / 25_000, 2.0]
        shell = 0.8 if kind == "3G" else by_volume[int(np.searchsorted([1000, 5000, 30_000], tank.volume, "right"))]
    return 0.0 if kind in ("2G", "2PG", "3G") else min(breadth / 5, 11.5), min(breadth / 15, 2), shell


def _spare(least: Callable[[Particulars, Placed], Least], subject: Tanks, sheet: Sheet) -> float:
    def nearest(tank: Placed) -> tuple[float, int]:
        each = zip((tank.side, tank.bottom, tank.shell), least(subject.ship, tank), strict=True)
        return min((has - needs, place) for place, (has, needs) in enumerate(each) if needs)

    least(subject.ship, Placed("", 0.0, 0.0, 0.0, 0.0))  # her type may ask for nothing
    if not subject.tanks:
        raise Incomplete(msg("No space is a cargo tank. Give the tanks a shape, and mark them as liquid cargo spaces."))
    tank = (max if subject.any_will_do else min)(subject.tanks, key=nearest)
    _, place = nearest(tank)
    label = (msg("From her side"), msg("Above her baseline"), msg("From the shell"))[place]
    sheet.required = sheet.show("limit", msg("Limit"), least(subject.ship, tank)[place], "m")
    return sheet.show("distance", label, round((tank.side, tank.bottom, tank.shell)[place], 3), "m", typed(tank.name))


def _rule(clause: str, least: Callable[[Particulars, Placed], Least], words: str) -> Rule:
    title, label = msg("Distance of the cargo tanks from the shell"), msg("Tank location")
    return Rule("tank_location", title, label, clause, "m", partial(_spare, least), limit_words=words, scope="ship")


IBC_TANKS = _rule(
    "IBC 2.6", _ibc, msg("0.76 m, and B/15 or 6 m from the bottom; for type 1 also B/5 or 11.5 m from the side")
)
IGC_TANKS = _rule(
    "IGC 2.4",
    _igc,
    msg(
        "0.76 m to 2 m by age and volume, and B/15 or 2 m from the bottom; for type 1G also B/5 or 11.5 m from the side"
    ),
)
