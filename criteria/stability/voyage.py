"""Where in her voyage a condition is, and how she is loaded: as stated, else by what is aboard, else by its name."""

import re

from criteria.booklet.conditions import Condition
from criteria.booklet.model import Booklet
from criteria.phrases import fold
from criteria.result.condition import ConditionResult

STAGES = {
    "arrival": r"\barr(iv|\b)|varis|приход|\b10 ?%|% ?10\b",
    "departure": r"\bdep(art|\b)|kalkis|отход|выход|\b100 ?%|% ?100",
    "port": r"\bin port\b|harbou?r|limanda|в порту",
}
LOADS = {
    "docking": r"\bdocking|dry.?dock|havuz|\bдок",
    "lightship": r"light ?(ship|weight)|bos gemi|порожн",
    "ballast": r"bal+ast|балласт|(no|without) cargo|yuksuz|kargosuz|без груз",
    "full": r"\bfull|homo[gj]en|loaded|tam yuk|полн",
}


def _by_name(patterns: dict[str, str], condition: Condition) -> str | None:
    return next((tag for tag, pattern in patterns.items() if re.search(pattern, fold(condition.name))), None)


def stage_of(booklet: Booklet, condition: Condition) -> str | None:
    """An arrival has about a tenth of her fuel."""
    named = condition.stage or _by_name(STAGES, condition)
    fuel = {space.name for space in booklet.spaces if space.kind == "fuel"}
    shares = [tank.percent for tank in condition.tanks if tank.name in fuel and tank.percent is not None]
    if condition.stage or not shares or named == "port":
        return named
    mean = sum(shares) / len(shares)
    return "arrival" if mean <= 20 else "departure" if mean >= 70 else named


def load_of(booklet: Booklet, condition: Condition, result: ConditionResult, heaviest: float) -> str | None:
    named = condition.load or _by_name(LOADS, condition)
    if condition.load or named == "docking" or len(result.loading) < 2 or not result.displacement:
        return named or ("lightship" if [item.kind for item in result.loading] == ["lightship"] else None)
    cargo_tanks = {space.name for space in booklet.spaces if space.kind == "liquid_cargo"}
    cargo = sum(item.mass for item in result.loading if item.kind == "weight" or item.name in cargo_tanks)
    if named == "ballast" or (cargo < 0.05 * result.displacement and named != "full"):
        return "ballast"
    summer = booklet.vessel.summer_draught
    deep = result.draught >= 0.85 * summer if summer and result.draught else result.displacement >= 0.85 * heaviest
    return "full" if deep else "part"
