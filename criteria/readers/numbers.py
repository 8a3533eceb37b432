"""Numbers as people type them."""

import re
import unicodedata
from collections.abc import Iterable
from typing import Any

from criteria.messages import msg

MINUS_SIGNS = str.maketrans("−–—‐‑", "-----")
PLAIN = re.compile(r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]{1,3})?")
DOUBTFUL = re.compile(r"[-−+]?[1-9][0-9]{0,2}[.,][0-9]{3}")
DECIMAL = re.compile(
    r"[-−+]?(?:[0-9]*|[0-9]{1,3}(?P<group>[., ])(?:[0-9]{3}(?P=group))*[0-9]{3})(?!(?P=group))(?P<mark>[.,])[0-9]+"
)
NO_RESULT = "#NO-RESULT!"  # stands for a formula that was saved without being worked
FORMULA_ERROR = re.compile(r"#(N/A|Н/Д|YOK|[^\W\d]\S*[!?])|Err:[0-9]+")
GROUPED = re.compile(r"[+-]?[1-9][0-9]{0,2}(?P<mark>[ ',.])[0-9]{3}((?P=mark)[0-9]{3})*(?P<decimals>[.,][0-9]+)?")


class Percentage(float):
    """A spreadsheet's fraction that is shown as a percentage."""


def in_per_cent(cell: Any) -> Any:
    """A cell of a column of percentages, as the number that its writer saw."""
    if isinstance(cell, Percentage):
        return round(100 * cell, 10)
    if isinstance(cell, str):
        return cell.strip().strip("% ") or cell
    return cell


def decimal_mark_of(cells: Iterable[str]) -> str | None:
    """The mark that a table's own numbers prove, such as the comma of 0,5; None if they prove neither, or both."""
    marks = {
        proof["mark"]
        for cell in cells
        if (proof := DECIMAL.fullmatch(cell.strip())) and not DOUBTFUL.fullmatch(cell.strip())
    }
    return marks.pop() if len(marks) == 1 else None


def typed_number(text: str, mark: str | None = None) -> float:
    """With a decimal point or comma. Unless `mark` says which, "1,234" could be either number, and raises ValueError."""
    text = unicodedata.normalize("NFKC", text).translate(MINUS_SIGNS).strip()
    text = text[0] + text[2:] if text[:2] in ("- ", "+ ") else text
    if mark and DOUBTFUL.fullmatch(text):
        return float(text.replace(mark, "m").replace(",", "").replace(".", "").replace("m", "."))
    if PLAIN.fullmatch(text):
        return float(text)
    plain = text
    if (grouped := GROUPED.fullmatch(text)) and not (grouped["decimals"] or "").startswith(grouped["mark"]):
        if grouped["mark"] == "," and text.count(",") == 1 and not grouped["decimals"]:
            raise ValueError(
                msg(
                    "“{text}” could be {fraction} or {whole}. Write one of those.",
                    text=text,
                    fraction=text.replace(",", "."),
                    whole=text.replace(",", ""),
                )
            )
        plain = text.replace(grouped["mark"], "")
    if not PLAIN.fullmatch(plain := plain.replace(",", ".")):
        raise ValueError(why_no_number(text))
    return float(plain)


def is_comment(cell: str) -> bool:
    """Of a row's first cell. A failed formula starts with a hash too."""
    return cell.startswith("#") and not FORMULA_ERROR.fullmatch(cell)


def why_no_number(text: str) -> str:
    if text == NO_RESULT:
        return msg("The cell has a formula but no result. Open the file in a spreadsheet program and save it.")
    if FORMULA_ERROR.fullmatch(text):
        return msg(
            "The cell shows {text}, so its formula failed. Mend the formula, or type the number.", text=text[:40]
        )
    return msg("“{text}” is not a number. Write it without a unit, such as 12.5.", text=text[:40])
