import datetime as dt
import io

import numpy as np
import pandas as pd
import pytest

from pvcommon.messages import InputError
from sizing.consumption.production.reader import read_production
from sizing.consumption.production.values import Choices
from sizing.consumption.series.values import UnclearError
from tests.production_files import DAY_KWH, csv, log, totals

LOG = log()
W, WH = LOG.kw * 1000, LOG.kwh * 1000
DAYS = pd.date_range("2024-06-13", periods=3)
AWAKE = LOG.between_time("05:30", "18:30")
STALE = LOG.today.where(LOG.index.hour >= 5, DAY_KWH)
SMA_TITLE = (
    "sep=;\nVersion CSV1|Tool SE|Linebreaks CR/LF\n\n;SN: 1;SN: 1\n;Gesamtertrag;Leistung\n;Counter;Analog\n"
)
PORTALS = {
    "solaredge": csv({"Consumption (W)": W * 0 + 400, "System Production (W)": W, "Export (W)": W / 2}),
    "solaredge chart": csv(
        {"Consumption Meter E (Wh)": 30, "Inv1 Eac (Wh)": WH.where(WH > 0), "Inv1 Pac (W)": W.where(W > 0)},
        date_format="%m/%d/%Y %H:%M",
    ),
    "huawei in summer": csv({"PV Yield (kWh)": LOG.kwh}, date_format="%Y-%m-%d %H:%M:%S DST"),
    "growatt logger's seconds": csv(
        {"Pac(W)": W.to_numpy()}, LOG.index + pd.to_timedelta(np.arange(len(W)) * 7 % 5 + 31, "s")
    ),
    "pvoutput live": csv(
        {
            "Energy": LOG.today.map("{:.3f}kWh".format),
            "Power": W.map("{:,.0f}W".format),
            "Energy Used": "1kWh",
        }
    ),
    "enphase": csv(
        {"Energy Produced (Wh)": WH, "Energy Consumed (Wh)": WH + 9, "Exported to Grid (Wh)": WH / 2}
    )
    + b"Total,36000,1,1\n",
    "fronius": b"Datum und Uhrzeit,Gesamt Erzeugung,Gesamt Verbrauch,Eigenverbrauch,"
    + b"Energie ins Netz eingespeist\n"
    + b"[dd.MM.yyyy],[Wh],[Wh],[Wh],[Wh]\n"
    + b"".join(b"%d.06.2024,12000,9000,4000,8000\n" % day for day in (13, 14, 15)),
    "fronius inverters": csv(
        {
            "Energy per inverter | Symo (1) [Wh]": WH / 2,
            "Energy per inverter | Symo (2) [Wh]": WH / 2,
            "PV production [Wh]": WH,
        }
    ),
    "huawei": csv(
        {
            "Global Irradiation (kWh/㎡)": 0,
            "Theoretical Yield (kWh)": 15,
            "PV Yield (kWh)": 12,
            "Inverter Yield (kWh)": 11,
            "Total Yield (kWh)": [5012, 5024, 5036],
            "Specific Energy (kWh/kWp)": 4,
            "Peak Power (kW)": 2,
            "Loss Due to Export Limitation (kWh)": 1,
            "Self-consumption (kWh)": 3,
        },
        DAYS,
        above="Plant Report\n",
        index_label="Statistical Period",
    ),
    "sma": csv(
        {"kWh": LOG.lifetime, "kW": LOG.kw},
        above=SMA_TITLE,
        sep=";",
        decimal=",",
        index_label="dd.MM.yyyy HH:mm:ss",
        date_format="%d.%m.%Y %H:%M:%S",
    ),
    "sma portal": csv(
        {"Roof / Total yield / Meter change [kWh]": 12, "Roof / Expected yield [kWh]": 14}, DAYS
    ),
    "growatt": csv(
        {
            "Ppv(W)": W * 1.1,
            "Vpv1(V)": 300,
            "Pac(W)": W,
            "PacToGrid(W)": W / 2,
            "Eac_today(kWh)": LOG.today,
            "Eac_total(kWh)": LOG.lifetime,
            "Temperature1(℃)": 40,
        }
    ),
    "goodwe": csv({"PV(W)": W, "SOC(%)": 50, "Battery(W)": W / 3, "Meter(W)": W / 2, "Load(W)": 300}),
    "pvoutput": csv(
        {"Generated (Wh)": 12000, "Efficiency": 4.0, "Exported (Wh)": 500, "Peak Power (W)": 2000}, DAYS
    ),
    "daily counter": csv({"E-Today(kWh)": LOG.today}),
    "daily counter, asleep at night": csv({"E-Today(kWh)": AWAKE.today}),
    "daily counter, reset at dawn": csv({"Daily Generation(kWh)": STALE}),
    "daily counter with a failed reading": csv({"E-Today(kWh)": LOG.today.mask(LOG.index.hour == 11, 0)}),
    "lifetime counter": csv({"E-Total(kWh)": AWAKE.lifetime}),
    "lifetime counter by day": csv(
        {"Total yield (kWh)": [900, 912, 924, 936]}, pd.date_range("2024-06-13", periods=4)
    ),
    "no unit, standby at night": csv({"ac_power": W.where(W > 0, -3)}),
    "negative production": csv({"Produkcja [kW]": -LOG.kw}),
    "error code": csv({"Pac(W)": W.mask(LOG.index == "2024-06-14 05:00", 65535)}),
    "newest first": csv({"E-Today(kWh)": LOG.today[::-1]}),
}


