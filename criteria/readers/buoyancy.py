"""What is found in the hull's file, with what the booklet states of it, to the hull that floats."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from criteria.booklet.hull import HullFile, PartStatement
from criteria.booklet.shapes import Buoyancy, Part, Remark, Shape
from criteria.booklet.vessel import Rim
from criteria.geometry import booleans
from criteria.geometry.deck import Deck, depth_of
from criteria.geometry.holes import extent
from criteria.geometry.overlap import encloses
from criteria.geometry.parts import divided
from criteria.geometry.plating import drawn_as_plating, plated, refuse_bare_plating
from criteria.geometry.recesses import first_to_dip
from criteria.geometry.tree import Array
from criteria.messages import Message, joined, msg, quantity
from criteria.phrases import listing

ROUNDING = 0.06  # m by which a part may stand out of the box that states it
LOWEST_TIER = 1.5  # m: a house on a lower step, as on a raised quarterdeck, is still on her freeboard deck


def buoyancy_of(
    drawn: Shape, stated: HullFile, depth: float | None, added: Sequence[tuple[str, Shape]], deducted: Sequence[Shape]
) -> tuple[Buoyancy, list[Remark]]:
    """`added` are the booklet's own bodies, by name. It has stated those to be buoyant by giving them.

    With no depth there is no booklet, and no verdict: all that is drawn counts, unless it is stated to be open.
    """
    found = divided(drawn, depth or depth_of(drawn), deducted)
    if found.deck.is_hollow:
        refuse_bare_plating(found.hull)
    given = [_as_added(part, added) for part in found.parts]
    chosen = [
        _statement_of(part, stated.parts) or _statement_of(named, stated.parts)
        for part, named in zip(found.parts, given, strict=True)
    ]
    parts = [
        _as_stated(part, statement) if statement else named
        for part, named, statement in zip(found.parts, given, chosen, strict=True)
    ]
    if depth is None:
        parts = [replace(part, enclosed=True) if part.enclosed is None and part.rim is None else part for part in parts]
    buoyancy = Buoyancy(found.whole, found.hull, parts, found.deck.edge, found.deck.weather_edge)
    doubts = [*_doubts(parts, found.plate_thickness), *_beyond_the_rule(parts, found.deck)]
    if idle := [each.name for each in stated.parts if each not in chosen]:
        message = msg(
            "The booklet says whether these are enclosed, but the hull has no such part: {names}. Its parts are: {parts}.",
            names=listing(idle),
            parts=listing((part.name for part in parts), 30) or msg("none"),
        )
        doubts.append(message)
    return buoyancy, [Remark("hull.doubt", "warning", message) for message in doubts]


def afloat(buoyancy: Buoyancy, shell_thickness: float = 0.0, allowance: float = 0.0) -> Shape:
    """With the parts that count, her plating, and the allowance for her appendages."""
    shape = buoyancy.moulded
    if shell_thickness:
        shape = Shape.joined([plated(buoyancy.hull, shell_thickness), *(part.shape for part in buoyancy.counted)])
    return Shape(shape.triangles, shape.factors * (1 + allowance)) if allowance else shape


def rims_of(buoyancy: Buoyancy) -> Iterator[Rim]:
    for part in buoyancy.parts:
        if part.rim is None:
            continue
        for number, (x, y, z) in enumerate(first_to_dip(_on_what_counts(part.rim, buoyancy)).round(3).tolist(), 1):
            name = msg("{recess}, point {number} of its rim", recess=part.name, number=number)
            kind = "weathertight" if part.enclosed else "unprotected"
            yield Rim.model_construct(name=name, kind=kind, x=x, y=y, z=z, spaces=[])  # type: ignore[arg-type]


def _on_what_counts(rim: Array, buoyancy: Buoyancy) -> Array:
    """A hold that rises through an open house floods at the foot of that house. A coaming is only a wall, and holds."""
    rim, deck = rim.copy(), np.interp(rim[:, 0], *buoyancy.deck_edge[:, [0, 2]].T)
    for body in (each.shape for each in buoyancy.parts if not each.counts and each.kind not in ("bulwark", "recess")):
        low, high = body.bounds
        foot = np.maximum(deck, low[2])
        is_near = ((low[:2] <= rim[:, :2]) & (rim[:, :2] <= high[:2])).all(axis=1) & (rim[:, 2] > foot)
        for index in np.flatnonzero(is_near):
            if encloses(body, np.r_[rim[index, :2], (foot[index] + min(rim[index, 2], high[2])) / 2]):
                rim[index, 2] = foot[index]
    return rim


def described(parts: Sequence[Part]) -> Message:
    def words(part: Part) -> Message:
        volume, place = quantity(part.shape.volume, "m³", 1), extent(np.array(part.shape.bounds))
        return msg("{name} ({volume}; {place})", name=part.name, volume=volume, place=place)

    return joined("; ", map(words, parts))


def _statement_of(part: Part, statements: Sequence[PartStatement]) -> PartStatement | None:
    """By its name; or else the smallest box that holds it. No box about a house closes a hold too."""
    if named := [each for each in statements if not each.box and each.name.casefold() == part.name.casefold()]:
        return named[0]
    low, high = part.shape.bounds
    holding = {
        float(np.ptp(corners, axis=0).prod()): each
        for each in sorted(statements, key=lambda each: not each.enclosed)
        if each.box
        and ((corners := np.array(each.box.corners))[0] - ROUNDING <= low).all()
        and (high <= corners[1] + ROUNDING).all()
    }
    return holding[min(holding)] if holding else None


def _as_stated(part: Part, statement: PartStatement) -> Part:
    # Our own name is kept where it is the same, since it can be translated.
    is_ours = statement.name.casefold() == part.name.casefold()
    return replace(part, enclosed=statement.enclosed, name=part.name if is_ours else statement.name)


def _as_added(part: Part, added: Sequence[tuple[str, Shape]]) -> Part:
    """Enclosed, and under the booklet's name, if it is one of the bodies that the booklet adds."""
    if part.kind == "recess" or not added or (solid := booleans.solid_of(part.shape.triangles)) is None:
        return part
    given = [(name, body) for name, shape in added if (body := booleans.solid_of(shape.triangles)) is not None]
    if not given or (solid - booleans.union(body for _, body in given)).volume() > 0.01 * solid.volume():
        return part
    return replace(part, enclosed=True, name=max(given, key=lambda each: (each[1] ^ solid).volume())[0])


