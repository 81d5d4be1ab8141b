import datetime as dt

import numpy as np
import pandas as pd
import pytest

from sizing.consumption.meter.flows import Choices
from sizing.consumption.meter.reader import read_meter
from sizing.consumption.meter.year import metered_demand
from sizing.weather.year import REFERENCE_YEAR
from tests.meter_files import DAY_KWH, moments, plain

ZONE = "Europe/Warsaw"
LOCAL = pd.date_range(str(REFERENCE_YEAR), periods=8760, freq="h", tz="UTC").tz_convert(ZONE)


def year_of(data):
    return metered_demand(read_meter([data], Choices())[1], ZONE, 52)


def file_of(load, days, start, minutes=60):
    return "\n".join(
        ["Start;Import kWh", *(f"{t};{load(t)}" for t in moments(days, minutes, start))]
    ).encode()


@pytest.mark.parametrize(("year", "days"), [(2022, 365), (2023, 365), (2024, 366), (2025, 30)])
def test_a_weekend_load_stays_on_weekends(year, days):
    demand = year_of(file_of(lambda t: int(t.weekday() >= 5), days, dt.datetime(year, 1, 1)))
    assert ((np.array(demand.metered_kwh) > 0) == (LOCAL.day_of_week >= 5)).all()


def test_a_whole_year_keeps_its_total_and_its_clock_hours():
    demand = year_of(plain(days=365))
    assert demand.household_kwh == pytest.approx(365 * DAY_KWH)
    assert sum(demand.monthly_shape) == pytest.approx(sum(demand.metered_kwh))
    assert set(LOCAL.hour[np.array(demand.metered_kwh) > 1]) == {18}


def test_the_latest_twelve_months_count_and_keep_their_seasons():
    data = file_of(lambda t: 9 if t.year == 2022 else 1 + (t.month == 7), 730, dt.datetime(2022, 1, 1))
    demand = year_of(data)
    assert demand.household_kwh == pytest.approx(8760 + 31 * 24)
    assert np.argmax(demand.monthly_shape) == 6


def test_a_winter_month_makes_less_of_a_year_than_a_summer_month():
    winter, summer = (year_of(plain(days=28, start=dt.datetime(2024, month, 1))) for month in (1, 7))
    assert (
        0.8 * 365 * DAY_KWH
        < winter.household_kwh
        < 365 * DAY_KWH
        < summer.household_kwh
        < 1.25 * 365 * DAY_KWH
    )
    assert set(LOCAL.hour[np.array(winter.metered_kwh) > 1]) == {18}


def test_daily_readings_get_a_households_day():
    demand = year_of(file_of(lambda t: 10 + t.day % 2 / 1e6, 365, dt.datetime(2023, 1, 1), 1440))
    hours = np.array(demand.metered_kwh)
    assert demand.household_kwh == pytest.approx(3650)
    assert hours[LOCAL.hour == 19].mean() > 1.5 * hours[LOCAL.hour == 3].mean()
