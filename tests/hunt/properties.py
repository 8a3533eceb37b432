"""What must hold of every ship. Each function yields a line for each breach that it finds."""

from fnmatch import fnmatch
from itertools import pairwise

import criteria
from tests.hunt.changes import all_changes, changed, place_of

# The true exceptions: changes that make her another ship, where nothing else in the booklet can tell.
ANOTHER_SHIP = {
    "what is aboard": "conditions.weights* conditions.tanks* conditions.icing* conditions.timber conditions.hopper* *.tcg",
    "her cargo and her work": (
        "conditions.passengers conditions.grain conditions.towing* conditions.escort conditions.anchor_handling "
        "conditions.fishing_gear* "
        "conditions.lifting* conditions.high_speed* conditions.dock* conditions.wind conditions.timber.stow"
    ),
    "what she is built as": "vessel.type spaces.kind openings.kind",
    "the frame and the method": "conventions* water_density free_surface_method",
}
# Criteria that a higher G can truly help: she rolls more slowly, or heels less far inwards in a turn.
HELPED_BY_A_HIGHER_G = ("is2008.weather.area_ratio", "*.turning_*", "is2008.lifting.loss_of_load*", "*.angle_of_max_gz")
# Where GZ vanishes before 40°, flooding sooner cuts a stretch below the axis out of these.
HELPED_BY_A_LOWER_OPENING = ("*.area_0_40", "*.area_30_40")
# Due once her TCG counts as counter-ballast, which beside a light load is a matter of a millimetre or two.
DUE_BY_HER_TCG = "is2008.lifting.loss_of_load*"
# These come and go with any change, and tell the surveyor nothing of what was changed.
INCIDENTAL = ("margin.thin", "weather.outside_range", "condition.advised", "condition.missing", "credit.not_granted")
FAR = 0.06  # of its limit


def _said(result):
    findings = {
        (f.code, f.quantity, name) for f in result.findings if f.code not in INCIDENTAL for name in f.conditions or [""]
    }
    return findings | {(a.id, None, name) for a in result.assumptions for name in a.conditions or [""]}


def _is_new(said, before, names):
    """A condition that is only renamed brings nothing new."""
    return said not in before and (said[2] in names or all(said[:2] != old[:2] for old in before))


def _criteria(result):
    return {
        (index, each.id): each for index, c in enumerate(result.conditions) for each in c.criteria if each.mandatory
    }


def nothing_passes_in_silence(ship, most=None):
    data = ship.booklet(ship.failing_kg)
    before, patterns = ship.assess(data), " ".join(ANOTHER_SHIP.values()).split()
    changes = [each for each in all_changes(data) if not any(fnmatch(place_of(each[0][0]), p) for p in patterns)]
    names = {"", *(condition.name for condition in before.conditions)}
    for paths, value in ship.chance.sample(changes, min(most or len(changes), len(changes))):
        try:
            after = ship.assess(changed(data, paths, value))
        except criteria.BookletError:
            continue
        is_news = any(_is_new(said, _said(before), names) for said in _said(after))
        if before.verdict != "pass" and after.verdict == "pass" and not is_news:
            yield f"{paths} {'removed' if value is None else f'set to {value}'} turns a {before.verdict} into a pass"


def _helped(before, after, spared=()):
    earlier = _criteria(before)
    for key, now in _criteria(after).items():
        was = earlier.get(key)
        if was and was.status == "fail" and now.status == "pass" and not any(fnmatch(now.id, p) for p in spared):
            yield f"{now.id} fails at {was.attained} and then passes at {now.attained}"


def a_higher_g_never_helps(ship):
    results = [ship.assess(ship.booklet(ship.failing_kg + rise)) for rise in (0, 0.05, 0.3, 1)]
    for lower, higher in pairwise(results):
        yield from (f"with G higher, {line}" for line in _helped(lower, higher, HELPED_BY_A_HIGHER_G))
        if lower.verdict != "pass" and higher.verdict == "pass":
            yield "with G higher, she passes"


