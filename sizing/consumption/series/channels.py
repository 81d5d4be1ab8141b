"""A table's columns of numbers, parted by the labels that a long table gives its rows."""

from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from pvcommon.codec import Floats
from pvcommon.columns import is_no_value
from pvcommon.messages import Text, TooLargeError
from pvcommon.tables import Table
from sizing.consumption.series import words
from sizing.consumption.series.amounts import Amounts, common_unit, unit_places
from sizing.consumption.series.cells import is_number
from sizing.consumption.series.times import Times
from sizing.consumption.series.values import Channel, Indices

Meaning = Callable[[str], Hashable]
MAX_LABELS = 24
MAX_CHANNELS = 100
_ABSURD = 1e30


@dataclass(frozen=True, eq=False)
class _Labels:
    column: int
    codes: Indices
    texts: list[str]
    is_telling: bool


def column_names(table: Table) -> list[str]:
    """The header, with a column's number where its name is absent or repeated."""
    header = [" ".join(name[:200].split()) for name in table.header]
    return [n if n and header.count(n) == 1 else f"{n} #{i}".strip() for i, n in enumerate(header, 1)]


def find_channels(table: Table, times: Times, meaning: Meaning) -> list[Channel]:
    """`meaning` tells labels apart: rows whose labels mean different things never share a channel."""
    numbers, labels = {}, []
    dated = np.flatnonzero(~np.isnan(times.wall_s))
    if dated.size and times.wall_s[dated[0]] > times.wall_s[dated[-1]]:
        dated = dated[::-1]
    names = column_names(table)
    for index in sorted(set(range(len(table.header))) - times.columns):
        codes, found = pd.factorize(np.array(table.column(index), object))
        name, texts = table.header[index], found.tolist()
        is_name = words.says_identifier(name) and not words.unit_in(name) and len(texts) <= MAX_LABELS
        if not is_name and _is_numeric(
            [texts[code] for code in np.flatnonzero(np.bincount(codes[dated]))[:500]]
        ):
            numbers[index] = codes.astype(np.int32), Amounts.of(texts)
        elif len(texts) <= MAX_LABELS and any(texts):
            labels.append(_Labels(index, codes, texts, not is_name and not words.says_status(name)))
    if len(numbers) + len(labels) > MAX_CHANNELS:
        raise _too_many()
    marks = {amounts.decimal for _, amounts in numbers.values()} - {None}
    decimal = marks.pop() if len(marks) == 1 else None
    channels: list[Channel] = []
    for index in list(numbers):
        codes, amounts = numbers.pop(index)
        readings = [values[codes] for values in amounts.readings(decimal)]
        is_read = np.abs(readings[0][dated]) < _ABSURD
        rows = dated if is_read.all() else dated[is_read]
        nearest = sorted(labels, key=lambda label: label.column != index + 1)
        units = amounts.units[codes]
        if nearest and _holds_scales(nearest[0]) and (nearest[0].column == index + 1 or len(numbers) == 1):
            beside = nearest.pop(0)
            units = unit_places(list(map(words.unit_in, beside.texts)))[beside.codes]
        for part, label, context in _parts(rows, times.wall_s, nearest, meaning):
            header, name = table.header[index], " / ".join((names[index], *label))
            named = next(filter(None, map(words.unit_in, (*label, header, *context))), None)
            unit, factors = common_unit(name, units[part], readings[0][part], named)
            values, *other = (one[part] if factors is None else one[part] * factors for one in readings)
            channel = Channel(name, index, header, " ".join(label), context, unit, part, values)
            channels.append(
                replace(channel, as_thousands=next(iter(other), None), is_converted=factors is not None)
            )
            if len(channels) > MAX_CHANNELS:
                raise _too_many()
    return channels


def _holds_scales(labels: _Labels) -> bool:
    """True for a column of units that are all of energy or all of power, such as Wh and kWh."""
    units = {words.unit_in(text) if len(text) <= len("kWh") else None for text in labels.texts if text}
    return len(units) > 1 and (units <= words.KWH_PER_UNIT.keys() or units <= words.KW_PER_UNIT.keys())


def _too_many() -> TooLargeError:
    return TooLargeError(Text("The table has more than {n} columns or kinds of rows.", n=MAX_CHANNELS))


def _is_numeric(texts: list[str]) -> bool:
    filled = [text for text in texts if not is_no_value(text)]
    count = sum(map(is_number, filled))
    return count > 0 and 2 * count >= len(filled)


def _parts(
    rows: Indices, wall_s: Floats, labels: list[_Labels], meaning: Meaning
) -> Iterator[tuple[Indices, tuple[str, ...], tuple[str, ...]]]:
    """A label parts the rows if its values differ in meaning, or if it explains why times repeat."""
    if not labels:
        yield from [(rows, (), ())] if rows.size else []
        return
    parting = [one for one in labels if one.is_telling and len(_meanings(one, rows, meaning)) > 1]
    moments = pd.factorize(wall_s[rows])[0]
    distinct = _keys(moments, parting, rows).max(initial=0) + 1
    for one in labels:
        if distinct < 0.9 * len(rows) and one not in parting:
            finer = _keys(moments, [*parting, one], rows).max() + 1
            if finer > 1.1 * distinct:
                parting, distinct = [*parting, one], finer
    groups = _keys(np.zeros(len(rows), np.intp), parting, rows)
    shared = [one for one in labels if one.is_telling and one not in parting]
    for group in range(groups.max(initial=-1) + 1):
        part = rows[groups == group]
        label, context = (
            tuple(one.texts[one.codes[part[0]]][:200] for one in some) for some in (parting, shared)
        )
        yield part, label, context


def _meanings(labels: _Labels, rows: Indices, meaning: Meaning) -> set[Hashable]:
    texts = (labels.texts[code] for code in np.unique(labels.codes[rows]))
    return {(meaning(text), words.unit_in(text)) for text in texts if not is_no_value(text)}


def _keys(keys: Indices, labels: list[_Labels], rows: Indices) -> Indices:
    for one in labels:
        keys = pd.factorize(keys * MAX_LABELS + one.codes[rows])[0]
    return keys
