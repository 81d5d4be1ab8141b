"""When heating, hot water and a car draw their electricity. Each gives 8760 UTC hours that sum to 1.

The figures are this project's own planning assumptions, and no norm.
"""

import numpy as np

from pvcommon.codec import Floats
from sizing.consumption.calendar import local_clock
from sizing.consumption.profiles import in_utc

HEATING_LIMIT_C = 15.0
SHORTEST_SEASON_PCT = 25  # of the year, so that a mild site's heating is not crammed into a few nights
FLOW_C = ((-15.0, 15.0), (45.0, 30.0))  # the heating curve: outdoor air, then flow temperature
CARNOT_SHARE = 0.45
LEAST_LIFT_K = 20.0

TANK_C = 50.0
# The tank reheats after the morning's and the evening's washing.
REHEATING_BY_HOUR = (1, 1, 1, 1, 1, 2, 7, 10, 8, 5, 3, 3, 3, 3, 3, 3, 3, 4, 6, 8, 9, 8, 4, 2)

CHARGER_KW = 3.7
PLUG_IN_HOUR = 19
LONGEST_CHARGE_H = 12
DAYS_BETWEEN_CHARGES = 2


def heat_pump_cop(temp_air: Floats) -> Floats:
    """An air-to-water pump on a heating curve."""
    flow_c = np.interp(temp_air, *FLOW_C)
    return np.maximum(CARNOT_SHARE * (flow_c + 273.15) / np.maximum(flow_c - temp_air, LEAST_LIFT_K), 1)


def heater_hours(temp_air: Floats) -> Floats:
    """Degree hours. The walls even out half of the day's swing."""
    felt_c = (temp_air + _trailing_mean(temp_air, 24)) / 2
    limit_c = max(HEATING_LIMIT_C, float(np.percentile(felt_c, SHORTEST_SEASON_PCT)) + 1)
    return _shares(np.maximum(limit_c - felt_c, 0))


def heat_pump_hours(temp_air: Floats) -> Floats:
    return _shares(heater_hours(temp_air) / heat_pump_cop(temp_air))


def hot_water_hours(temp_air: Floats, timezone: str) -> Floats:
    """Mains water follows the last month's air, with half of its swing."""
    mains_c = np.clip((_trailing_mean(temp_air, 30 * 24) + temp_air.mean()) / 2, 2, 35)
    return _shares(np.take(REHEATING_BY_HOUR, local_clock(timezone).hour) * (TANK_C - mains_c))


def car_hours(annual_kwh: float, timezone: str) -> Floats:
    """Plugged in every other evening. A mileage that one night cannot cover gets a stronger charger."""
    evenings = np.zeros((365, 24))
    evenings[::DAYS_BETWEEN_CHARGES, PLUG_IN_HOUR] = 1
    duration_h = np.clip(annual_kwh / evenings.sum() / CHARGER_KW, 1, LONGEST_CHARGE_H)
    days = sum(np.roll(evenings, hour) * min(duration_h - hour, 1) for hour in range(int(duration_h) + 1))
    return in_utc(np.asarray(days), timezone)


def _trailing_mean(hourly: Floats, hours: int) -> Floats:
    totals = np.cumsum(np.concatenate([hourly[-hours:], hourly]))
    return (totals[hours:] - totals[:-hours]) / hours


def _shares(hourly: Floats) -> Floats:
    return hourly / hourly.sum()
