"""Short gaps are filled and reported; long ones are refused."""

import numpy as np
from numpy.typing import NDArray

from pvcommon.codec import Floats
from pvcommon.messages import InputError, Plural, Text
from sizing.weather.year import HOURS, MONTH_OF_HOUR

MAX_GAP_HOURS = 72
MAX_MISSING_SHARE = 0.05
_BRIDGED_HOURS = 2

Mask = NDArray[np.bool_]


def refuse_long_gaps(values: Floats, quantity: Text) -> None:
    missing, per_hour = np.isnan(values), len(values) // HOURS
    lengths = _gap_lengths(missing) / per_hour
    if lengths.max() <= MAX_GAP_HOURS:
        return
    days = int((~missing).reshape(365, -1).any(axis=1).sum())
    starts = np.flatnonzero((lengths == lengths.max()) & ~np.roll(missing, 1))
    raise InputError(
        Text(
            "A whole year is needed, but {quantity} is given for only {days} of 365 days: "
            "a gap of {hours:,.0f} hours starts in month {month}. Up to {limit} hours can be filled.",
            quantity=quantity,
            days=days,
            hours=lengths.max(),
            month=MONTH_OF_HOUR[(starts[0] // per_hour + 12) % HOURS if len(starts) else 0] + 1,
            limit=MAX_GAP_HOURS,
        )
    )


def refuse_sparse(missing: Mask, quantity: Text) -> None:
    if missing.mean() > MAX_MISSING_SHARE:
        raise InputError(
            Text(
                "Too much is missing: {quantity} has gaps in {share:.1%} of the daylight. "
                "Up to {limit:.0%} can be filled.",
                quantity=quantity,
                share=missing.mean(),
                limit=MAX_MISSING_SHARE,
            )
        )


def filled(values: Floats, quantity: Text, notes: list[Text]) -> Floats:
    """A gap of an hour or two is bridged; a longer one follows the same hours of the days around it."""
    missing, per_hour = np.isnan(values), len(values) // HOURS
    if not missing.any():
        return values
    notes.append(
        Plural(
            "Gaps in {quantity} were filled from neighbouring values: {n} hour in all.",
            "Gaps in {quantity} were filled from neighbouring values: {n} hours in all.",
            int(np.ceil(missing.sum() / per_hour)),
            quantity=quantity,
        )
    )
    by_day = np.apply_along_axis(_interpolated, 0, values.reshape(365, -1)).ravel()
    return np.where(unbridged(values) & ~np.isnan(by_day), by_day, _interpolated(values))


def unbridged(values: Floats) -> Mask:
    return _gap_lengths(np.isnan(values)) > _BRIDGED_HOURS * len(values) // HOURS


def _interpolated(values: Floats) -> Floats:
    known = np.flatnonzero(~np.isnan(values))
    if not len(known):
        return values
    return np.interp(np.arange(len(values)), known, values[known], period=len(values))


def _gap_lengths(missing: Mask) -> NDArray[np.int64]:
    """For each missing value, the length of its gap. December runs on into January."""
    gap = np.cumsum(~missing) % max((~missing).sum(), 1)
    return np.bincount(gap[missing], minlength=len(missing))[gap] * missing
