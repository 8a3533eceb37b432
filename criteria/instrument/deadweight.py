"""What was entered in a test condition, item by item, against the approved one (TL 26 F.6.2.3.6)."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from criteria.audit import tolerances
from criteria.audit.trial import Trial
from criteria.booklet.instrument import PrintedItem
from criteria.instrument.figures import beside, keyed, of_an_item
from criteria.instrument.reading import plain
from criteria.messages import msg
from criteria.phrases import quoted
from criteria.result.instrument import PrintedFigure
from criteria.stability.unknown import known

AMOUNTS = ("mass", "volume", "percent")


class Approved(NamedTuple):
    name: str
    stated: dict[str, Any]
    recalculated: dict[str, Any]
    """Of a tank's contents. A weight is only stated."""


class Deadweight(NamedTuple):
    figures: list[PrintedFigure]
    missing: list[str]


def _approved(trial: Trial) -> list[Approved]:
    loading = known(trial.loading)
    liquids = {item.name: item.model_dump() for item in (loading.items if loading else ()) if item.kind == "tank"}
    found = [Approved(each.name, each.model_dump(exclude_unset=True), {}) for each in trial.condition.weights]
    for tank in trial.condition.tanks:
        if ours := liquids.get(tank.name, {}):
            ours["volume"] = ours["mass"] / tank.density
        found.append(Approved(tank.name, tank.model_dump(exclude_unset=True), ours))
    return found


def _compared(item: PrintedItem, approved: Approved | None, breadth: float) -> Iterator[PrintedFigure]:
    sources = (approved.stated, approved.recalculated) if approved else ({}, {})
    booklet, ours = (keyed(of_an_item("item", item.name, each, breadth)) for each in sources)
    for key, figure in keyed(of_an_item("item", item.name, item.model_dump(), breadth)).items():
        if item.mass != 0 or figure.quantity == "item.mass":
            yield beside(figure, booklet.get(key), ours.get(key))


def _distance(item: PrintedItem, approved: Approved) -> float:
    theirs = approved.stated | approved.recalculated
    return sum(abs((getattr(item, axis) or 0.0) - (theirs.get(axis) or 0.0)) for axis in ("lcg", "tcg", "vcg"))


def _is_the_same_load(item: PrintedItem, approved: Approved) -> bool:
    """Under another name, it is known by its mass and its place along her."""
    theirs = approved.stated | approved.recalculated
    for name, tolerance in (("mass", tolerances.MASS), ("lcg", tolerances.LONGITUDINAL)):
        printed, value = getattr(item, name), theirs.get(name)
        if printed is None or value is None or abs(printed - value) > tolerance.allowed(value)["tl"]:
            return False
    return True


def compare(items: Sequence[PrintedItem], trial: Trial) -> Deadweight:
    left, pairs = _approved(trial), dict[int, Approved]()
    for alike in (lambda item, each: plain(item.name) == plain(each.name), _is_the_same_load):
        for at, item in enumerate(items):
            if at not in pairs and (candidates := [each for each in left if alike(item, each)]):
                pairs[at] = min(candidates, key=lambda each: _distance(item, each))
                left.remove(pairs[at])
    rows = [list(_compared(item, pairs.get(at), trial.afloat.vessel.breadth)) for at, item in enumerate(items)]
    missing: list[str] = []
    if absent := [each.name for each in left if any(map(each.stated.get, AMOUNTS))]:
        missing.append(msg("Deadweight that is approved and was not found: {items}", items=quoted(absent)))
    unmatched = [
        item.name
        for item, own in zip(items, rows, strict=True)
        if any(getattr(item, name) for name in AMOUNTS) and not any(row.references for row in own)
    ]
    if unmatched:
        missing.append(msg("Deadweight that is printed and matches none approved: {items}", items=quoted(unmatched)))
    return Deadweight([row for own in rows for row in own], missing)
