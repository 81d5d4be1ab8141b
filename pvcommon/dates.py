"""Calendar dates in their many spellings, with the order of day and month settled by the whole column."""

import datetime as dt
import re
from collections.abc import Collection

from pvcommon.messages import InputError, Text
from pvcommon.tables import fold

_MONTHS = (
    "jan sty|feb lut|mar|apr kwi|may maj mai|jun cze|jul lip|aug sie|sep wrz|oct okt paz|nov lis|dec dez gru"
)
_MONTH = {name: number for number, names in enumerate(_MONTHS.split("|"), 1) for name in names.split()}
_WEEKDAY = re.compile(r"(mon|tue|wed|thu|fri|sat|sun)[a-z]*")
_COMPACT = re.compile(r"(\d{4})(\d\d)(\d\d)")


def read_dates(texts: Collection[str], day_first: bool | None, consecutive: bool) -> dict[str, dt.date]:
    """The texts that are dates. `consecutive` says that neighbouring days are to be expected."""
    readings = [
        {text: date for text in texts if (date := _date(text, order))}
        for order in ((True, False) if day_first is None else (day_first,))
    ]
    if len(readings[0]) != len(readings[-1]):
        return max(readings, key=len)
    differing = [text for text, date in readings[0].items() if readings[-1].get(text) != date]
    if not differing or all("." in text for text in differing):  # dotted dates are day-first everywhere
        return readings[0]
    unbroken = [dates for dates in readings if _is_unbroken(set(dates.values()))]
    if consecutive and len(unbroken) == 1:
        return unbroken[0]
    raise InputError(
        Text(
            "It is not clear whether “{date}” starts with the day or the month. Write dates as YYYY-MM-DD.",
            date=differing[0],
        )
    )


def _is_unbroken(dates: set[dt.date]) -> bool:
    return (max(dates) - min(dates)).days < len(dates)


def _date(text: str, day_first: bool) -> dt.date | None:
    compact = _COMPACT.fullmatch(text)
    words = compact.groups() if compact else re.findall(r"\d+|[a-z]{3,}", fold(text))
    parts = [word for word in words if not _WEEKDAY.fullmatch(word)]
    if len(parts) != 3:
        return None
    if parts[0].isalpha():
        month, day, year = parts
    elif len(parts[0]) == 4:
        year, month, day = parts
    elif day_first or parts[1].isalpha():
        day, month, year = parts
    else:
        month, day, year = parts
    try:
        full_year = int(year) if len(year) != 2 else 1970 + (int(year) - 70) % 100
        date = dt.date(full_year, _MONTH.get(month[:3]) or int(month), int(day))
    except (ValueError, OverflowError):
        return None
    return date if 1900 <= date.year < 2200 else None
