"""One direction's channels as energy, with each kWh counted exactly once."""

from collections.abc import Callable
from dataclasses import replace
from itertools import takewhile

import numpy as np

from pvcommon.messages import Text
from sizing.consumption.meter import vocabulary
from sizing.consumption.meter.faults import HOUSE_KW, without_codes, without_spikes
from sizing.consumption.meter.vocabulary import EXPORT, meaning
from sizing.consumption.series import words
from sizing.consumption.series.reader import Series
from sizing.consumption.series.values import HOUR, Channel, Intervals, UnclearError

Parts = dict[Channel, Intervals]
_PHASES = (["a", "b", "c"], ["r", "s", "t"], ["u", "v", "w"])


def counted_once(series: Series, channels: list[Channel]) -> Parts:
    channels = _prefer(channels, lambda c: not vocabulary.is_netted(c.name))
    channels = _prefer(channels, lambda c: c.unit not in words.KW_PER_UNIT)
    channels = _prefer(channels, lambda c: c.unit or meaning(c.header) or vocabulary.is_value(c.header))
    parts = {channel: energy_of(series, channel) for channel in channels}
    channels = _prefer(channels, lambda c: not parts[c].is_register)
    are_phases = _differences(channels) in _PHASES
    channels = _prefer(channels, lambda c: parts[c].kwh.any())
    parts = {channel: parts[channel] for channel in channels}
    are_zones = all(vocabulary.is_part(c.name) and not words.says_total(c.name) for c in channels)
    return parts if len(parts) < 2 or are_phases or are_zones or _are_disjoint(parts) else _the_whole(parts)


def _are_disjoint(parts: Parts) -> bool:
    starts = np.concatenate([part.start_s for part in parts.values()])
    return len(np.unique(starts)) >= 0.98 * len(starts) and len({p.step_s for p in parts.values()}) < 3


def _the_whole(parts: Parts) -> Parts:
    """The channel that the others repeat or add up to. Numbered ones may be equal by chance."""
    channels, totals = list(parts), np.array([part.kwh.sum() for part in parts.values()])
    if not totals.any():
        return parts
    is_alike = len({(part.unit, part.step_s) for part in parts.values()}) == 1
    if not (is_alike and all(len(mark) == 1 or mark.isdigit() for mark in _differences(channels))):
        if np.allclose(totals, totals[0], rtol=1e-3) and not (is_alike and len(parts) > 2):
            best = min(channels, key=lambda channel: parts[channel].step_s)
            note = Text("Several columns hold the same energy, so only one was counted.")
            return {best: replace(parts[best], notes=(*parts[best].notes, note))}
        if np.isclose(2 * totals.max(), totals.sum(), rtol=1e-3):
            best = channels[totals.argmax()]
            return {best: parts[best]}
    names = {"first": channels[0].name, "second": channels[1].name}
    raise UnclearError(Text("It is not clear whether to use “{first}”, “{second}” or their sum.", **names))


def _differences(channels: list[Channel]) -> list[str]:
    """What is left of each name without the start and the end that all share."""
    names = [channel.name.casefold() for channel in channels]
    tails = [name[_shared_start(names) :][::-1] for name in names]
    return sorted(tail[_shared_start(tails) :][::-1] for tail in tails)


def _shared_start(names: list[str]) -> int:
    return len(list(takewhile(lambda letters: len(set(letters)) == 1, zip(*names, strict=False))))


def _prefer(channels: list[Channel], test: Callable[[Channel], object]) -> list[Channel]:
    return [channel for channel in channels if test(channel)] or channels


def mean_kw(part: Intervals) -> float:
    return float(np.abs(part.kwh).sum() / part.length_s.sum() * HOUR)


def energy_of(series: Series, channel: Channel, readings: str = "") -> Intervals:
    sound, notes = without_codes(channel)
    unit = series.unit_of(channel)
    part = without_spikes(series.intervals(sound, unit or "kWh", readings))
    if not unit:
        _require_kwh(channel, mean_kw(part))
        notes += (Text("The file names no unit. Its values were read as kWh."),)
    return replace(part, notes=(*part.notes, *notes))


def _require_kwh(channel: Channel, kw: float) -> None:
    may_be_small = vocabulary.direction(channel) == EXPORT or vocabulary.is_part(channel.name)
    if words.says_power(channel.header) or kw > HOUSE_KW[1] or (0 < kw < HOUSE_KW[0] and not may_be_small):
        raise UnclearError(Text("The file does not give the unit of “{name}”.", name=channel.name))
