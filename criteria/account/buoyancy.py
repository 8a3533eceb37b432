"""What is taken on the booklet's word to keep the sea out, for the surveyor to accept."""

from collections.abc import Iterator

from criteria.booklet.model import Booklet
from criteria.messages import msg, quantity
from criteria.phrases import listing
from criteria.result.scopes import Assumption


def assumed(booklet: Booklet) -> Iterator[Assumption]:
    if booklet.hull is None or (buoyancy := booklet.shapes.buoyancy) is None:
        return
    from criteria.readers.buoyancy import described  # loads the compiled kernel

    hull, parts = booklet.hull, buoyancy.parts
    if enclosed := [part for part in parts if part.enclosed]:
        message = msg(
            "These are taken to be enclosed and weathertight, as the booklet states (TL 26 B.9.2): {parts}.",
            parts=described(enclosed),
        )
        yield Assumption.made("hull.enclosed", message)
    if unstated := [part for part in parts if part.is_in_doubt]:
        message = msg(
            "The figures count these as buoyant, though nobody has stated that they are enclosed: {parts}.",
            parts=described(unstated),
        )
        yield Assumption.made("hull.unstated", message)
    if dry := [part for part in parts if part.kind == "recess" and not part.enclosed]:
        message = msg("No water is taken to gather in these until their rims dip: {parts}.", parts=described(dry))
        yield Assumption.made("hull.recess_dry", message)
    for remark in booklet.shapes.remarks:  # a deck or a transom that the file does not have, or a stray body
        if (remark.code, remark.severity) == ("hull.repaired", "warning"):
            yield Assumption.made("hull.closed", remark.message)
    named = {part.name for part in parts}
    if added := [body.name for body in hull.bodies if not body.deduct and body.name not in named]:
        message = msg(
            "The bodies that the booklet adds to the hull are taken to be buoyant: {names}.", names=listing(added)
        )
        yield Assumption.made("hull.bodies", message)
    if hull.shell_thickness:
        thickness = quantity(1000 * hull.shell_thickness, "mm", 1)
        message = msg(
            "Her shell is taken to stand {thickness} outside the hull's file, as stated.", thickness=thickness
        )
        yield Assumption.made("hull.shell", message)
    if hull.appendage_allowance:
        share = quantity(100 * hull.appendage_allowance, "%", 2)
        message = msg("Her appendages are taken to add {share} to her volume, as stated.", share=share)
        yield Assumption.made("hull.appendages", message)
