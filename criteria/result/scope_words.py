"""The scopes in words: "Intact: pass. Damage: not checked." No verdict is shown without them."""

from collections.abc import Iterable

from criteria.messages import Message, msg, sentences
from criteria.result.scopes import Scope

NAMES = {
    "intact": msg("Intact"),
    "damage": msg("Damage"),
    "load_line": msg("Load line"),
    "standard_conditions": msg("Standard conditions"),
    "lightship": msg("Lightship"),
    "booklet": msg("Booklet's figures"),
    "waves": msg("Waves"),
    "test_conditions": msg("Test conditions"),
    "printed_figures": msg("Printed figures"),
    "ship_data": msg("Ship's data"),
}
OUTCOMES = {
    "pass": msg("pass"),
    "fail": msg("fail"),
    "incomplete": msg("incomplete"),
    "not_checked": msg("not checked"),
    "not_applicable": msg("not applicable"),
}
NOT_RECORDED = msg("This result is from an earlier release, which did not record what was checked and what was not.")


def outcome(scope: str, status: str) -> Message:
    return msg("{scope}: {outcome}.", scope=NAMES[scope], outcome=OUTCOMES[status])


def in_brief(scopes: Iterable[Scope]) -> Message:
    return sentences(*(outcome(each.id, each.status) for each in scopes)) or NOT_RECORDED
