"""The limit that a program of type 2 prints for a condition, against the approved booklet's curves (TL 26 F.3.2)."""

from collections.abc import Iterator, Sequence

from criteria.audit import tolerances
from criteria.audit.trial import Trial
from criteria.booklet.instrument import PrintedCondition
from criteria.booklet.limit_curves import DeclaredLimit
from criteria.damage.stated import index_curves
from criteria.instrument.figures import Figure, beside
from criteria.messages import msg
from criteria.result.instrument import PrintedFigure
from criteria.rules.damage.limit_curve import by_trim, least_gm
from criteria.stability.unknown import attempt, known, need

NEEDED = msg("The least GM or the highest KG that its limit curve allows")
Curves = Sequence[Sequence[DeclaredLimit]]


def _least_gms(trial: Trial, km: float) -> list[float]:
    """For damage alone, and for all the rules together: a program of type 2 may work by either."""
    booklet, afloat = trial.ship.booklet, trial.afloat

    def read(curves: Curves) -> float:
        return least_gm(curves, need(afloat.draught), need(afloat.trim), afloat.vessel.length, km)

    stated = (by_trim(booklet.damage.limits if booklet.damage else []), index_curves(booklet))
    for_damage = [read(curves) for curves in stated if curves]
    intact = by_trim(booklet.limiting_kg.declared if booklet.limiting_kg else [])
    for_all = known(attempt(lambda: read(intact)))
    found = [max(for_damage)] if for_damage else []
    return found if for_all is None else [*found, max([for_all, *found])]


def compare(printed: PrintedCondition, trial: Trial) -> Iterator[PrintedFigure]:
    afloat = trial.afloat
    km = known(attempt(lambda: need(afloat.gm) + need(afloat.vcg) + need(afloat.free_surface_correction)))
    gms = [] if km is None else known(attempt(lambda: _least_gms(trial, km))) or []
    for name, label, value, approved in (
        ("least_gm", msg("Least GM by the limit curve"), printed.least_gm, gms),
        ("highest_kg", msg("Highest KG by the limit curve"), printed.highest_kg, [(km or 0.0) - gm for gm in gms]),
    ):
        if value is not None:
            figure = Figure(name, label, "m", value, tolerances.VERTICAL)
            nearest = min(approved, key=lambda each: abs(each - figure.value), default=None)
            yield beside(figure, None if nearest is None else figure._replace(value=nearest))
