"""Which of a table's channels are the import and the export."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from pvcommon.messages import Text
from sizing.consumption.meter import vocabulary
from sizing.consumption.meter.vocabulary import EXPORT, IMPORT, NET, OTHER, meaning
from sizing.consumption.series import words
from sizing.consumption.series.reader import Series
from sizing.consumption.series.values import DAY, HOUR, Channel, Intervals, Options, UnclearError

_HOUSE_KW = (0.02, 12)  # mean powers at which a value with no unit can only be kWh


@dataclass(frozen=True)
class Choices(Options):
    import_columns: Sequence[str] = ()
    export_columns: Sequence[str] = ()


@dataclass
class Flows:
    """One table's readings. The parts of a direction, such as tariff zones, add up."""

    imports: list[Intervals] = field(default_factory=list)
    exports: list[Intervals] = field(default_factory=list)
    notes: list[Text] = field(default_factory=list)

    def take(self, signed: Intervals) -> None:
        """Negative values are exports, unless they fall at night: then the file signs the other way."""
        kwh = signed.kwh
        at_night = (signed.start_s % DAY < 4 * HOUR) & (signed.length_s < DAY)
        if (kwh[at_night] < 0).sum() > (kwh[at_night] > 0).sum():
            kwh = -kwh
            self.notes.append(
                Text("Values are negative at night, so negative was read as taken from the grid.")
            )
        self.imports.append(replace(signed, kwh=np.maximum(kwh, 0)))
        if (kwh < 0).any():
            self.exports.append(replace(signed, kwh=np.maximum(-kwh, 0)))
            self.notes.append(Text("Import and export share one column, and were parted by their sign."))


def read_flows(series: Series, choices: Choices) -> Flows:
    flows = Flows()
    if choices.import_columns or choices.export_columns:
        taken, given = (
            list(dict.fromkeys(channel for name in names for channel in series.named(name)))
            for names in (choices.import_columns, choices.export_columns)
        )
        if set(taken) & set(given):
            raise UnclearError(Text("One column cannot be both the import and the export."))
        imports, exports = ({c: _energy(series, c) for c in some} for some in (taken, given))
    else:
        taken, given = _by_words(series, flows.notes)
        imports, exports = _once(series, taken), _once(series, given)
    for part in imports.values():
        flows.take(part)
    flows.exports += [replace(part, kwh=np.abs(part.kwh)) for part in exports.values()]
    for column in sorted({channel.column for channel in imports | exports}):
        flows.notes += series.unread(column)
    return flows


def _direction(channel: Channel) -> str | None:
    by_label, by_header = meaning(channel.label), meaning(channel.header)
    shared = set(map(meaning, channel.context)) - {None}
    if OTHER in (by_label, by_header) or (shared == {OTHER} and not channel.unit):
        return OTHER
    if not by_label and by_header == IMPORT and shared == {EXPORT}:
        raise UnclearError(Text("It is not clear what “{name}” counts.", name=channel.name))
    if by_label or by_header:
        return by_label or by_header
    shared -= {OTHER}
    return shared.pop() if len(shared) == 1 else None


def _by_words(series: Series, notes: list[Text]) -> tuple[list[Channel], list[Channel]]:
    directions = {channel: _direction(channel) for channel in series.channels}
    taken, given, net, unknown = (
        [channel for channel in directions if directions[channel] == kind]
        for kind in (IMPORT, EXPORT, NET, None)
    )
    unknown = [c for c in unknown if c.unit or vocabulary.is_value(c.header) or vocabulary.is_part(c.header)]
    if taken or net:
        for channel in unknown:
            is_energy = channel.unit in words.KWH_PER_UNIT or channel.label
            is_beside = words.says_register(channel.header) or words.says_total(channel.name)
            if is_energy and channel.values.any() and not is_beside:
                raise UnclearError(Text("It is not clear what “{name}” counts.", name=channel.name))
        return (taken, given) if taken else (net, [])
    titled = {meaning(title) for title in series.titles if not vocabulary.is_about_the_file(title)}
    if given and not unknown:
        return [], given
    if not unknown or given or (EXPORT in titled and IMPORT not in titled):
        raise UnclearError(Text("It is not clear which column holds the energy taken from the grid."))
    if IMPORT not in titled:
        notes.append(Text("The file does not name a direction. It was read as energy taken from the grid."))
    return unknown, []


def _prefer(channels: list[Channel], test: Callable[[Channel], object]) -> list[Channel]:
    return [channel for channel in channels if test(channel)] or channels


def _once(series: Series, channels: list[Channel]) -> dict[Channel, Intervals]:
    """Those of one direction's channels that count each kWh exactly once."""
    channels = _prefer(channels, lambda c: not vocabulary.is_netted(c.name))
    channels = _prefer(channels, lambda c: c.unit not in words.KW_PER_UNIT)
    channels = _prefer(channels, lambda c: c.unit or meaning(c.header) or vocabulary.is_value(c.header))
    parts = {channel: _energy(series, channel) for channel in channels}
    channels = _prefer(channels, lambda c: not parts[c].is_register)
    channels = _prefer(channels, lambda c: c.values.any())
    totals = np.array([parts[channel].kwh.sum() for channel in channels])
    starts = np.concatenate([[], *(parts[c].start_s for c in channels)])
    zones = [c for c in channels if vocabulary.is_part(c.name) and not words.says_total(c.name)]
    is_disjoint = (
        len(np.unique(starts)) >= 0.98 * len(starts) and len({parts[c].step_s for c in channels}) < 3
    )
    if len(channels) < 2 or len(zones) == len(channels) or is_disjoint:
        return {channel: parts[channel] for channel in channels}
    if np.allclose(totals, totals[0], rtol=1e-3):
        best = min(channels, key=lambda channel: parts[channel].step_s)
    elif np.isclose(2 * totals.max(), totals.sum(), rtol=1e-3):
        best = channels[totals.argmax()]
    else:
        names = {"first": channels[0].name, "second": channels[1].name}
        raise UnclearError(
            Text("It is not clear whether to use “{first}”, “{second}” or their sum.", **names)
        )
    return {best: parts[best]}


def _energy(series: Series, channel: Channel) -> Intervals:
    if unit := series.unit_of(channel):
        return series.intervals(channel, unit)
    part = series.intervals(channel, "kWh")
    mean_kw = np.abs(part.kwh).sum() / part.length_s.sum() * HOUR
    is_too_low = (
        mean_kw < _HOUSE_KW[0] and _direction(channel) != EXPORT and not vocabulary.is_part(channel.name)
    )
    if words.says_power(channel.header) or mean_kw > _HOUSE_KW[1] or (mean_kw and is_too_low):
        raise UnclearError(Text("The file does not give the unit of “{name}”.", name=channel.name))
    return replace(part, notes=(*part.notes, Text("The file names no unit. Its values were read as kWh.")))
