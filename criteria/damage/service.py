"""The ship at a draught, trim and KG, where no loading condition says what is aboard."""

from collections.abc import Sequence

from criteria.booklet.conditions import Condition
from criteria.damage.layout import Layout
from criteria.facts.damage import crowd_in
from criteria.result.condition import LoadItem
from criteria.stability.afloat import Afloat
from criteria.stability.hydrostatics import at_draught
from criteria.stability.loading import Loading
from criteria.stability.ship import Recalculation
from criteria.stability.unknown import attempt


class Service:
    def __init__(self, layout: Layout, condition: Condition, draught: float, trim: float, moment: float = 0.0) -> None:
        """`moment` is Δ·TCG, for a list that her loading never takes out."""
        self.moment, ship = moment, layout.ship
        condition = condition.model_copy(update={"passengers": crowd_in(ship.facts, condition)})
        booklet, self.lpp = layout.booklet, layout.vessel.lpp
        self.upright = at_draught(layout.arrangement.hull, draught, trim, self.lpp, booklet.water_density)
        self.intact = intact = Afloat(layout.vessel, condition, booklet.water_density, "hull", terms=layout.ship.terms)
        intact.draught, intact.trim, intact.displacement = draught, trim, self.upright.displacement
        intact.facts, intact.source = ship.facts, Recalculation(ship, condition, None)
        intact.windage = attempt(lambda: ship.windage(intact))

    def loading(self, kg: float, tanks: Sequence[LoadItem] = ()) -> Loading:
        """`kg` is fluid, so the tanks have no free surface of their own."""
        upright = self.upright
        centre = {"lcg": upright.lcb + (kg - upright.vcb) * upright.trim / self.lpp, "vcg": kg}
        centre["tcg"] = upright.tcb + self.moment / upright.displacement
        mass = upright.displacement - sum(tank.mass for tank in tanks)
        rest = {
            lever: (upright.displacement * whole - sum(tank.mass * getattr(tank, lever) for tank in tanks)) / mass
            for lever, whole in centre.items()
        }
        solid = (tank.model_copy(update={"fsm": 0.0}) for tank in tanks)
        return Loading((LoadItem(name="Ship", kind="weight", mass=mass, **rest), *solid))
