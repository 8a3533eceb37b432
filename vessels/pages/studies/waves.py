"""One condition in waves: how she fares in each failure mode, and the plots for a wave of any height."""

from contextlib import suppress
from typing import Any

import numpy as np
from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from criteria.booklet.catalogue import WAVE_RULE_SETS
from criteria.messages import msg
from criteria.rules import library
from criteria.rules.rule import KNOT, Fails, Scratch
from criteria.rules.waves import susceptibility
from criteria.rules.waves.roll_motion import passing
from criteria.stability.curve import Floats
from criteria.stability.unknown import Incomplete, attempt, known, need
from criteria.waves import roll
from criteria.waves.in_waves import InWaves
from criteria.waves.polar import rolls_by_heading
from criteria.waves.study import judge_in_waves, study_of
from vessels.pages.lookup import revision_for
from vessels.pages.studies.damage import checked
from vessels.plots import waves as plots
from vessels.refusals import Conflict
from vessels.services import ships
from vessels.text import waves as tables

CRESTS = 20
RINGS = 14
FREQUENCY_RATIOS = np.linspace(0.5, 4.5, 101)


class WaveForm(forms.Form):
    height = forms.FloatField(required=False, min_value=0, max_value=40)
    speed = forms.FloatField(required=False, min_value=-80, max_value=80)


def waves(request: HttpRequest, pk: int) -> HttpResponse:
    revision = revision_for(request, pk)
    result, ship = checked(revision), ships.ship_of(revision)
    if not (pairs := list(zip(ship.booklet.conditions, result.conditions, strict=False))):
        raise Conflict(msg("The booklet has no loading condition to put on a wave."))
    condition, stored = min(
        pairs, key=lambda pair: (pair[0].name != request.GET.get("condition"), not pair[1].wave_modes)
    )
    sea, sets = InWaves(ship, ship.afloat(condition, ship.loading(condition))), library.all_sets(ship.terms)
    in_check = [each for each in stored.criteria if each.id.startswith(WAVE_RULE_SETS)]
    missing = [sets[name] for name in WAVE_RULE_SETS if not any(each.id.startswith(name) for each in in_check)]
    criteria, modes = judge_in_waves(sea, missing)
    criteria, modes = [*in_check, *criteria], [*stored.wave_modes, *modes]
    by_id, form = {each.id: each for each in criteria}, WaveForm(request.GET)
    form.is_valid()
    study = stored.wave_study
    if missing or study is None:
        study = study_of(sea, [sets[name] for name in WAVE_RULE_SETS], modes)
    said = [each for each in result.findings if condition.name in each.conditions] + sea.afloat.findings
    trusted = [each for each in result.assumptions if condition.name in each.conditions] + sea.afloat.assumptions
    context = {
        "revision": revision,
        "tab": "waves",
        "conditions": [each.name for each, _stored in pairs],
        "condition": condition.name,
        "on_demand": bool(missing),
        "has_hull": sea.has_hull,
        "modes": [(mode, by_id[f"{mode.id}.clears"], sets[mode.id].reading) for mode in modes],
        "criteria": [each for each in criteria if not each.id.startswith("sgisc.")],
        "reading": sets[susceptibility.ABS_2004.id].reading,
        "form": form,
        "notices": {each.message: each for each in said if each.code.startswith("waves.")}.values(),
        "assumptions": {each.id: each for each in trusted if each.id.startswith("waves.")}.values(),
        "tables": tables.all_of(study),
    }
    try:
        _draw(context, sea, form.cleaned_data.get("height"), form.cleaned_data.get("speed"))
    except (Incomplete, Fails) as error:
        context["not_drawn"] = str(error)
    return render(request, "studies/waves.html", context, status=400 if form.errors else 200)


def _held(sea: InWaves, length: float, height: float) -> Floats | None:
    gms = known(attempt(lambda: sea.held_gms(length, height, CRESTS))) if sea.has_hull else None
    return None if gms is None else gms[np.arange(-CRESTS // 2, CRESTS // 2 + 1)]


def _draw(context: dict[str, Any], sea: InWaves, height: float | None, speed: float | None) -> None:
    """Each plot goes into the context as it is made, so that one which cannot be leaves the others."""
    vessel, lpp = sea.afloat.vessel, sea.afloat.vessel.lpp
    if height is None or not sea.has_hull:
        height = known(attempt(lambda: susceptibility.design_height(lpp))) or lpp / 20
    context |= {"height": round(height, 2), "length": lpp}
    crests = np.linspace(0, lpp, CRESTS + 1)
    gms = np.roll(sea.gms(lpp, height, CRESTS), CRESTS // 2)
    context["gm"] = plots.gm_figure(crests, np.r_[gms, gms[0]], need(sea.afloat.gm), _held(sea, lpp, height))
    if sea.has_hull:
        poses = [sea.hull.upright(lpp, height, crest) for crest in crests.tolist()]
        context["hull"] = plots.hull_figure(sea.ship.arrangement.side_view, lpp, height, poses, CRESTS // 2)
    curves = sea.modelled_curves(lpp, height)
    context["gz"] = plots.gz_figure(known(sea.afloat.curve), curves[0], curves[len(curves) // 2])

    rolling, likely = susceptibility.natural_roll(sea, Scratch(None)), 0.0
    with suppress(Fails):  # with a negative mean GM she has no point on the diagram, but she can still be rolled
        point = susceptibility.mathieu(sea, Scratch(None), height)
        context["ince_strutt"], likely = plots.ince_strutt(point), point.speed
    most = vessel.service_speed or max(abs(likely), 10.0)
    speed = float(np.clip(likely, -most, most)) if speed is None else speed
    table, under_way = sea.table(lpp, height), rolling.under_way(KNOT * speed)
    meeting = float(passing(lpp, np.array(KNOT * speed)))
    seconds, angles = roll.history(table, under_way, meeting)
    linear = roll.history(roll.linearised(table), under_way._replace(quadratic=0.0, cubic=0.0), meeting)
    encounters = np.copysign(FREQUENCY_RATIOS * rolling.frequency, meeting)
    rolls = sea.rolls(under_way, lpp, height, encounters, 0 * encounters)
    context |= {
        "speed": round(speed, 1),
        "history": plots.roll_history(seconds, angles, linear),
        "response": plots.response(FREQUENCY_RATIOS, rolls, abs(meeting) / rolling.frequency),
        "largest": np.abs(angles).max(),
    }
    context["capsizes"] = context["largest"] >= sea.table(lpp, height).shape[1] - 1
    knots = (np.arange(RINGS) + 0.5) * most / RINGS
    context["polar"] = plots.polar(knots, rolls_by_heading(sea, rolling, height, knots))
