"""What a booklet must hold (TL 26 B.8.4, and Ek 1 of the criteria digest), ticked where its data prove it."""

from criteria.audit.standard_conditions import absent
from criteria.booklet.model import Booklet
from criteria.messages import msg, plural
from criteria.result.condition import ConditionResult
from criteria.result.contents import ContentsItem
from criteria.result.lightship import Inclining

HOLDS = ("dry_cargo", "liquid_cargo", "ro_ro")


def checklist(booklet: Booklet, results: list[ConditionResult], inclining: Inclining | None) -> list[ContentsItem]:
    def given(holds: object, proof: str) -> str | None:
        return proof if holds else None

    vessel, tabled = booklet.vessel, {space.name for space in booklet.spaces if space.table}
    trims = [table.trim for table in booklet.hydrostatics if table.trim in {t.trim for t in booklet.cross_curves}]
    spare = 0.005 * vessel.lpp
    covered = (
        trims
        and results
        and all(r.trim is not None and min(trims) - spare <= r.trim <= max(trims) + spare for r in results)
    )
    holds = [space.name for space in booklet.spaces if space.kind in HOLDS]
    tanks = {tank.name for condition in booklet.conditions for tank in condition.tanks}
    tanks |= {
        s.name
        for s in booklet.spaces
        if s.kind in ("ballast", "fuel", "fresh_water", "lubricating_oil", "other_liquid")
    }
    sounded = {space.name for space in booklet.spaces if space.table and any(row.inertia for row in space.table)}
    judged = results and all(condition.declared and condition.declared.criteria for condition in booklet.conditions)
    items = {
        "1a": (
            msg("Name, type, main dimensions, IMO number and date of keel"),
            given(vessel.imo_number and vessel.keel_laid, msg("All are stated.")),
        ),
        "1b": (msg("Builder and yard number, class, flag, port and registry number"), None),
        "1c": (
            msg("The least draught advised at the forward perpendicular"),
            given(booklet.limits and booklet.limits.draught_forward_min, msg("It is among the limits.")),
        ),
        "2": (msg("How to use the booklet"), None),
        "3": (
            msg("General plans: watertight spaces, closures, vents, flooding angles, deck loads and freeboard"),
            None,
        ),
        "4": (
            msg("Hydrostatics and cross curves over the trims of service"),
            given(
                covered,
                plural(
                    "Both are given at {count} trim, which covers every condition.",
                    "Both are given at {count} trims, which cover every condition.",
                    len(trims),
                ),
            ),
        ),
        "5": (
            msg("Capacity and centre of each cargo space"),
            given(
                holds and tabled >= set(holds),
                plural("Her one cargo space has a table.", "All {count} have tables.", len(holds)),
            ),
        ),
        "6": (
            msg("Sounding tables, with centres and free surface"),
            given(
                tanks and sounded >= tanks, plural("Her one tank has them.", "All {count} tanks have them.", len(tanks))
            ),
        ),
        "7a": (msg("Limits on tank-top load, cargo density and filling"), None),
        "7b": (
            msg("Curves or tables of least GM or greatest KG"),
            given(booklet.limiting_kg and booklet.limiting_kg.declared, msg("They are given, and were compared.")),
        ),
        "8a": (
            msg("The standard loading conditions"),
            given(results and not absent(booklet, results)[1], msg("Each voyage condition of B.2 was found.")),
        ),
        "8b": (msg("A worked example of making a new condition"), None),
        "9": (msg("How the calculations were made, with their assumptions"), None),
        "10": (msg("Precautions against flooding"), None),
        "11": (msg("The use of any cross-flooding fittings"), None),
        "12": (msg("Other guidance for normal and emergency operation"), None),
        "13": (msg("Table of contents and index"), None),
        "14": (
            msg("The inclining report, or a sister's with her own survey, or the method used"),
            given(inclining, msg("The test's readings are given, and were evaluated.")),
        ),
        "15": (msg("Advice on inclining in service"), None),
        "16": (
            msg("The criteria applied, and a summary of her stability"),
            given(judged, msg("Every condition declares its criteria.")),
        ),
        "17": (msg("Restrictions of loading and weather, and a note to keep the list within 1°"), None),
        "18": (msg("The use and limits of anti-rolling and anti-heeling devices"), None),
        "19": (msg("Plans of any permanent ballast"), None),
    }
    return [ContentsItem(clause=f"B.8.4.{key}", title=title, proof=proof) for key, (title, proof) in items.items()]
