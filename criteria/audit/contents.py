"""What a booklet must hold (TL 26 B.8.4, and Ek 1 of the criteria digest), ticked where its data prove it."""

from criteria.audit.standard_conditions import absent
from criteria.booklet.model import Booklet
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
            "Name, type, main dimensions, IMO number and date of keel",
            given(vessel.imo_number and vessel.keel_laid, "All are stated."),
        ),
        "1b": ("Builder and yard number, class, flag, port and registry number", None),
        "1c": (
            "The least draught advised at the forward perpendicular",
            given(booklet.limits and booklet.limits.draught_forward_min, "It is among the limits."),
        ),
        "2": ("How to use the booklet", None),
        "3": ("General plans: watertight spaces, closures, vents, flooding angles, deck loads and freeboard", None),
        "4": (
            "Hydrostatics and cross curves over the trims of service",
            given(covered, f"Both are given at {len(trims)} trims, which cover every condition."),
        ),
        "5": (
            "Capacity and centre of each cargo space",
            given(holds and tabled >= set(holds), f"All {len(holds)} have tables."),
        ),
        "6": (
            "Sounding tables, with centres and free surface",
            given(tanks and sounded >= tanks, f"All {len(tanks)} tanks have them."),
        ),
        "7a": ("Limits on tank-top load, cargo density and filling", None),
        "7b": (
            "Curves or tables of least GM or greatest KG",
            given(booklet.limiting_kg and booklet.limiting_kg.declared, "They are given, and were compared."),
        ),
        "8a": (
            "The standard loading conditions",
            given(results and not absent(booklet, results)[1], "Each voyage condition of B.2 was found."),
        ),
        "8b": ("A worked example of making a new condition", None),
        "9": ("How the calculations were made, with their assumptions", None),
        "10": ("Precautions against flooding", None),
        "11": ("The use of any cross-flooding fittings", None),
        "12": ("Other guidance for normal and emergency operation", None),
        "13": ("Table of contents and index", None),
        "14": (
            "The inclining report, or a sister's with her own survey, or the method used",
            given(inclining, "The test's readings are given, and were evaluated."),
        ),
        "15": ("Advice on inclining in service", None),
        "16": (
            "The criteria applied, and a summary of her stability",
            given(judged, "Every condition declares its criteria."),
        ),
        "17": ("Restrictions of loading and weather, and a note to keep the list within 1°", None),
        "18": ("The use and limits of anti-rolling and anti-heeling devices", None),
        "19": ("Plans of any permanent ballast", None),
    }
    return [ContentsItem(clause=f"B.8.4.{key}", title=title, proof=proof) for key, (title, proof) in items.items()]
