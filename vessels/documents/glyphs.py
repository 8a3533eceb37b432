"""Characters that no font on this machine has. They are printed by their numbers, and never as empty boxes."""

import logging
import re
import unicodedata
from functools import cache, lru_cache
from typing import Any

import typst

BEYOND_LATIN = re.compile("[^\x00-\u017f]")
SPECIMEN = b'#set text(font: "Libertinus Serif")\n#sys.inputs.text'


@cache
def _fonts() -> typst.Fonts:
    return typst.Fonts()


@lru_cache(maxsize=20_000)
def can_be_set(character: str) -> bool:
    """Typst tells of a missing glyph only where PDF/A is asked for."""
    try:
        typst.compile(SPECIMEN, font_paths=_fonts(), sys_inputs={"text": character}, pdf_standards=["a-2b"])
    except (typst.TypstError, UnicodeError):
        if unicodedata.category(character).startswith("L"):
            logging.getLogger(__name__).warning("No font has U+%04X. Install one, such as Noto.", ord(character))
        return False
    return True


def _legible(found: re.Match[str]) -> str:
    return found[0] if can_be_set(found[0]) else f"[U+{ord(found[0]):04X}]"


def legible(data: Any) -> Any:
    """Every text in the data."""
    if isinstance(data, str):
        return BEYOND_LATIN.sub(_legible, data)
    if isinstance(data, dict):
        return {name: legible(value) for name, value in data.items()}
    return [legible(each) for each in data] if isinstance(data, list) else data
