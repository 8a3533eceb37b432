"""Brings the catalogues up to date with the source, and compiles them: `python -m tools.translations`.

It needs GNU gettext. Templates are read as Django's makemessages reads them.
"""

import ast
import json
import re
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any, Literal, get_args, get_origin

from django.utils.translation.template import templatize

from criteria import Booklet, Terms
from criteria.booklet.annotations import is_model
from criteria.readers.yard.record import Kind
from vessels.text.formatting import type_name

ROOT = Path(__file__).parents[1]
CATALOGUES = sorted(ROOT.glob("vessels/locale/*/LC_MESSAGES/django.po"))
KEYWORDS = ("msg", "plural:1,2", "gettext_lazy")  # besides xgettext's own: _, gettext and ngettext
LAYOUT = ("--no-location", "--no-wrap", "--sort-output")  # so that moving code changes no catalogue


def python_files() -> list[Path]:
    return sorted(path for package in ("criteria", "vessels") for path in (ROOT / package).rglob("*.py"))


def _schema_words(kind: Any) -> Iterator[str]:
    """Hints and choices, as the editor and the workbook show them. The labels are messages in the glossary."""
    if get_origin(kind) is Literal:
        yield from (type_name(choice) for choice in get_args(kind) if _is_a_word(choice))
        return
    for part in get_args(kind):
        yield from _schema_words(part)
    if is_model(kind):
        for field in kind.model_fields.values():
            if field.description:
                yield field.description
            yield from _schema_words(field.annotation)


def _is_a_word(choice: Any) -> bool:
    """Not a number, a class such as B-60, or a rule set's identifier, which is shown by its title."""
    return isinstance(choice, str) and "." not in choice and bool(re.search("[a-z]{2}", choice))


def _as_python(scratch: Path) -> Iterator[Path]:
    """The schema, the templates and the code. The code is written out again, since xgettext leaves \\u escapes unread."""
    words = [each for kind in (Booklet, Terms, Kind) for each in _schema_words(kind)]
    sources = ["\n".join(f"_({json.dumps(each, ensure_ascii=False)})" for each in words)]
    sources += [templatize(path.read_text("utf-8")) for path in sorted((ROOT / "templates").rglob("*.*"))]
    sources += [ast.unparse(ast.parse(path.read_text("utf-8"))) for path in python_files()]
    for number, source in enumerate(sources):
        path = scratch / f"{number}.py"
        path.write_text(source, "utf-8")
        yield path


def _run(*command: str | Path) -> None:
    try:
        subprocess.run(command, check=True)
    except FileNotFoundError:
        raise SystemExit(f"{command[0]} was not found. Install GNU gettext.") from None


def _drop_lines(path: Path, start: str) -> None:
    lines = path.read_text("utf-8").splitlines(keepends=True)
    path.write_text("".join(line for line in lines if not line.startswith(start)), "utf-8")


def extract(scratch: Path) -> Path:
    """Every message in the source, as a .pot file."""
    listed, template = scratch / "files", scratch / "django.pot"
    listed.write_text("\n".join(map(str, _as_python(scratch))), "utf-8")
    options = ["--language=Python", "--from-code=UTF-8", *(f"--keyword={keyword}" for keyword in KEYWORDS)]
    _run("xgettext", *options, *LAYOUT, f"--files-from={listed}", f"--output={template}")
    # xgettext takes "5 % of" for a format, and msgmerge then throws its translation out. The tests check placeholders.
    _drop_lines(template, "#, ")
    return template


def update(catalogue: Path, template: Path) -> None:
    """A reworded sentence is translated afresh: a fuzzy match could give a signed letter the wrong meaning."""
    _run("msgmerge", "--quiet", "--no-fuzzy-matching", *LAYOUT, f"--output-file={catalogue}", catalogue, template)
    _run("msgattrib", "--no-obsolete", "--clear-fuzzy", "--empty", *LAYOUT, f"--output-file={catalogue}", catalogue)
    _drop_lines(catalogue, '"POT-Creation-Date:')
    _run("msgfmt", "--statistics", f"--output-file={catalogue.with_suffix('.mo')}", catalogue)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        found = extract(Path(folder))
        for each in CATALOGUES:
            update(each, found)