def a_lower_opening_never_helps(ship):
    y, z = ship.vent
    heights = [z, 0.9 * z, (z + 2 * ship.draught) / 3, ship.draught + 0.3]
    results = [ship.assess(ship.booklet(ship.failing_kg, vent=(y, height))) for height in heights]
    capsizes_early = any(each.gz and each.gz.lever[40] < 0 for each in results[0].conditions)
    spared = HELPED_BY_A_LOWER_OPENING if capsizes_early else ()
    for higher, lower in pairwise(results):
        yield from (f"with her vents lower, {line}" for line in _helped(higher, lower, spared))


def _disagreements(first, second):
    """Only where the first is far from its limit, or has no value."""
    others = _criteria(second)
    for key, one in _criteria(first).items():
        other = others[key]
        shares = [abs(each.margin_share) for each in (one, other) if each.margin_share is not None]
        if {one.status, other.status} == {"pass", "not_applicable"} and fnmatch(one.id, DUE_BY_HER_TCG):
            continue
        if one.status != other.status and min(shares, default=1) > FAR:
            yield f"{one.id} is " + ", and ".join(f"{c.status} at {c.attained} ({c.reason})" for c in (one, other))


def a_millimetre_of_tcg_changes_nothing(ship):
    upright = ship.assess(ship.booklet(ship.failing_kg - 0.2, tcg=0))
    for tcg in (0.001, -0.001):
        listed = ship.assess(ship.booklet(ship.failing_kg - 0.2, tcg=tcg))
        yield from (f"upright and with a TCG of {tcg} m, {line}" for line in _disagreements(upright, listed))


def the_bases_agree(ship):
    first, *others = (ship.assess(ship.booklet(ship.failing_kg - 0.2, basis)) for basis in ship.trade.bases)
    for basis, other in zip(ship.trade.bases[1:], others, strict=True):
        yield from (f"from the hull and from {basis}, {line}" for line in _disagreements(first, other))
        for ours, theirs in zip(first.conditions, other.conditions, strict=True):
            levers = zip(ours.gz.lever[:61], theirs.gz.lever[:61], strict=False)
            if abs(ours.gm - theirs.gm) > 0.005 or max(abs(a - b) for a, b in levers) > 0.01:
                yield f"from the hull and from {basis}, GM or GZ differs in {ours.name}"


def on_the_limit_she_just_meets_the_criteria(ship):
    """Her arrival alone, against the limit that names it."""
    basis, kg = "hull" if ship.basis == "declared" else ship.basis, ship.failing_kg

    def arrival(kg, **more):
        data = ship.booklet(kg, basis)
        data["conditions"][1]["tanks"] = []  # the roll formula takes the solid KG, and a limit knows only the fluid one
        return ship.assess(data | {"conditions": data["conditions"][1:]} | more)

    [found] = arrival(kg).conditions
    grid = {"draughts": [found.draught], "trims": [found.trim], "condition": found.name}
    [limit] = arrival(kg, limiting_kg=grid).limiting_kg
    if limit.kg is None:
        if any(arrival(share * kg).meets_criteria == "pass" for share in (0.6, 0.8, 0.95)):
            yield f"she has no limit, though she can pass: {limit.reason}"
        return
    share = 0.98 * ship.mass / found.displacement  # of her weight, that moves with `kg`
    on_it = kg + (limit.kg - found.vcg - found.free_surface_correction) / share
    for rise, wanted in ((-0.001, True), (0.02, False)):
        if (arrival(on_it + rise / share).meets_criteria == "pass") != wanted:
            yield f"{rise:+} m from her limit of {limit.kg} m ({limit.criterion}), she {'fails' if wanted else 'passes'}"


def everything_due_is_accounted_for(ship):
    result = ship.assess(ship.booklet(ship.failing_kg))
    accounted = {(entry.condition, entry.rule_set) for entry in result.due}
    for condition in result.conditions:
        judged = {each.id.rpartition(".")[0] for each in condition.criteria}
        if ship.rule_set not in judged or any((condition.name, name) not in accounted for name in judged):
            yield f"{condition.name} is judged by {judged}, and the ledger has {accounted}"


PROPERTIES = (
    nothing_passes_in_silence,
    a_higher_g_never_helps,
    a_lower_opening_never_helps,
    a_millimetre_of_tcg_changes_nothing,
    the_bases_agree,
    on_the_limit_she_just_meets_the_criteria,
    everything_due_is_accounted_for,
)