def read(data, kwp=3, now=dt.datetime(2025, 1, 1), **choices):
    return read_production([data], Choices(**choices), kwp=kwp, now=now)[0][0]


@pytest.mark.parametrize("portal", PORTALS)
@pytest.mark.parametrize("kwp", [3, None])
def test_each_layout_gives_the_production(portal, kwp):
    found = read(PORTALS[portal], kwp)
    assert found.summary.production_kwh == pytest.approx(3 * DAY_KWH, abs=0.02)
    assert [track.kind for track in found.tracks] == ["production"]


def test_a_workbook():
    book = io.BytesIO()
    pd.DataFrame({"Produkcja (kWh)": LOG.kwh}).to_excel(book, index_label="Czas")
    assert read(book.getvalue()).summary.production_kwh == pytest.approx(36)


def test_rising_months_are_no_counter_and_those_not_over_are_left_out():
    data = totals("2024-01", [60, 110, 220, 310, 390, 30, 0, 0], "MS")
    summary = read(data, now=dt.datetime(2024, 6, 3)).summary
    assert (summary.production_kwh, summary.last_day, summary.peak_kw) == (1090, dt.date(2024, 5, 31), None)


def test_a_coarse_counters_jumps_are_no_peak():
    summary = read(csv({"E-Total (kWh)": LOG.lifetime.round()})).summary
    assert (summary.production_kwh, summary.peak_kw) == (36, 2)


@pytest.mark.parametrize(
    ("columns", "question", "answer", "kwh"),
    [
        ({"Power (kW)": W}, "does not fit", {"unit": "W"}, 36),
        ({"Power (W)": LOG.kw}, "does not fit", {"unit": "kW"}, 36),
        ({"Value": LOG.kwh}, "unit", {"unit": "kWh"}, 36),
        ({"Inverter 1 (W)": W, "Inverter 2 (W)": W}, "their sum", {"production_columns": ["2", "3"]}, 72),
        ({"Export (W)": W, "DC power (W)": W}, "which column", {"production_columns": ["Export (W)"]}, 36),
        ({"kW": LOG.kw + 0.5}, "at night", {"production_columns": ["kW"]}, 72),
    ],
)
def test_what_is_unclear_is_asked(columns, question, answer, kwh):
    with pytest.raises(UnclearError, match=question) as asked:
        read(csv(columns))
    assert asked.value.preview.channels == list(columns)
    assert read(csv(columns), **answer).summary.production_kwh == pytest.approx(kwh, abs=0.02)


def test_weather_columns_and_their_units():
    columns = {
        "Inverter temperature (°C)": 60,
        "POA irradiance (W/m²)": W / 2,
        "ghi_clear": W,
        "GHI (kWh/m2)": LOG.kwh / 4,
        "Module temp (°F)": 104,
        "Ambient temperature": 268.15,
    }
    sums = {track.kind: np.sum(track.amount) for track in read(csv(columns)).tracks}
    assert sums == pytest.approx({"plane": 18, "horizontal": 9, "module": 40 * 72, "air": -5 * 72}, abs=0.05)


def test_irradiance_of_no_stated_plane():
    with pytest.raises(UnclearError, match="flat or"):
        read(csv({"Irradiance": W / 2}))
    assert read(csv({"Irradiance": W / 2}), horizontal_column="Irradiance").tracks[0].kind == "horizontal"
    assert "plane was assumed" in str(read(csv({"Pac (W)": W, "Irradiance": W / 2})).summary.warnings)


@pytest.mark.parametrize(
    "data", [b"", b"\x00\x01", totals("2024-06", [300], "MS"), totals("2031-01-01", [5, 4])]
)
def test_useless_files_are_refused(data):
    with pytest.raises(InputError):
        read(data)
