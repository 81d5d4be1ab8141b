"""Which of a table's channels is the array's production."""

from collections.abc import Callable

import numpy as np

from pvcommon.messages import Text
from sizing.consumption.production import vocabulary
from sizing.consumption.production.energy import is_power, readings_of
from sizing.consumption.production.vocabulary import OTHER, PRODUCTION, meaning
from sizing.consumption.series import words
from sizing.consumption.series.reader import Series
from sizing.consumption.series.values import DAY, HOUR, Channel, Intervals, UnclearError

_NIGHT_SHARE = 0.03


def meaning_of(channel: Channel) -> str | None:
    by_label, by_header = meaning(channel.label), meaning(channel.header)
    if OTHER in (by_label, by_header):
        return OTHER
    is_elsewhere = set(map(meaning, channel.context)) - {None} == {OTHER}
    return by_label or by_header or (OTHER if is_elsewhere else None)


def find_production(series: Series, kwp: float) -> Channel | None:
    named = [channel for channel in series.channels if meaning_of(channel) == PRODUCTION]
    unnamed = [channel for channel in series.channels if not meaning_of(channel)]
    unnamed = [c for c in unnamed if c.unit or words.says_power(c.header) or len(series.channels) == 1]
    found = _prefer(named, lambda c: c.unit) or unnamed
    found = _prefer(found, lambda c: c.values.any())
    found = _prefer(found, lambda c: vocabulary.says_ac(c.header))
    if len(found) > 1:
        ranks = {channel: _rank(series, channel, kwp) for channel in found}
        found = [channel for channel in found if ranks[channel] == min(ranks.values())]
    found = _prefer(found, lambda c: vocabulary.says_whole_plant(c.header))
    if len(found) > 1:
        raise UnclearError(
            Text(
                "It is not clear whether to use “{first}”, “{second}” or their sum.",
                first=found[0].name,
                second=found[1].name,
            )
        )
    return found[0] if found else None


def require_dark_nights(read: Intervals, name: str) -> None:
    """A house's use, or a battery's output, would otherwise pass for production."""
    at_night = ((read.start_s + 2 * HOUR) % DAY < 5 * HOUR) & (read.length_s <= HOUR)
    if read.kwh[at_night].sum() > _NIGHT_SHARE * read.kwh.sum():
        raise UnclearError(
            Text(
                "“{name}” shows energy at night, so it may not be the panels' production, or the "
                "project's place is "
                "in another time zone. Choose the column to use.",
                name=name,
            )
        )


def _prefer(channels: list[Channel], test: Callable[[Channel], object]) -> list[Channel]:
    return [channel for channel in channels if test(channel)] or channels


def _rank(series: Series, channel: Channel, kwp: float) -> int:
    """Counters come last, as they move in coarse jumps. Power once a day says little about that day."""
    if is_power(series, channel):
        return 1 if np.any(np.diff(series.times.wall_s[channel.rows]) % DAY) else 5
    try:
        return {"interval": 0, "daily": 2, "register": 3}[readings_of(series, channel, kwp)]
    except UnclearError:
        return 4
