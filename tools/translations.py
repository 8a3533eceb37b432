"""Brings the Turkish catalogue up to date with the source, and compiles it: `python -m tools.translations`."""

import ast
import re
from collections.abc import Iterator
from datetime import date
from pathlib import Path
from typing import Any, Literal, get_args, get_origin

import polib
from django.utils.translation.template import templatize

from criteria import Booklet, Terms
from criteria.booklet.annotations import is_model
from criteria.booklet.glossary import term
from criteria.readers.yard.record import Kind
from vessels.text.language import HOLE, LOCALE, SENTENCE_END

ROOT = Path(__file__).parents[1]
CATALOGUE = LOCALE / "tr" / "LC_MESSAGES" / "django.po"
# What only programs and administrators at a console read.
UNREAD = re.compile(
    r"migrations|management|vessels/api/|triggers|snapshot|language|metrics|verification|backups|drift|readers/archive"
    r"|vocabulary|drawing|middleware/(headers|request_log)|/compiled|messages|moved"
)
UNSHOWN_ARGUMENTS = ("help_text", "hovertemplate", "family")
PROSE = re.compile(r"^[A-Z][a-z]{2,}\.?$|^[A-Z][a-z]*-[a-z]+$|[A-Za-z][a-z]\b[^\n]* |\s[^\n]*\b[A-Za-z][a-z]")
SYMBOLS = re.compile(r"\b(sin|cos|tan|exp|ln|max|min|rad|kn|cm|mm|Pa|kN|Lpp|Ls|Aw|Ak|Cw|lw|KMt|TL|Circ|Res)\b")
CODE = re.compile(
    r"\\[bsdwW]|\(\?|\[[a-z^]-?[a-z]*\]|\w ?\| ?\w|^Digest [AB]\.|^#|<\w+[ >]"
    r"|%\(|^rgba|; charset|^private, |^[A-Z]\w+-[A-Z]|^j [FM]"
)
# Code that reads like prose: column names, plot settings, SQL and the identifiers among a field's choices.
UNSHOWN = re.compile(
    r"^(draught (area|displacement|kmt)|heel gz|volume vcg|whole raking|x unified|(top|bottom) center)"
    r"|^(SELECT|module|system-ui|tuple|[A-Z][a-z]+\d*\.[a-z]|[XYZ][xyz]{2}$)|aria-current| imo\{"
)
# Phrases put together in ways that no single literal shows.
JOINED = (
    *(
        "Digest {0}",
        "{0} and {1}",
        "starboard",
        "port",
        "stern",
        "bow",
        "forward",
        "aft",
        "upright",
        "head",
        "following",
    ),
    *("tows", "escorts", "lifts", "Deck"),
    *("crowding", "turning", "escort", "wind", "wire", "grain", "self-tripping", "tow-tripping"),
    *("appliance", "beam ends", "downflooding", "largest lever", "roll", "rule", "widest gap", "wind arm"),
    *("Wet-deck range", "Wet-deck area", "Wet-deck GZ", "ro ro passenger", "ro ro", "−GM·tan(list)"),
    *(f"{{0}} {date(2000, month, 1):%b} {{1}}" for month in range(1, 13)),
)


def _pattern(node: ast.AST) -> str:
    if isinstance(node, ast.JoinedStr):
        return "".join(part.value if isinstance(part, ast.Constant) else "\0" for part in node.values)  # type: ignore[misc]
    return node.value if isinstance(node, ast.Constant) and isinstance(node.value, str) else ""


def _sentences(text: str) -> Iterator[str]:
    """A literal that stops or starts in mid-sentence is joined to something, which is one more hole."""
    text = re.sub(r"^(?=[,;:] | [a-z(])|(?<=[^.?] )$", "\0", text).strip()
    for sentence in SENTENCE_END.split(re.sub(r"(?<=[.?])( ?\0)+(?= [A-Z]|$)", "", text)):
        first, *rest = re.split("\0+", re.sub(r"^\0 (?=[A-Z][a-z]+ )", "", sentence))
        if re.search(r"[A-Za-z][a-z]", SYMBOLS.sub("", sentence)) and "{" not in sentence:
            yield first + "".join(f"{{{number}}}{part}" for number, part in enumerate(rest))


