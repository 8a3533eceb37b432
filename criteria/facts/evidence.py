"""What her hull and her tables can tell, whichever of them the booklet has."""

from typing import Protocol

from criteria.booklet.shapes import Shape


class Evidence(Protocol):
    """Each answer is for even keel, and is None where the booklet cannot give it."""

    hull: Shape | None

    def capacity(self, tank: str) -> float | None: ...

    def displacement_at(self, draught: float) -> float | None: ...

    def draught_at(self, displacement: float) -> float | None: ...

    def waterline_length(self, draught: float) -> float | None: ...


class NoEvidence:
    """For a booklet that is looked at by itself, without being made ready for calculation."""

    hull: Shape | None = None

    def capacity(self, tank: str) -> None:
        return None

    def displacement_at(self, draught: float) -> None:
        return None

    def draught_at(self, displacement: float) -> None:
        return None

    def waterline_length(self, draught: float) -> None:
        return None
