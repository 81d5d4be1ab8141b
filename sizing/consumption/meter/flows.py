"""Which of a table's channels are the import and the export."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from pvcommon.messages import InputError, Text
from sizing.consumption.meter import vocabulary
from sizing.consumption.meter.faults import HOUSE_KW
from sizing.consumption.meter.parts import Parts, counted_once, energy_of, mean_kw
from sizing.consumption.meter.vocabulary import EXPORT, IMPORT, NET, meaning
from sizing.consumption.series import words
from sizing.consumption.series.amounts import AS_DECIMALS, AS_THOUSANDS
from sizing.consumption.series.reader import Series
from sizing.consumption.series.values import DAY, HOUR, Channel, Intervals, Options, UnclearError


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
        imports, exports = ({c: energy_of(series, c) for c in some} for some in (taken, given))
    else:
        taken, given = _by_words(series, flows.notes)
        imports, exports = counted_once(series, taken), counted_once(series, given)
    imports, exports = _with_settled_marks(series, imports, exports, flows.notes)
    for part in imports.values():
        flows.take(part)
    flows.exports += [replace(part, kwh=np.abs(part.kwh)) for part in exports.values()]
    for column in sorted({channel.column for channel in imports | exports}):
        flows.notes += series.unread(column)
    return flows


def _with_settled_marks(
    series: Series, imports: Parts, exports: Parts, notes: list[Text]
) -> tuple[Parts, Parts]:
    """Where the table leaves `1,234` open, it is read in the one way that suits a house."""
    parts = imports | exports
    larger = {
        c: energy_of(
            series, replace(c, values=c.as_thousands), "register" if part.is_register else "interval"
        )
        for c, part in parts.items()
        if c.as_thousands is not None
    }
    judged = [channel for channel in imports if channel in larger] or list(larger)
    if not judged:
        return imports, exports
    as_decimals, as_thousands = (sum(mean_kw(read[c]) for c in judged) for read in (parts, larger))
    adds_spikes = any(larger[c].kwh.size < parts[c].kwh.size for c in judged)
    are_thousands = HOUSE_KW[0] <= as_thousands <= HOUSE_KW[1] and not adds_spikes
    if are_thousands == (as_decimals >= HOUSE_KW[0]):
        raise InputError(
            Text(
                "In “{name}”, numbers such as 1,234 or 1.234 may be decimals or thousands. Save the file "
                "without thousands marks, or with two or four decimals.",
                name=judged[0].name,
            )
        )
    notes.append(AS_THOUSANDS if are_thousands else AS_DECIMALS)
    settled = parts | (larger if are_thousands else {})
    return {c: settled[c] for c in imports}, {c: settled[c] for c in exports}


def _by_words(series: Series, notes: list[Text]) -> tuple[list[Channel], list[Channel]]:
    directions = {channel: vocabulary.direction(channel) for channel in series.channels}
    taken, given, net, unknown = (
        [channel for channel in directions if directions[channel] == kind]
        for kind in (IMPORT, EXPORT, NET, None)
    )
    if taken or net:
        _pass_over(series, unknown, taken or net, notes)
        return (taken, given) if taken else (net, [])
    unknown = list(filter(_may_be_energy, unknown))
    titled = {meaning(title) for title in series.titles if not vocabulary.is_about_the_file(title)}
    if given and not unknown:
        return [], given
    if not unknown or given or (EXPORT in titled and IMPORT not in titled):
        raise UnclearError(Text("It is not clear which column holds the energy taken from the grid."))
    if IMPORT not in titled:
        notes.append(Text("The file does not name a direction. It was read as energy taken from the grid."))
    return unknown, []


def _may_be_energy(channel: Channel) -> bool:
    return bool(channel.unit) or vocabulary.is_value(channel.header) or vocabulary.is_part(channel.header)


def _pass_over(series: Series, unknown: list[Channel], taken: list[Channel], notes: list[Text]) -> None:
    """A channel that no word explains may be the export, so it is never dropped unsaid."""
    has_energy = any(series.unit_of(channel) not in words.KW_PER_UNIT for channel in taken)
    for channel in unknown:
        if not channel.values.any() or words.says_register(channel.header) or words.says_total(channel.name):
            continue
        is_energy = channel.unit in words.KWH_PER_UNIT or (channel.label and _may_be_energy(channel))
        if not is_energy and not np.ptp(channel.values):
            continue  # a contracted power or a multiplier
        is_plain_power = words.says_power(channel.header) or channel.header.strip("[]()") == channel.unit
        is_other_power = channel.unit in words.KW_PER_UNIT and not (has_energy and is_plain_power)
        if is_energy or is_other_power or _follows_the_sun(series, channel):
            raise vocabulary.unclear(channel)
        if not is_plain_power:
            notes.append(
                Text(
                    "A column of numbers was not understood, and was left out. If it is energy, choose "
                    "the columns."
                )
            )


def _follows_the_sun(series: Series, channel: Channel) -> bool:
    at_night = series.times.wall_s[channel.rows] % DAY < 4 * HOUR
    return bool(at_night.any() and not channel.values[at_night].any() and len(np.unique(channel.values)) > 3)