def _doubts(parts: Sequence[Part], plate_thickness: float | None) -> Iterator[Message]:
    if plate_thickness:
        yield drawn_as_plating(plate_thickness)
    if unstated := [part for part in parts if part.is_in_doubt]:
        yield msg(
            "These stand above the freeboard deck, and nobody has stated whether they are enclosed: {parts}. They were "
            "counted as buoyant, but nothing passes on the strength of them. Say which are enclosed (TL 26 B.9.2).",
            parts=described(unstated),
        )
    if recesses := [part for part in parts if part.kind == "recess" and part.enclosed is None]:
        yield msg(
            "The hull is open from above here: {parts}. It was taken to stay dry until its rim dips, and the rim is a "
            "downflooding point. If it has weathertight covers, state that it is enclosed.",
            parts=described(recesses),
        )


def _beyond_the_rule(parts: Sequence[Part], deck: Deck) -> Iterator[Message]:
    """What is stated to be enclosed, but is not of a kind that the rule lets count."""
    enclosed = [part for part in parts if part.enclosed]
    if aloft := [part for part in enclosed if part.kind == "deckhouse" and _is_aloft(part, deck)]:
        yield msg(
            "These are stated to be enclosed, and were counted, but seem to be deckhouses on a deck above the freeboard "
            "deck, which should not count (TL 26 B.9.2.6): {parts}.",
            parts=described(aloft),
        )
    if outfit := [part for part in enclosed if part.kind in ("fitting", "fittings", "bulwark")]:
        yield msg(
            "These are stated to be enclosed, and were counted, but seem to be no superstructure, deckhouse, trunk or "
            "hatch (TL 26 B.9.2): {parts}.",
            parts=described(outfit),
        )


def _is_aloft(part: Part, deck: Deck) -> bool:
    low, high = part.shape.bounds
    beneath = np.interp(np.linspace(low[0], high[0], 21), deck.x, deck.freeboard + deck.camber)
    return bool(low[2] > beneath.max() + LOWEST_TIER)
