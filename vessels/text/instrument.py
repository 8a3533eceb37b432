"""A loading instrument's figures as the reader reads them. For the page and the documents alike."""

from collections.abc import Sequence

from django.utils.translation import gettext as _

from criteria.result.instrument import PrintedFigure, Reference
from vessels.text.formatting import UNKNOWN, quantity, status_words
from vessels.text.language import say


def head() -> list[str]:
    return [_("Quantity"), _("Instrument"), _("Approved booklet"), _("Recalculated"), _("Status")]


def _held_to(reference: Reference | None, unit: str) -> str:
    if reference is None:
        return UNKNOWN
    return (
        f"{'' if reference.agrees else '✗ '}{quantity(reference.value, unit)} ± {quantity(reference.tolerance, unit)}"
    )


def cells(row: PrintedFigure) -> list[str]:
    outcome = status_words(row.status) if row.references else _("Not compared")
    return [
        say(row.label),
        quantity(row.printed, row.unit),
        _held_to(row.booklet, row.unit),
        _held_to(row.ours, row.unit),
        outcome,
    ]


def shown(rows: Sequence[PrintedFigure], most: int = 300) -> list[PrintedFigure]:
    """Those that differ come first. Her tables may give thousands, of which the result has all."""
    return sorted(rows, key=lambda row: row.status not in ("fail", "warning"))[:most]
