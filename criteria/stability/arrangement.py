"""A booklet's hull and spaces as solids, each made when it is first needed."""

from collections.abc import Callable, Iterable
from functools import cached_property

from criteria.booklet.errors import BookletError, Problem
from criteria.booklet.model import Booklet
from criteria.booklet.shapes import Part, Shape
from criteria.booklet.spaces import Box
from criteria.facts.deck_edge import deck_edge_of
from criteria.facts.notes import Notes
from criteria.geometry import outline
from criteria.geometry.clip import block, tidied, within
from criteria.geometry.floating import Forest
from criteria.geometry.solid import Solid
from criteria.geometry.tree import Array
from criteria.messages import msg

LIQUIDS = ("ballast", "fuel", "fresh_water", "lubricating_oil", "other_liquid", "liquid_cargo")


class Arrangement:
    def __init__(self, booklet: Booklet, deck_edge: Callable[[], Array] | None = None) -> None:
        """`deck_edge` gives that which is already settled."""
        self._deck_edge = deck_edge or (lambda: deck_edge_of(booklet, booklet.shapes.hull, Notes()))
        self.booklet, self.shapes = booklet, booklet.shapes
        self.boxes = {space.name: space.box for space in booklet.spaces if space.box and self.shapes.hull}
        self._solids: dict[str, Solid] = {}
        self._forest: Forest | None = None

    @cached_property
    def hull(self) -> Solid:
        assert self.shapes.hull is not None
        return Solid(self.shapes.hull)

    @property
    def drawn(self) -> Shape:
        """Moulded, with every body on her deck, buoyant or not."""
        return self.shapes.buoyancy.drawn if self.shapes.buoyancy else self.hull.shape

    @property
    def parts(self) -> list[Part]:
        return self.shapes.buoyancy.parts if self.shapes.buoyancy else []

    def has_shape(self, name: str) -> bool:
        return name in self.boxes or name in self.shapes.spaces

    def space(self, name: str) -> Solid:
        if name not in self._solids:
            box = self.boxes.get(name)
            shape = self._cut_to_her(name, box) if box else self.shapes.spaces[name]
            if shape.volume < 1e-6:
                place = f"spaces[{[space.name for space in self.booklet.spaces].index(name)}]"
                raise BookletError(
                    [
                        Problem(
                            place,
                            msg(
                                'No part of "{name}" lies inside the hull. Check its limits and their axes.', name=name
                            ),
                        )
                    ]
                )
            # Where two threads make one at once, both must go on with the same.
            self._solids.setdefault(name, Solid(shape, self.hull.origin if self.shapes.hull else None))
        return self._solids[name]

    def _cut_to_her(self, name: str, box: Box) -> Shape:
        """A tank holds as much in an open deckhouse as in a closed one. A dry space matters for its buoyancy alone."""
        is_tank = any(space.name == name and space.kind in LIQUIDS for space in self.booklet.spaces)
        if self.shapes.buoyancy and not is_tank:
            shape = within(self.shapes.buoyancy.moulded, *box.corners)
            if shape.volume > 1e-3 * block(*box.corners).volume:
                return tidied(shape, *box.corners)
        return tidied(within(self.drawn, *box.corners), *box.corners)

    def beyond_hull(self, box: Box) -> Solid:
        inside = within(self.hull.shape, *box.corners)
        return Solid(Shape.joined([block(*box.corners), Shape(inside.triangles, -inside.factors)]), self.hull.origin)

    def forest(self, names: Iterable[str] = ()) -> Forest:
        """One that holds at least these spaces."""
        forest, wanted = self._forest, [self.space(name) for name in names]
        if forest is None or any(solid not in forest.roots for solid in wanted):
            forest = self._forest = Forest(self.hull, list(self._solids.values()) if wanted else ())
        return forest

    @cached_property
    def deck_edge(self) -> Array:
        return self._deck_edge()

    @cached_property
    def side_view(self) -> list[tuple[float, float]]:
        return outline.side_view(self.drawn)
