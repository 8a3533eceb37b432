"""A ship afloat, written up as one condition of a result."""

import math

import numpy as np

from criteria.audit.trial import Trial
from criteria.damage.outcome import DamageOutcome
from criteria.messages import msg
from criteria.result.condition import ConditionResult, Draught
from criteria.result.criterion import Criterion, Curve
from criteria.rules import library
from criteria.stability.afloat import Afloat
from criteria.stability.curve import GZCurve, whole_degrees
from criteria.stability.from_declared import UPRIGHT_VALUES
from criteria.stability.loading import Loading
from criteria.stability.ship import Ship
from criteria.stability.unknown import Unknown, known
from criteria.waves.in_waves import InWaves
from criteria.waves.study import judge_in_waves, study_of

LAST_DRAUGHT = 80.0  # degrees


def with_studies(
    result: ConditionResult, ship: Ship, afloat: Afloat, damage: DamageOutcome, advisory: bool = True
) -> ConditionResult:
    in_waves = library.selected(ship.facts, afloat.condition, ship.terms, "waves")
    wanted = [each for each in in_waves if advisory or each.mandatory]
    judged, result.wave_modes = judge_in_waves(sea := InWaves(ship, afloat), wanted)
    result.wave_study = study_of(sea, wanted, result.wave_modes) if wanted and advisory else None
    result.criteria = [*result.criteria, *damage.criteria(afloat), *judged]
    result.damage = damage.cases(result.name)
    return result


def with_declared(trial: Trial) -> ConditionResult:
    result = describe(trial.afloat, trial.loading, trial.criteria)
    result.comparisons = trial.comparisons
    if (stated := trial.condition.declared) and stated.gz:
        result.declared_gz = Curve(heel=stated.gz.heel, lever=stated.gz.lever)
    return result


def describe(afloat: Afloat, loading: Loading | Unknown | None, criteria: list[Criterion]) -> ConditionResult:
    values = {name: known(getattr(afloat, name)) for name in (*UPRIGHT_VALUES, "downflooding_angle", "deck_edge_angle")}
    result = ConditionResult(
        name=afloat.condition.name,
        basis=afloat.basis,
        heel=afloat.heel,
        side=afloat.side,
        steps=afloat.steps,
        loading=list(loading.items) if isinstance(loading, Loading) else [],
        criteria=criteria,
        downflooding_opening=afloat.downflooding_opening,
        clearances=afloat.clearances,
        hydrostatics=afloat.hydrostatics,
        **{name: value for name, value in values.items() if value is not None and math.isfinite(value)},
    )
    if result.draught is not None and result.trim is not None:
        draught, trim, lpp = result.draught, result.trim, afloat.vessel.lpp
        aft = Draught(name=msg("Aft perpendicular"), x=0, draught=draught + trim / 2)
        forward = Draught(name=msg("Forward perpendicular"), x=lpp, draught=draught - trim / 2)
        result.draughts = [aft, forward, *afloat.draughts]
    if curve := known(afloat.curve):
        result.gz = _sampled(curve, 0, curve.last)
        if afloat.heeled:
            angles, heel = afloat.heeled[0], [angle for angle in result.gz.heel if angle <= LAST_DRAUGHT]
            result.gz_draught, result.gz_trim = (
                (np.interp(heel, angles, values).round(3) + 0.0).tolist() for values in afloat.heeled[1:]
            )
        furthest = curve.first if afloat.other_side else max(curve.first, -60)
        result.gz_windward = _sampled(curve, furthest, 0) if curve.first < 0 else None
    return result


def _sampled(curve: GZCurve, first: float, last: float) -> Curve:
    heel = whole_degrees(first, last)
    return Curve(heel=heel.tolist(), lever=(curve.levers(heel).round(9) + 0.0).tolist())
