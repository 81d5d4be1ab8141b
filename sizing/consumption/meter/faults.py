"""Values that are no reading: codes for a missing one, and spikes. Both become gaps."""

from dataclasses import replace

import numpy as np

from pvcommon.messages import Plural, Text
from sizing.consumption.series.energy import BEYOND_A_HOUSE_KW
from sizing.consumption.series.values import DAY, HOUR, Channel, Intervals, only

HOUSE_KW = (0.02, 12)  # the mean powers of houses
_NINES = [10**digits - last for digits in range(3, 11) for last in (1, 0.1, 0.01, 0.001)]
_CODES = [*_NINES, *(2**bits - less for bits in (15, 16, 31, 32) for less in (0, 1))]
_NEGATIVE_CODES = [-1, -99, -99.9, *(-code for code in _CODES)]
_SPIKE = 5


def without_codes(channel: Channel) -> tuple[Channel, tuple[Text, ...]]:
    """9999 and its like are codes only where they stand well apart from all other values."""
    values = channel.values.round(3)
    suspect = np.isin(values, np.round([*_CODES, *_NEGATIVE_CODES], 3))
    rest = values[~suspect]
    is_far = np.abs(values) > max(2 * np.abs(rest).max(initial=0), 99 if rest.size else 9998)
    is_only_negative = (values < 0) & (rest >= 0).all() & rest.any()
    is_code = suspect & (is_far | is_only_negative)
    if not is_code.any():
        return channel, ()
    note = Plural(
        "{n} value is a code for a missing reading, such as 9999, and was left out.",
        "{n} values are codes for missing readings, such as 9999, and were left out.",
        int(is_code.sum()),
    )
    if is_code.all():
        return replace(channel, values=np.zeros(len(values))), (note,)
    return replace(channel, rows=channel.rows[~is_code], values=channel.values[~is_code]), (note,)


def without_spikes(read: Intervals) -> Intervals:
    """A spike is beyond any house, and far above the file's own busy hours."""
    # A coarse counter moves in jumps, each of which looks like a burst of power.
    kw = np.abs(read.kwh) / np.maximum(read.length_s / HOUR, 1 if read.is_register else 0)
    if not kw.any():
        return read
    most_kw = np.where(read.length_s < DAY, BEYOND_A_HOUSE_KW, HOUSE_KW[1])
    sound = kw <= np.maximum(most_kw, _SPIKE * np.percentile(kw[kw > 0], 90, method="lower"))
    note = Plural(
        "{n} reading of {kwh:,.0f} kWh is far above what a house uses, and was left out.",
        "{n} readings of {kwh:,.0f} kWh in all are far above what a house uses, and were left out.",
        int((~sound).sum()),
        kwh=float(np.abs(read.kwh[~sound]).sum()),
    )
    return only(read, sound, note)