def _of_python(source: str) -> Iterator[str]:
    nodes, passed_over = list(ast.walk(ast.parse(source))), set[ast.AST]()
    for node in nodes:
        if isinstance(node, ast.Expr | ast.JoinedStr):
            passed_over.update(ast.iter_child_nodes(node))
        elif isinstance(node, ast.keyword) and node.arg in UNSHOWN_ARGUMENTS:
            passed_over.add(node.value)
        elif isinstance(node, ast.Call) and ast.unparse(node.func).startswith(("logger.", "re.")):
            passed_over.update(node.args)
        elif (
            isinstance(node, ast.Call)
            and ast.unparse(node.func) in ("_", "gettext")
            and (whole := _pattern(node.args[0]))
        ):
            passed_over.add(node.args[0])
            yield whole
        elif isinstance(node, ast.Call) and ast.unparse(node.func) in ("msg", "plural"):
            forms = node.args[: 1 if ast.unparse(node.func) == "msg" else 2]
            passed_over.update(forms)
            yield "\0".join(map(_pattern, forms))
    for node in nodes:
        if node not in passed_over and PROSE.search(text := _pattern(node)) and not CODE.search(text):
            yield from _sentences(text)


def _of_template(source: str) -> Iterator[str]:
    literal = r"""u?('(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")"""
    for found in re.finditer(rf"(?:gettext|\b_)\({literal}(?:, {literal})?", templatize(source)):
        yield "\0".join(ast.literal_eval(each) for each in found.groups() if each)


def _of_fields(kind: Any, name: str = "") -> Iterator[str]:
    """Labels, hints and choices, as the editor and the workbook show them."""
    if get_origin(kind) is Literal:
        yield from (str(each).replace("ro_ro", "ro-ro").replace("_", " ").capitalize() for each in get_args(kind))
    for part in get_args(kind) if get_origin(kind) is not Literal else ():
        yield from _of_fields(part, name)
    for field, info in kind.model_fields.items() if is_model(kind) else ():
        yield from (term(field, name)[0], *_sentences(info.description or ""), *_of_fields(info.annotation, field))


def wanted() -> list[str]:
    """A singular and its plural are joined by a null."""
    found = [*JOINED, *_of_fields(Booklet), *_of_fields(Terms), *_of_fields(Kind)]
    for path in sorted([*ROOT.glob("criteria/**/*.py"), *ROOT.glob("vessels/**/*.py")]):
        found += () if UNREAD.search(path.relative_to(ROOT).as_posix()) else _of_python(path.read_text("utf-8"))
    for path in sorted(ROOT.glob("templates/**/*.*")):
        found += _of_template(path.read_text("utf-8"))
    return sorted(
        {words for words in found if re.search("[A-Za-z]{2}", HOLE.sub("", words)) and not UNSHOWN.search(words)}
    )


def updated() -> polib.POFile:
    known = {entry.msgid: entry for entry in polib.pofile(str(CATALOGUE))} if CATALOGUE.exists() else {}
    catalogue = polib.POFile(wrapwidth=0)
    catalogue.metadata = {
        "Language": "tr",
        "Content-Type": "text/plain; charset=UTF-8",
        "Plural-Forms": "nplurals=1; plural=0;",
    }
    for singular, _, plural in (words.partition("\0") for words in wanted()):
        new = polib.POEntry(msgid=singular, **({"msgid_plural": plural, "msgstr_plural": {0: ""}} if plural else {}))
        catalogue.append(known.pop(singular, new))
    catalogue += [entry for entry in known.values() if entry.translated()]  # text that is no Message still needs these
    catalogue.sort(key=lambda entry: entry.msgid)
    return catalogue


if __name__ == "__main__":
    (catalogue := updated()).save(str(CATALOGUE))
    catalogue.save_as_mofile(str(CATALOGUE.with_suffix(".mo")))
    print(f"{len(catalogue.untranslated_entries())} of {len(catalogue)} entries are still to be translated.")
