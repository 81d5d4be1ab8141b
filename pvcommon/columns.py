"""A column of text cells as numbers."""

import re
from collections.abc import Iterable, Sequence

import numpy as np

from pvcommon.codec import Floats
from pvcommon.messages import InputError
from pvcommon.numbers import has_two_readings, parse_number

_NO_VALUE = re.compile(r"[-–—?.]*|#?n/?a|n/?d|nan|null|none|brak", re.IGNORECASE)
_LAST_MARK = re.compile(r"[-+−]?[\d .,'\u00a0\u202f]{0,30}([.,])\d+")
_MILLIONS = re.compile(r"[-+−]?\d{1,3}([.,]\d{3}){2,}")


def to_floats(cells: Sequence[str], *, strict: bool = True, decimal: str | None = None) -> Floats:
    """NaN for an empty cell, `---` or `n/a`. Other text is refused, or is NaN too when not `strict`."""
    distinct = dict.fromkeys(cells)
    decimal = decimal or decimal_mark(distinct)
    values = {cell: _number(cell, decimal, strict) for cell in distinct}
    return np.fromiter(map(values.__getitem__, cells), np.float64, len(cells))


def decimal_mark(cells: Iterable[str]) -> str | None:
    """The decimal mark of the cells that can be read only one way, if they agree on one."""
    marks = set()
    for cell in cells:
        if (match := _LAST_MARK.fullmatch(cell)) and not has_two_readings(cell):
            if cell.count(match[1]) == 1:
                marks.add(match[1])
            elif _MILLIONS.fullmatch(cell):
                marks.add("." if match[1] == "," else ",")
    return marks.pop() if len(marks) == 1 else None


def _number(cell: str, decimal: str | None, strict: bool) -> float:
    try:
        return parse_number(cell[:400], decimal)
    except InputError:
        if strict and not is_no_value(cell):
            raise
        return np.nan


def is_no_value(cell: str) -> bool:
    """True for an empty cell, `---` or `n/a`."""
    return bool(_NO_VALUE.fullmatch(cell))
