"""One row of our own table as the values of an entry."""

import re
from dataclasses import dataclass, field
from typing import Any

from catalog.importers.headers import ABSOLUTE, MPPT_COUNT, Column, factors, field_of, unit_of
from catalog.importers.reading import Draft, Values, scaled
from catalog.kinds import evident_kind
from catalog.layout import MPPT
from catalog.limits import LIMITS, MAX_MPPTS, Limit
from catalog.models import Entry, Inverter
from catalog.specs import percent_per_kelvin
from pvcommon.columns import is_no_value
from pvcommon.messages import InputError, Text
from pvcommon.numbers import has_two_readings, parse_number
from pvcommon.spreadsheets import unguarded
from pvcommon.tables import fold

_WITH_UNIT = re.compile(r"(.*\d)\s*([A-Za-z%°][^\d]{0,10})")
_BOOLEANS = dict.fromkeys(("true", "yes", "y", "1", "x", "tak", "prawda"), True) | dict.fromkeys(
    ("false", "no", "n", "0", "", "nie", "falsz"), False
)
_CHOICE_SPELLINGS = {"optimiser": "optimizer", "hybrydowy": "hybrid", "1 0": "1", "3 0": "3"}
_MAX_POINTS = 100


@dataclass
class RowReader:
    model: type[Entry]
    decimal: str | None  # the table's decimal mark, if it shows one
    values: Values = field(default_factory=dict)
    inputs: dict[tuple[str, int | None], Any] = field(default_factory=dict)
    warnings: list[Text] = field(default_factory=list)

    def read(self, cells: list[tuple[str, Column, str]]) -> Draft:
        """Takes each cell's title, column and text. Coefficients come last: they may need Voc or Isc."""
        for title, column, cell in sorted(cells, key=lambda item: item[1].name in ABSOLUTE):
            try:
                self._take(column, unguarded(cell))
            except InputError as error:
                raise InputError(Text("{name}: {error}", name=title, error=error.text)) from None
        if self.model is Inverter:
            self.values |= evident_kind(self.values) | self._mppts()
        return Draft(self.model, self.values, warnings=tuple(self.warnings))

    def _take(self, column: Column, cell: str) -> None:
        if column.name in (*MPPT, MPPT_COUNT):
            parts = [] if is_no_value(cell) else cell.split("/", 0 if column.mppt else MAX_MPPTS)
            _put(self.inputs, (column.name, column.mppt), [self._number(column, p.strip()) for p in parts])
        elif column.name in LIMITS:
            _put(self.values, column.name, self._number(column, cell))
        elif cell or column.name not in ("kind", "provenance"):
            _put(self.values, column.name, _other(field_of(self.model, column.name), cell))

    def _number(self, column: Column, cell: str) -> float | None:
        if is_no_value(cell):
            return None
        name, unit, limit = column.name, column.unit, LIMITS.get(column.name, Limit(0, MAX_MPPTS))
        if (match := _WITH_UNIT.fullmatch(cell[:100])) and (own := unit_of(match[2])) in factors(name):
            cell, unit = match[1], own or ""
        number = self._converted(name, unit, parse_number(cell[:100]))
        if has_two_readings(cell):
            number = self._choose(cell, limit, number, scaled(number, 1000) or 0)
        if not limit.unit and not number.is_integer():
            raise InputError(Text("“{text}” is not a whole number.", text=cell))
        return number if limit.unit else int(number)

    def _converted(self, name: str, unit: str, number: float) -> float:
        number = scaled(number, factors(name)[unit]) or 0.0
        if name not in ABSOLUTE or unit not in ABSOLUTE[name][1]:
            return number
        if not (at_stc := self.values.get(ABSOLUTE[name][0])):
            raise InputError(Text("Converting this to %/K needs {column} too.", column=ABSOLUTE[name][0]))
        return round(percent_per_kelvin(number, at_stc), 12)

    def _choose(self, cell: str, limit: Limit, small: float, large: float) -> float:
        """`1,500` is whichever a datasheet could print, and failing that what the table's other cells say."""
        if not limit.low <= large <= limit.high:
            return small
        if not limit.low <= small <= limit.high or (self.decimal and self.decimal not in cell):
            return large
        if not self.decimal:
            self.warnings.append(Text("“{text}” is read as a decimal, not as thousands.", text=cell))
        return small

    def _mppts(self) -> Values:
        """Numbered columns come first; a plain column holds one figure for every MPPT, or `25/12.5`."""
        if not self.inputs:
            return {}
        stated = next(iter(self.inputs.pop((MPPT_COUNT, None), [])), None)
        seen = max((mppt or len(found) for (_, mppt), found in self.inputs.items() if found), default=0)
        count = seen if stated is None else stated
        if not 0 <= count <= MAX_MPPTS:
            raise InputError(Text("An inverter can have at most {limit} MPPTs.", limit=MAX_MPPTS))
        if seen > count or any(1 < len(found) < count for found in self.inputs.values()):
            raise InputError(Text("The MPPT columns disagree on how many MPPTs there are."))
        mppts: list[Values] = [{} for _ in range(count)]
        for (name, mppt), found in sorted(self.inputs.items(), key=lambda item: item[0][1] or 0):
            for index in range(count):
                if mppt in (None, index + 1) and (found or name not in mppts[index]):
                    mppts[index][name] = found[index % len(found)] if found else None
        return {"mppts": mppts}


def _put(values: dict[Any, Any], key: Any, value: Any) -> None:
    if values.get(key) in (None, "", []):
        values[key] = value
    elif value not in (None, "", [], values[key]):
        raise InputError(Text("Another column gives a different value for this."))


def _other(model_field: Any, cell: str) -> Any:
    if model_field.name == "efficiency_points":
        points = [point.split(":") for point in re.split(r"[;|\s]+", cell) if point]
        if len(points) > _MAX_POINTS or any(len(point) != 2 for point in points):
            raise InputError(Text("Write up to 100 pairs of DC and AC watts, as in 500:470 1000:965."))
        return [[parse_number(watts) for watts in point] for point in points]
    if model_field.choices:
        if is_no_value(cell):
            return model_field.get_default()
        options = {fold(str(text)): value for value, label in model_field.choices for text in (value, label)}
        return _option(options, cell, ", ".join(str(value) for value, _ in model_field.choices))
    if model_field.get_internal_type() == "BooleanField":
        return _option(_BOOLEANS, cell, "true, false")
    return cell


def _option(options: dict[str, Any], cell: str, allowed: str) -> Any:
    word = _CHOICE_SPELLINGS.get(fold(cell), fold(cell))
    if word not in options:
        raise InputError(Text("“{text}” is not one of: {allowed}.", text=cell[:40], allowed=allowed))
    return options[word]
