"""A battery that takes what the array has to spare and gives it back when the house is short.

Hours are the last axis of every series. Any axes before it are a batch of systems, worked out together.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from catalog.specs import BatterySpec
from pvcommon.codec import Floats
from pvcommon.messages import InputError, Text

# Planning assumptions for a lithium battery with its converter. The catalog holds none of these figures.
USABLE_SHARE = 0.9  # of the nominal energy
POWER_KW_PER_KWH = 0.5
ROUND_TRIP_PCT = 88.0


@dataclass(frozen=True)
class Storage:
    """Arrays have the shape of the batch, with no axis for the hours."""

    usable_kwh: float | Floats
    power_kw: float | Floats | None = None  # in and out, at the house's side; None is half the size an hour
    round_trip_pct: float = ROUND_TRIP_PCT
    reserve_pct: float = 0.0  # of the usable energy, kept for a power cut


def storage_from(
    spec: BatterySpec,
    units: int = 1,
    *,
    power_kw: float | None = None,
    round_trip_pct: float = ROUND_TRIP_PCT,
    reserve_pct: float = 0.0,
) -> Storage:
    """`power_kw` is that of all the units together."""
    usable_kwh = units * (spec.usable_kwh or USABLE_SHARE * (spec.nominal_kwh or 0))
    if not usable_kwh:
        raise InputError(Text("The battery's usable or nominal energy is needed for a simulation."))
    power_kw = POWER_KW_PER_KWH * usable_kwh if power_kw is None else power_kw
    return Storage(usable_kwh, power_kw, round_trip_pct, reserve_pct)


def storage_notes(spec: BatterySpec) -> tuple[Text, ...]:
    """What `storage_from` had to assume about the size."""
    if spec.usable_kwh:
        return ()
    note = Text(
        "The battery's usable energy is not stated, so {pct:.0f}% of its nominal energy is assumed.",
        pct=100 * USABLE_SHARE,
    )
    return (note,)


@dataclass(frozen=True, eq=False)
class Flows:
    """kWh in each hour, measured at the house's side. A series is worked out when it is first read."""

    pv: Floats
    load: Floats
    one_way: float  # the efficiency of charging, and of discharging
    surplus: Floats  # the array's energy less the load
    exchange: Floats  # into the battery; negative out of it
    stored: Floats  # at the end of the hour, with the reserve

    @cached_property
    def direct(self) -> Floats:
        return np.broadcast_to(np.minimum(self.pv, self.load), self.exchange.shape)

    @cached_property
    def charge(self) -> Floats:
        return np.maximum(self.exchange, 0)

    @cached_property
    def discharge(self) -> Floats:
        return self.charge - self.exchange

    @cached_property
    def grid_import(self) -> Floats:
        short = self.exchange - self.surplus
        return np.maximum(short, 0, out=short)

    @cached_property
    def grid_export(self) -> Floats:
        spare = self.surplus - self.exchange
        return np.maximum(spare, 0, out=spare)

    @cached_property
    def losses(self) -> Floats:
        return self.charge * (1 - self.one_way) + self.discharge * (1 / self.one_way - 1)

    @property
    def self_sufficiency(self) -> Floats:
        """The share of the load that is not bought, from 0 to 1."""
        return _share_kept(self.load, self.grid_import)

    @property
    def self_consumption(self) -> Floats:
        """The share of the array's energy that is not exported, from 0 to 1."""
        return _share_kept(self.pv, self.grid_export)


def dispatch(pv_kwh: Floats, load_kwh: Floats, storage: Storage) -> Flows:
    """The year repeats: it starts with the charge that it ends with, so no energy comes free."""
    one_way = (storage.round_trip_pct / 100) ** 0.5
    usable = np.asarray(storage.usable_kwh, np.float64)
    power = POWER_KW_PER_KWH * usable if storage.power_kw is None else np.asarray(storage.power_kw)
    surplus = pv_kwh - load_kwh
    batch = np.broadcast_shapes(surplus.shape[:-1], usable.shape, power.shape)
    # Hours go first here, so that each step of the walk reads memory in one piece.
    surplus = surplus.reshape((1,) * (len(batch) + 1 - surplus.ndim) + surplus.shape)
    surplus = np.ascontiguousarray(np.moveaxis(surplus, -1, 0))
    shape, reserve = (len(surplus), *batch), usable * storage.reserve_pct / 100
    power, room, reserve = (np.broadcast_to(v, batch).ravel() for v in (power, usable - reserve, reserve))
    offered = np.broadcast_to(np.minimum(surplus * one_way, surplus / one_way), shape).copy()
    offered = offered.reshape(len(surplus), -1)
    np.minimum(offered, power * one_way, out=offered)
    np.maximum(offered, -power / one_way, out=offered)
    levels = _levels(offered, room)
    exchange = np.subtract(levels[1:], levels[:-1], out=offered)
    exchange *= one_way
    np.divide(exchange, one_way**2, out=exchange, where=exchange > 0)
    levels += reserve
    series = (surplus, exchange.reshape(shape), levels[1:].reshape(shape))
    return Flows(pv_kwh, load_kwh, one_way, *(np.moveaxis(values, 0, -1) for values in series))


def _levels(offered: Floats, room: Floats) -> Floats:
    """The charge before each hour and after the last, for hours by systems.

    A year of additions and limits acts as one addition and one pair of limits. So a year that offers more
    than it asks, begun full, ends on the charge that repeats; any other does so when begun empty.
    """
    levels = np.empty((len(offered) + 1, len(room)))
    levels[0] = np.where(offered.sum(axis=0) > 0, room, 0)
    _walk(levels, offered, room)
    levels[0] = levels[-1]
    week = 7 * 24
    for start in range(0, len(offered), week):
        part = levels[start : start + week + 1]
        before = part[-1].copy()
        _walk(part, offered[start : start + week], room)
        if np.array_equal(before, part[-1]):
            break  # the rest of the year is as it was
    return levels


def _walk(levels: Floats, offered: Floats, room: Floats) -> None:
    empty = np.zeros_like(room)
    for before, after, step in zip(levels, levels[1:], offered, strict=False):
        np.add(before, step, out=after)
        np.minimum(after, room, out=after)
        np.maximum(after, empty, out=after)


def _share_kept(whole: Floats, given_up: Floats) -> Floats:
    total = whole.sum(axis=-1)
    return np.maximum(total - given_up.sum(axis=-1), 0) / np.where(total > 0, total, 1)
