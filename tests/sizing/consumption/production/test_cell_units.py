import datetime as dt

import pandas as pd
import pytest

from sizing.consumption.production.reader import read_production
from sizing.consumption.production.values import Choices

DAYS = pd.date_range("2024-06-01", periods=61)


def made_kwh(name, cells, times=DAYS):
    lines = [f"Time;{name}", *(f"{time};{cell}" for time, cell in zip(times, cells, strict=False))]
    logs = read_production(["\n".join(lines).encode()], Choices(), kwp=5, now=dt.datetime(2025, 1, 1))
    return logs[0][0].summary.production_kwh


@pytest.mark.parametrize(
    ("name", "cells", "kwh"),
    [
        ("Production", ["850 Wh", "12.15 kWh", "7 kWh"], 20),
        ("Energy Produced (Wh)", ["25,500", "30,250", "14,250"], 70),
        ("Energy Produced (kWh)", ["25,500", "30,250", "14,250"], 70),
        ("Energy Produced (kWh)", ["1.200", "1.050", "1.250"], 3.5),
        ("Monthly yield (kWh)", [20 * day.day for day in DAYS], 1220),
    ],
)
def test_days(name, cells, kwh):
    assert made_kwh(name, cells) == pytest.approx(kwh)


def test_watts_among_kilowatts():
    hours = pd.date_range("2024-06-01 09:00", periods=4, freq="h")
    assert made_kwh("Power", ["850 W", "3.200 kW", "1.100 kW", "850 W"], hours) == pytest.approx(6)
