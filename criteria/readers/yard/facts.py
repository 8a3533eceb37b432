"""What the text around the tables says: particulars, a table's trim, a tank's or a condition's name, printed results."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from criteria.phrases import fold
from criteria.readers.cells import Mark, Printed, around
from criteria.readers.numbers import FORMULA_ERROR, why_no_number
from criteria.readers.yard.figures import signed
from criteria.readers.yard.vocabulary import (
    LIGHTSHIP,
    OTHERWISE,
    fits,
    has_strange_unit,
    meaning,
    result_meaning,
    scale_of,
    unit_in,
    unit_of,
)

VALUE = re.compile(
    r"(?P<figure>(?:[-−–+] ?)?(?:[0-9]+(?:[.,'\u00a0\u202f ][0-9]{3}(?![0-9]))*(?:[.,][0-9]+)?|\.[0-9]+))\s*(?P<rest>.*)"
)
PAIR = re.compile(
    r"([^\W\d][^:=0-9]*?)\s*(?:[:=@]\s*|\s+)"
    r"((?:[-−–+] ?)?\.?[0-9][0-9.,]*(?:(?!\s\s|[,;]\s)[^:=])*?)(?=\s\s|[,;]\s|\s+[^\s\d]+\s*[:=]|$)"
)
NAMES = {
    "condition": r"(load(ing)? ?(condition|case)|condition|yukleme durumu|durum|(случаи?|вариант) [зн]агрузки"
    r"|наименование теста|ladefall|cas de chargement|condizione di carico"
    r"|(condicion|situacion|condicao) de carga|beladingstoestand|stan za[lł]adowania)",
    "code": r"(compartment|tank) (ident|code|id)",
    "tank": r"((sounding table|tank calibrations?)( of| for)?( tank)?|tank( name| adi)?|compartment( descr\w*| name)?"
    r"|iskandil tablosu|tanque|cisterna|zbiornik|цистерна|танк)",
    "vessel": r"((vessel|ship)(.s)?( name)?|name of (vessel|ship)|gemi( adi)?|судно)",
}
NUMBERED = re.compile(rf"{NAMES['condition']} ?(?P<number>(no\.?|nr\.?|№|#)? ?[a-z]{{0,3}}[0-9]+[a-z]?\b)")
# Words that give a direction: by the stern, to starboard and aft are +1, −1 and −1 in turn.
TOWARDS = {
    "trim": {r"stern|aft|kic|корм|achterl|heckl|^a$": 1, r"bow|head|f(or)?w|\bbas|нос|vorl|kopfl|^f$": -1},
    "heel": {r"st(ar)?b|sancak|прав|^sb?$": 1, r"port|iskele|лев|^ps?$": -1},
    "tcg": {r"port|iskele|лев|^ps?$": 1, r"st(ar)?b|sancak|прав|^sb?$": -1},
    "lcg": {r"^(f|fwd|forward)$": 1, r"^(a|aft)( of (mid|ms)\w*)?$": -1},
}
LEGEND = re.compile(r"(?P<plus>\+|positive)|(?<!\w)[-−]ve|negative")
OVER_HER_LENGTH = re.compile(r"(?i)(\b(?:aft|fwd) +[0-9]+\.[0-9]+)/[0-9]+\.[0-9]+")
LEADING_SIDE = re.compile(
    r"(?i)(?:^|(?<=[:=] ))(?P<side>aft|fwd|port|stbd) +(?P<figure>[0-9]+[.,][0-9]+)(?P<unit> ?(?:deg|m|ft|°)(?!\w)|)\.?"
)
LETTER_FIRST = re.compile(r"(?<=[0-9])([faps]) (m|ft|deg)\b")
TRAILING_TRIM = re.compile(r"(?i)(?<![\w.,])([-−]?[0-9]+(?:[.,][0-9]+)? ?(?:m|cm|ft)) trim\b(?!\W*[0-9])")
FEET = re.compile(
    r"""(?P<feet>[0-9]+(?:\.[0-9]+)?) ?(?:['′’]|ft\b\.?)[ -]*(?:(?P<inches>[0-9]+(?:\.[0-9]+)?) ?(?:["″”]|''|in\b))?(?![0-9])"""
)
CONTINUED = re.compile(
    r"(?i)[\s,:–-]+[(\[]?(continued|cont['’]?d|cont|devam[ıi]?|suite|fortsetzung|forts|continuaci[oó]n|segue|vervolg"
    r"|продолжение|(page|sheet|sayfa) [0-9]+( ?(of|/) ?[0-9]+)?|(?<=[(\[])[0-9] ?(of|/) ?[0-9](?=[)\]]))\.?[)\]]?\s*$"
)
PLAIN_TONS = re.compile(r"(?<!metric )(?<!long )(?<!short )(?<![a-z])tons?\b")
FREE_SURFACE = re.compile(r"free.?surf|serbest yuzey|свободн\w+ поверхн|virtual rise|^(fse|gg[o0v1]|dgm)$")
PRIMED_KG = re.compile(r"(kg|vcg) ?['′’o0]")
SIGNED = ("trim", "heel", "tcg", "lcg", "gm", "gm_corrected")


class Fact(NamedTuple):
    field: str
    value: float | str
    has_direction: bool = False
    """Whether its sign is already the standard one."""
    mark: Mark | None = None
    dash: str = ""
    """The words, where a dash that stands apart may be a minus or may only lead to the figure."""
    row: int = 0
    """Its index in the sheet."""
    has_unit: bool = True
    """Plain "tons" are none."""


def facts_in(cells: list[str], mark: str | None) -> Iterator[Fact]:
    """Raises ValueError for a figure that is in doubt."""
    cells = [_in_usual_order(cell) for cell in cells]
    line = CONTINUED.sub("", "  ".join(cells))
    label, parted, rest = [*re.split(r"(\s*:\s*|\s\s+|\s+[-–]+\s+)", line, maxsplit=1), "", ""][:3]
    rest = rest.lstrip(": ")
    if meaning(label)[0] and FORMULA_ERROR.fullmatch(value := rest.split(" ")[0]):
        raise ValueError(why_no_number(value))
    if (numbered := NUMBERED.match(fold(line))) and len(fold(line)) == len(line):
        # Two conditions may differ only in their numbers.
        name = re.split(r"\s\s+(?=\S+\W{0,2}[0-9])", line[numbered.start("number") :].strip())[0]
        is_bare = len(name) <= len(numbered["number"].strip()) + 1
        yield Fact(
            "condition", " ".join((line[: numbered.end()] if is_bare else name).split())[:200], mark=around(cells)
        )
        return
    for name, pattern in NAMES.items():
        if parted and rest and re.fullmatch(rf"{pattern}( (no\.? ?)?[0-9]+)?", fold(label)):
            if len(cells) < 3 or ":" in parted or not any(meaning(cell)[0] for cell in cells[1:]):  # not headings
                yield Fact(name, re.split(r"\s\s", rest)[0][:200], mark=around(cells))
            return
    if meaning(label)[0] in ("keel_laid", "imo_number") and re.search(r"[0-9]", rest):
        yield Fact(meaning(label)[0], rest.split("  ")[0])
        return
    if re.search(r"even keel|level trim|trimsiz|gleichlastig|ровныи киль", fold(line)) and not re.search(
        r"[1-9]", line
    ):
        yield Fact("trim", 0.0, True)
        return
    if re.search(r"\b(no|zero) trim\b|\btrim\W+zero\b", fold(line)):
        yield Fact("trim", 0.0, True)
    for words, stated, cell in _pairs(cells):
        if fact := _fact(words.strip(), stated.strip(), mark):
            yield fact._replace(mark=around([cell] if cell else cells), has_unit=_has_unit(words, stated))


def _has_unit(words: str, stated: str) -> bool:
    if PLAIN_TONS.search(fold(f"{words} {stated}")):
        return False
    rest = found["rest"].strip(" ().,;") if (found := VALUE.fullmatch(stated.strip())) else ""
    own = unit_of(re.split(r"[\s,;]", rest)[0]) or unit_of(" ".join(rest.split()[:2]))
    return bool(own or _meant(words.strip().removesuffix(" ="))[1])


def _in_usual_order(cell: str) -> str:
    """Label, figure, unit, direction: of "Trim: Aft 0.5/78.0", which is over her length, and of "0.5 m trim aft"."""
    text = LEADING_SIDE.sub(r"\g<figure>\g<unit> \g<side>", OVER_HER_LENGTH.sub(r"\1", cell))
    text = TRAILING_TRIM.sub(r" trim = \1", FEET.sub(_in_feet, text))
    text = LETTER_FIRST.sub(r" \2 \1", text)
    if text == cell:
        return cell
    return Printed(text, cell.mark) if isinstance(cell, Printed) else text


def _in_feet(found: re.Match[str]) -> str:
    if not found["inches"] and ("ft" in found[0] or "°" in found.string):  # or minutes of arc
        return found[0]
    return f"{float(found['feet']) + float(found['inches'] or 0) / 12:.4f} ft "


def _pairs(cells: list[str]) -> Iterator[tuple[str, str, str | None]]:
    """A label and its figure: in cells of their own, with the unit on either side, or else in running text."""
    shape = "".join(map(_shape, cells))
    shape = "w" + shape[1:] if shape[:1] == "u" else shape  # "T" and "M" are labels here
    if "f" in shape and not any(re.search(r"[:=].*[0-9]", cell) for cell in cells):
        # A label with two figures, such as a limit and a value, does not say which is hers.
        for pair in re.finditer(r"wu*f(?![uf]*f)u*", shape):
            at = pair.start() + pair[0].index("f")
            # A letter after a name is its symbol: the D of "Depth" is no draught.
            is_symbol = shape[: pair.start()].endswith("w") and re.fullmatch("[A-Za-z]", cells[pair.start()])
            words = " ".join(cell.rstrip(":= ") for cell in cells[pair.start() - bool(is_symbol) : at])
            is_labelled = cells[at - 1].rstrip()[-1:] in ":=" or not re.match(r"[-−–] ", cells[at])
            yield words + (" =" if is_labelled else ""), " ".join(cells[at : pair.end()]), cells[at]
        return
    line = re.sub(r"\s*([:=@])\s+", r"\1 ", re.sub(r"\.{3,}", " ", "  ".join(cells)[:500]))
    for pair in PAIR.finditer(line):
        is_labelled = bool(re.search(r"[:=@]", line[pair.end(1) : pair.start(2)]))
        yield pair[1] + (" =" if is_labelled else ""), pair[2], None


def _shape(cell: str) -> str:
    """A figure, a word, or a unit or the like. "KG" in capitals is no kilogram."""
    if VALUE.fullmatch(cell):
        return "f"
    return "u" if (unit_of(cell) and cell != "KG") or _is_direction(cell) or cell in ":=" else "w"


def _is_direction(cell: str) -> bool:
    text = fold(cell)
    towards = any(re.search(pattern, text) for patterns in TOWARDS.values() for pattern in patterns)
    return towards and len(text) < 30 and not meaning(cell)[0] and not re.search(r"dra(ft|ught)|trim", text)


def _meant(words: str) -> tuple[str, str]:
    if LIGHTSHIP.search(fold(words)) and re.search(r"\sKG\b", words):
        words = words.replace("KG", "VCG")
    if PRIMED_KG.fullmatch(fold(words).strip()):
        return "vcg_fluid", ""
    for label in (words, re.split(r"[;(]|--|, |\.  ", words)[-1]):
        if (found := meaning(label.strip(" .@-–")))[0]:
            return found
    text = fold(words)
    if LIGHTSHIP.search(text) and (found := meaning(LIGHTSHIP.sub("", text).strip(" ,-–")))[0] in ("lcg", "tcg", "vcg"):
        return f"lightship_{found[0]}", found[1]
    if re.search(r"\b(trim|дифферент)\W*$", text) and not re.search(OTHERWISE["trim"], text):
        return "trim", ""  # "Hydrostatics at trim 1.0 m"
    found = result_meaning(words)
    return found if found[0] else _of_free_surface(words)


def _of_free_surface(words: str) -> tuple[str, str]:
    """It is worded in many ways, and left out it would flatter her."""
    text, unit = fold(words), unit_in(words)
    if (
        len(text) > 60
        or not FREE_SURFACE.search(text)
        or re.search(r"\b(no|not|without|excl\w*|before|long\w*)\b", text)
    ):
        return "", ""
    if corrected := re.match(r"(gmt?|kg|vcg)\b.*\b(corrected|with|incl\w*|after)\b", text):
        return "gm_corrected" if corrected[1].startswith("gm") else "vcg_fluid", "" if unit == "kg" else unit
    if "mom" in text:
        return "fsm", unit
    is_correction = re.search(r"corr|adjust|effect|loss|rise|reduc|etki|duzelt|поправ|^\w+$", text)
    return ("free_surface_correction", unit) if is_correction else ("", "")


def _fact(words: str, stated: str, mark: str | None) -> Fact | None:
    is_labelled, words = words.endswith("="), words.removesuffix(" =")
    (field, unit), found = _meant(words), VALUE.fullmatch(stated)
    if not field or not found or (field == "imo_number" and len(found["figure"]) < 7):  # "GM (IMO): 0.15"
        return None
    after = fold(found["rest"]).strip(" ().,;")
    first = re.split(r"[\s,;]", found["rest"].strip(" ().,;"))[0]
    own = unit_of(" ".join(after.split()[:2])) if re.match(r"(long|short|metric) ton", after) else None
    own = own or unit_of(first) or ("kn" if first == "kn" else None)
    said, unit = (after.partition(" ")[2], own) if own else (after, unit)
    if has_strange_unit(f"{words} ({first})"):
        return None
    if field == "free_surface_correction" and unit and fits("fsm", unit):
        field = "fsm"
    name = field.removeprefix("lightship_")
    if name == "trim" and unit == "°":
        field = "trim_angle"
    elif not fits(name, unit):
        return None
    figure, dash = found["figure"], ""
    if figure[0] in "-−–" and figure[1] == " " and not is_labelled:
        figure, dash = (figure, f"{words} {stated}") if name in SIGNED else (figure[2:], "")
    value = signed(figure, "." if mark is None and name == "density" and "." in figure else mark)[0] * scale_of(unit)
    if field == "free_surface_correction":  # it may be printed as what is taken off GM; and none is 5 m
        return Fact("fsm" if abs(value) > 5 and not unit else field, abs(value))
    legend = next(iter(re.findall(r"\(([^)]*(?:\+|positive|negative|ve\b)[^)]*)", fold(words))), "")
    said = said.strip(" ().") or legend
    if name == "trim" and not said and not re.search(r"[+(]", words):  # "Trim by the stern: 0.5 m"
        said = fold(words).replace("trim", "").strip()
    signs = {sign for pattern, sign in TOWARDS.get(name, {}).items() if re.search(pattern, said)}
    if len(signs) != 1 or (name == "lcg" and legend):
        return Fact(field, value, dash=dash)
    if which := LEGEND.search(said):  # "positive by the stern"
        return Fact(field, value * signs.pop() * (1 if which["plus"] else -1) + 0.0, True, dash=dash)
    if value < 0 and not dash:  # "−0.5 m by the stern" is a legend or a direction
        return Fact(field, value)
    return Fact(field, abs(value) * signs.pop(), True)
