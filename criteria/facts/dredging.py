"""A dredger's hopper: where it spills, and whether it is loaded as the rules ask (TL, dredgers, B.1.2)."""

from criteria.booklet.model import Booklet
from criteria.booklet.operations import Hopper, Position
from criteria.facts.established import SettledCondition
from criteria.facts.notes import Notes
from criteria.messages import msg

BRIMFUL = 95.0  # %
MORE_THAN_A_TOKEN = 25.0  # %
NEAR_HER_MARK = 0.9  # of its draught, since she arrives without her stores
AT_THE_RIM = 0.1  # m


def hopper_of(booklet: Booklet, hopper: Hopper | None, notes: Notes) -> Hopper | None:
    if hopper is None:
        return None
    if hopper.uneven_discharge and (hopper.cargo != "solid" or hopper.percent == 0):
        message = msg(
            "Only a solid cargo can be discharged unevenly, and this condition has none. The ordinary criteria were "
            "applied."
        )
        notes.contradicted("hopper.uneven_discharge", message)
        hopper = hopper.model_copy(update={"uneven_discharge": False})
    if hopper.uneven_discharge and not _has_openings_in_pairs(booklet):
        message = msg(
            "The uneven discharge was judged to one side only, that of her own list. Her openings differ from side to "
            "side, so the other may be worse."
        )
        notes.assume("hopper.one_side", message)
    return _with_its_rim(booklet, hopper, notes)


def _has_openings_in_pairs(booklet: Booklet) -> bool:
    points = {(round(o.x), round(o.y, 1), round(o.z, 1)) for o in booklet.openings if o.lets_sea_in}
    return all((x, -y, z) in points for x, y, z in points)


def _with_its_rim(booklet: Booklet, hopper: Hopper, notes: Notes) -> Hopper:
    """An open hopper spills over its own rim, whatever edge is stated."""
    box = next((space.box for space in booklet.spaces if space.name == hopper.name), None)
    if box is None:
        return hopper
    side, top = max(map(abs, box.y)), box.z[1]
    if any(abs(point.y) >= side - AT_THE_RIM and point.z <= top + AT_THE_RIM for point in hopper.spill_edge):
        return hopper
    message = msg(
        "The spill-out edge is given above the hopper, or inboard of its sides. The hopper's upper corners were added "
        "to it."
    )
    notes.contradicted("hopper.spill_edge", message)
    corners = [Position(x=x, y=side, z=top) for x in box.x]
    return hopper.model_copy(update={"spill_edge": [*hopper.spill_edge, *corners]})


def is_brimful(condition: SettledCondition) -> bool:
    return condition.hopper is not None and condition.hopper.percent >= BRIMFUL


def is_down_to(condition: SettledCondition, mark: float | None) -> bool:
    """By her cargo. With no mark to go by, only a full hopper counts."""
    if condition.hopper is None or condition.hopper.percent < MORE_THAN_A_TOKEN:
        return False
    if mark is None or condition.level_draught is None:
        return is_brimful(condition)
    return condition.level_draught >= NEAR_HER_MARK * mark
