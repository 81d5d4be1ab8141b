"""A column's cells as numbers: the marks inside them, and the units written after them."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from pvcommon.codec import Floats
from pvcommon.columns import decimal_mark, to_floats
from pvcommon.messages import InputError, Text
from pvcommon.numbers import has_two_readings
from sizing.consumption.series import words
from sizing.consumption.series.cells import unit_after, without_unit

Places = NDArray[np.int8]
AS_THOUSANDS = Text("Numbers such as 1,234 or 1.234 were read as thousands: as decimals they are too small.")
AS_DECIMALS = Text("Numbers such as 1,234 or 1.234 were read as decimals, not as thousands.")
_OTHER_MARK = {".": ",", ",": "."}
_SCALES = words.KWH_PER_UNIT | words.KW_PER_UNIT


@dataclass(frozen=True, eq=False)
class Amounts:
    """A column's distinct cells."""

    numbers: list[str]
    units: Places  # places in `words.UNITS`, or -1
    decimal: str | None  # where the cells show it
    open_mark: str | None  # where they do not: it may be decimal, or part thousands

    @classmethod
    def of(cls, texts: list[str]) -> "Amounts":
        numbers, units = texts, np.full(len(texts), -1, np.int8)
        if "w" in "".join(texts).lower():
            numbers, units = list(map(without_unit, texts)), unit_places(list(map(unit_after, texts)))
        if decimal := decimal_mark(numbers):
            return cls(numbers, units, decimal, None)
        doubtful = np.array(list(map(has_two_readings, numbers)))
        marks = {numbers[n].strip("+-0123456789 ") for n in np.flatnonzero(doubtful)}
        peers = np.flatnonzero(np.isin(units, units[doubtful]))
        digits = {len(numbers[n]) for n in peers if numbers[n].isdigit()}
        if len(marks) != 1 or max(digits, default=0) > 3:
            return cls(numbers, units, None, None)
        mark = marks.pop()
        if 3 in digits:  # among whole numbers such as 870, `1,040` is a thousand and forty
            return cls(numbers, units, _OTHER_MARK[mark], None)
        return cls(numbers, units, None, mark)

    def readings(self, decimal_elsewhere: str | None) -> list[Floats]:
        """One or, if nothing in the table settles the mark, two: as decimals, then as thousands."""
        marks = [self.decimal]
        if self.open_mark:
            marks = (
                [decimal_elsewhere] if decimal_elsewhere else [self.open_mark, _OTHER_MARK[self.open_mark]]
            )
        return [to_floats(self.numbers, strict=False, decimal=mark) for mark in marks]


def unit_places(units: list[str | None]) -> Places:
    return np.array([words.UNITS.index(unit) if unit else -1 for unit in units], np.int8)


def common_unit(
    name: str, places: Places, values: Floats, named: str | None
) -> tuple[str | None, Floats | None]:
    """One unit for all the rows and, if theirs differ, each row's factor. `named` serves rows with none."""
    if (places < 0).all():
        return named, None
    if named:
        places = np.where(places < 0, words.UNITS.index(named), places)
    used = np.unique(places[values != 0] if values.any() else places)
    units = {words.UNITS[place] for place in used if place >= 0}
    if len(units) < 2:
        return next(iter(units), named), None
    if not (units <= words.KWH_PER_UNIT.keys() or units <= words.KW_PER_UNIT.keys()):
        raise InputError(Text("“{name}” mixes power with energy. Give each a column of its own.", name=name))
    if used[0] < 0:
        raise InputError(
            Text("“{name}” has several units, and numbers with none. Give each its unit.", name=name)
        )
    factors = np.array([_SCALES[unit] for unit in words.UNITS])[places]
    return "kWh" if units <= words.KWH_PER_UNIT.keys() else "kW", factors
