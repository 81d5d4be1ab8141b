"""A column of text cells as numbers."""

import re
from collections.abc import Iterable, Sequence

import numpy as np

from pvcommon.codec import Floats
from pvcommon.messages import InputError
from pvcommon.numbers import parse_number

_NO_VALUE = re.compile(r"[-–—?.]*|#?n/?a|n/?d|nan|null|none|brak", re.IGNORECASE)
# Lines that show a mark to be decimal: it stands last and not before three digits, or the other repeats.
_SHOWS_DECIMAL = {
    mark: re.compile(
        rf"^(?![-+]?[1-9]\d{{0,2}}[.,]\d{{3}}$)[-+−]?[\d {other}'\u00a0\u202f]{{0,30}}[{mark}]\d+$"
        rf"|^[-+−]?\d{{1,3}}(?:[{other}]\d{{3}}){{2,}}$",
        re.MULTILINE,
    )
    for mark, other in (".,", ",.")
}


def to_floats(cells: Sequence[str], *, strict: bool = True, decimal: str | None = None) -> Floats:
    """NaN for an empty cell, `---` or `n/a`. Other text is refused, or is NaN too when not `strict`."""
    distinct = dict.fromkeys(cells)
    decimal = decimal or decimal_mark(distinct)
    is_plain = re.compile(rf"-?[0-9]{{1,20}}(?:[{decimal or '.,'}][0-9]{{1,20}})?").fullmatch  # a short cut
    values = {
        cell: float(cell.replace(",", ".")) if is_plain(cell) else _number(cell, decimal, strict)
        for cell in distinct
    }
    return np.fromiter(map(values.__getitem__, cells), np.float64, len(cells))


def decimal_mark(cells: Iterable[str]) -> str | None:
    """The decimal mark of the cells that can be read only one way, if they agree on one."""
    lines = "\n".join(cells)
    marks = [mark for mark, pattern in _SHOWS_DECIMAL.items() if pattern.search(lines)]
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
