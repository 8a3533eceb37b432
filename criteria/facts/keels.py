"""Her bilge keels, from their area and from their length and breadth."""

from criteria.booklet.vessel import Vessel
from criteria.facts.notes import Notes
from criteria.messages import msg, quantity

ROUNDING = 1.02


def bilge_keels(vessel: Vessel, notes: Notes) -> dict[str, float | None]:
    """The vessel's fields to put right. An area larger than the keels' own may hold a bar keel, and stands."""
    length, breadth, area = vessel.bilge_keel_length, vessel.bilge_keel_breadth, vessel.bilge_keel_area
    if length is None or breadth is None:
        return {}
    if length > vessel.lpp or breadth > vessel.breadth / 5:
        message = msg(
            "She cannot have bilge keels {length} long and {breadth} broad. Give one keel's size, in metres. They were "
            "left out.",
            length=quantity(length, "m", 1),
            breadth=quantity(breadth, "m", 2),
        )
        notes.implausible("bilge_keel_length", message)
        return {"bilge_keel_length": None, "bilge_keel_breadth": None}
    if area is None:
        return {"bilge_keel_area": 2 * length * breadth}
    if 2 * length * breadth <= ROUNDING * area:
        return {}
    message = msg(
        "Her bilge keels' length and breadth give {found}, and their area is stated as {stated}. The smaller was used.",
        found=quantity(2 * length * breadth, "m²"),
        stated=quantity(area, "m²"),
    )
    notes.contradicted("bilge_keel_area", message)
    return {"bilge_keel_breadth": area / (2 * length)}
