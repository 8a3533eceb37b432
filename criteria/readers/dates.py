"""Dates as people write them."""

import re
from datetime import date

from criteria.messages import msg
from criteria.phrases import fold

MONTHS = (
    "jan|oca|янв feb|sub|фев mar|мар apr|nis|апр may|ма[ия] jun|haz|июн "
    "jul|tem|июл aug|agu|авг sep|eyl|сен oct|eki|окт nov|kas|ноя dec|ara|дек"
)


def typed_date(text: str) -> str:
    """As year-month-day. 03/04/2024 could be either of two days, and raises ValueError."""
    words = fold(re.sub(r"[T ][0-9]{1,2}:.*", "", text))
    parts = [int(part) for part in re.findall(r"[0-9]{1,9}", words)]
    month = next(
        (number for number, names in enumerate(MONTHS.split(), 1) if re.search(rf"(?<![^\W\d])({names})", words)), None
    )
    if month and len(parts) == 2:
        parts = [max(parts), month, min(parts)]
    elif len(parts) == 3 and parts[0] < 100:
        day, month, year = parts
        if "/" in words and day != month and max(day, month) <= 12:
            raise ValueError(
                msg("“{text}” could have the day or the month first. Write it as year-month-day.", text=text)
            )
        parts = [year, day, month] if month > 12 else [year, month, day]
    try:
        if parts[0] < 1800:
            raise ValueError
        return date(*parts).isoformat()
    except (ValueError, TypeError, IndexError, OverflowError):
        raise ValueError(msg("“{text}” is not a whole date. Write it as year-month-day.", text=text[:40])) from None
