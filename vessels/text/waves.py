"""The tables of a study in waves, as the reader reads them. For the page and the report alike."""

from typing import NamedTuple

from django.utils.translation import gettext as _

from criteria.messages import msg, quantity
from criteria.result.waves import CrestRow, DampingRow, DampingStudy, Guidance, WaveStudy
from vessels.text.formatting import UNKNOWN, cell, figure, status_words
from vessels.text.language import decimals, say


class Table(NamedTuple):
    name: str
    title: str
    head: list[str]
    rows: list[list[str]]
    notes: list[str]
    figures: bool = True


def all_of(study: WaveStudy) -> list[Table]:
    made = [
        damping(study.damping) if study.damping else None,
        crests(study.crests) if study.crests else None,
        guidance(study.guidance) if study.guidance else None,
    ]
    return [table for table in made if table]


def crests(rows: list[CrestRow]) -> Table:
    head = [_("Crest, forward of amidships (m)"), _("Volume (m³)"), "KB (m)", "BM (m)", "GM (m)", _("GM, balanced (m)")]
    cells = [
        [cell(row.crest, 1), cell(row.volume, 0), *map(figure, (row.kb, row.bm, row.gm, row.gm_balanced))]
        for row in rows
    ]
    note = _(
        "She is held at her calm-water draught and trim, as in Yıldız, table 4.4, so her volume changes. In the last "
        "column she is free to sink and trim. GM is corrected for free surface."
    )
    return Table("crests", _("GM in the design wave"), head, cells, [note])


def _verdicts(row: DampingRow, count: int) -> list[str]:
    def value(attained: float | None) -> str:
        if attained is None:
            return ""
        return decimals(f"{attained:#.2g}") if row.id.endswith("level_2_second") else say(quantity(attained, row.unit))

    found = [
        f"{value(each)} {status_words(status)}".strip() for each, status in zip(row.attained, row.statuses, strict=True)
    ]
    return found or [UNKNOWN] * count


def _keel(row: DampingRow) -> str:
    if row.keel_breadth is None:
        return say(row.keel_words)
    return say(quantity(row.keel_breadth, "m", 2)) if row.keel_breadth else _("She needs none.")


def damping(study: DampingStudy) -> Table:
    head = [
        _("Criterion"),
        *(decimals(f"μ {each:g}") for each in study.dampings),
        _("Clears from μ"),
        _("Clears with keels of"),
    ]
    rows = [
        [
            say(row.label),
            *_verdicts(row, len(study.dampings)),
            decimals("> 0.5") if row.statuses and row.clears_at is None else figure(row.clears_at),
            _keel(row),
        ]
        for row in study.rows
    ]
    note = msg(
        "μ is linear damping, as a share of critical, with no other beside it. The last column is the breadth of two bilge "
        "keels {length} long, by Ikeda's method or by their area, as the criterion takes them.",
        length=quantity(study.keel_length, "m", 1),
    )
    return Table("damping", _("Verdicts by roll damping"), head, rows, [say(note)], False)


def _heading(angle: float) -> str:
    if angle in (0, 180):
        return _("Following seas") if angle else _("Head seas")
    if angle < 90:
        return say(msg("{angle:g}° off the bow", angle=angle))
    return say(msg("{angle:g}° off the stern", angle=180 - angle))


def _bands(bands: list[tuple[float, float]]) -> str:
    return "; ".join(say(msg("{low:.3g} to {high:.3g} kn", low=low, high=high)) for low, high in bands) or _(
        "none found"
    )


def guidance(found: Guidance) -> Table:
    title = _("Speeds and headings to avoid (advisory)")
    if found.reason:
        return Table("guidance", title, [], [], [say(found.reason)])
    head = [_("Significant wave height"), *map(_heading, found.headings)]
    rows = [
        [say(msg("up to {height}", height=quantity(sea.height, "m", 1))), *map(_bands, sea.avoid)] for sea in found.seas
    ]
    note = _(
        "At these speeds, on either side, she may roll parametrically to more than 25°. Alter course or speed. A speed "
        "that is not listed is not thereby safe, and none above her service speed was tried."
    )
    return Table("guidance", title, head, rows, [note, *map(say, found.notes)], False)
