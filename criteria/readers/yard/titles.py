"""Whether a line with no label reads as the name of a tank or of a condition."""

import re

from criteria.phrases import fold
from criteria.readers.yard.tanks import SPACE_KINDS

OF_A_CONDITION = re.compile(
    r"depart|arriv|\b(dep|arr)\b|ballast|\bload(ed)?\b|\b(cond(ition)?|case|lc|load ?case)(\W{0,2}(no\W*)?[0-9]| [a-z]\b)"
    r"|homogen|docking|light ?ship|mid.?voyage|kalkis|varis|yuklu|balast|отправлен|отход|прибыт|приход|abfahrt|ankunft"
    r"|salida|llegada|vertrek|aankomst"
)
OF_A_TANK = re.compile("|".join([*SPACE_KINDS.values(), r"\b(tank|tk|танк|цистерна)\b"]))
OF_THE_PAPER = re.compile(
    r"\b(prepared|printed|exported|generated|created|checked|approved|drawn|issued)\b|\brev(ision)?\b\W*\w{1,2}\b|copyright|©"
    r"|confidential|preliminary|\bbooklet\b|shipyard|tersane|hazirlayan|\b(ltd|gmbh|inc)\b|^m[/.]?[vt]\b"
    r"|^[#`]|\breport$|^(notes?|source|date|project|(all )?(units|dimensions|values))\b"
)


def is_like_a_name(text: str, kind: str) -> bool:
    words = OF_A_TANK if kind == "soundings" else OF_A_CONDITION
    return bool(words.search(fold(text).replace("_", " ")))


def is_of_the_paper(text: str) -> bool:
    return bool(OF_THE_PAPER.search(fold(text)))
