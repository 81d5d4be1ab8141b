"""What one MPP tracker draws from its strings, within its voltage window and current limits.

The power coefficient sets the power on offer, as in the sweep. The I-V curve says what share of it is
left when the tracker has to work away from the maximum power point.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from catalog.specs import InverterSpec, MpptSpec
from pvcommon.codec import Floats
from sizing.engine.iv_curve import Curves

_SEARCH_POINTS = 9
_BISECTIONS = 12


@dataclass(frozen=True)
class Limits:
    min_v: float = 0.0
    max_v: float = math.inf
    start_v: float = 0.0
    max_a: float = math.inf
    max_per_string_a: float = math.inf


def limits_of(inverter: InverterSpec, mppt: int) -> Limits:
    """A figure that is not stated limits nothing."""
    tracker = inverter.mppts[mppt - 1] if 1 <= mppt <= len(inverter.mppts) else MpptSpec()
    return Limits(
        inverter.mppt_min_v or 0.0,
        inverter.mppt_max_v or inverter.dc_max_v or math.inf,
        inverter.start_v or 0.0,
        tracker.i_max_a or math.inf,
        tracker.i_max_per_string_a or math.inf,
    )


class PanelYear:
    """One panel on one face, step by step. The DC losses take from its current and leave its voltage."""

    def __init__(self, curves: Curves, dc_kept: float) -> None:
        self.curves, self.dc_kept = curves, dc_kept
        self.v_mp, i_mp = curves.maximum_power_point()
        self.i_mp = i_mp * dc_kept
        self.v_oc = curves.voltage(0.0)


@dataclass(frozen=True)
class Strings:
    year: PanelYear
    panels: int
    parallel: int

    def current(self, volts: Floats, steps: np.ndarray) -> Floats:
        return self.parallel * self.year.dc_kept * self.year.curves.at(steps).current(volts / self.panels)

    def voltage(self, string_amps: float, steps: np.ndarray) -> Floats:
        return self.panels * self.year.curves.at(steps).voltage(string_amps / self.year.dc_kept)


@dataclass(frozen=True, eq=False)
class Shares:
    """The share of the strings' maximum power that is left after each constraint in turn."""

    joined: Floats  # unlike strings share one voltage
    in_window: Floats
    drawn: Floats


def track(strings: Sequence[Strings], limits: Limits) -> Shares:
    offered = sum(s.panels * s.parallel * s.year.v_mp * s.year.i_mp for s in strings) + np.float64(1e-12)
    best_v, amps = _common_maximum(strings)
    joined = np.minimum(best_v * amps / offered, 1)

    volts = np.clip(best_v, limits.min_v, limits.max_v)
    moved = np.flatnonzero(volts != best_v)
    if moved.size:
        amps[moved] = _current(strings, volts[moved], moved)
    amps[np.max([s.panels * s.year.v_oc for s in strings], axis=0) < limits.start_v] = 0
    in_window = np.minimum(volts * amps / offered, joined)

    lowest = min(limits.max_a, limits.max_per_string_a * min(s.parallel for s in strings))
    over = np.flatnonzero(amps > lowest)
    if over.size:
        volts[over], amps[over] = _hold_current(strings, limits, volts[over], amps[over], over)
    return Shares(joined, in_window, np.minimum(volts * amps / offered, in_window))


def _current(strings: Sequence[Strings], volts: Floats, steps: np.ndarray) -> Floats:
    return np.sum([s.current(volts, steps) for s in strings], axis=0)


def _common_maximum(strings: Sequence[Strings]) -> tuple[Floats, Floats]:
    """Volts and amps at the best single voltage, which lies between the strings' own."""
    own = np.array([s.panels * s.year.v_mp for s in strings])
    if len(strings) == 1:
        return own[0], strings[0].parallel * strings[0].year.i_mp
    steps = np.arange(own.shape[1])
    between = np.linspace(own.min(axis=0), own.max(axis=0), _SEARCH_POINTS)
    amps = np.array([_current(strings, volts, steps) for volts in between])
    best = (between * amps).argmax(axis=0)
    return between[best, steps], amps[best, steps]


def _hold_current(
    strings: Sequence[Strings], limits: Limits, volts: Floats, amps: Floats, steps: np.ndarray
) -> tuple[Floats, Floats]:
    """The tracker raises its voltage until the current is down to every limit."""
    if len(strings) == 1:
        only = strings[0]
        each = min(limits.max_a / only.parallel, limits.max_per_string_a)
        return only.voltage(each, steps), np.full_like(amps, each * only.parallel)
    low, high = volts, np.max([s.panels * s.year.v_oc[steps] for s in strings], axis=0)
    for _ in range(_BISECTIONS):
        middle = (low + high) / 2
        currents = np.array([s.current(middle, steps) for s in strings])
        per_string = (currents / [[s.parallel] for s in strings]).max(axis=0)
        too_much = (currents.sum(axis=0) > limits.max_a) | (per_string > limits.max_per_string_a)
        low, high = np.where(too_much, middle, low), np.where(too_much, high, middle)
    return low, _current(strings, low, steps)
