import numpy as np
import pandas as pd
import pytest

from pvcommon.messages import InputError, TooLargeError
from sizing.engine.money.price_files import read_prices
from sizing.engine.money.prices import polish_hourly

ZONE = "Europe/Warsaw"
EXPECTED = np.add.outer(np.arange(1, 13) * 100, np.arange(24)) / 1000
QUARTER, HOUR = pd.Timedelta(minutes=15), pd.Timedelta(hours=1)


def table(header, row, step="h"):
    """The first three days of each month. A price is its month in hundreds, plus its hour."""
    times = pd.date_range("2025-01-01", "2025-12-31", freq=step, tz=ZONE)
    return "\n".join([header, *(row(t, 100 * t.month + t.hour) for t in times[times.day <= 3])]).encode()


LAYOUTS = {
    "utc": ("time,price PLN/MWh", lambda t, p: f"{t.tz_convert('UTC'):%Y-%m-%dT%H:%MZ},{p}", "h"),
    "per kWh": (
        "Data;Cena [zł/kWh]",
        lambda t, p: f"{t:%d.%m.%Y %H:%M};{p / 1000:.4f}".replace(";0.", ";0,"),
        "h",
    ),
    "PSE, hours from 1": ("Data;Godzina;RCE", lambda t, p: f"{t:%Y%m%d};{t.hour + 1};{p},00", "h"),
    "PSE, quarters": (
        "Doba handlowa;OREB [Jednostka czasu od-do];RCE [zł/MWh];Data publikacji",
        lambda t, p: f'"{t:%Y-%m-%d}";"{t:%H:%M} - {t + QUARTER:%H:%M}";"{p},00";"2024-01-01 14:00"',
        "15min",
    ),
    "PSE, interval ends": (
        "dtime,rce_pln,publication_ts",
        lambda t, p: f"{t + QUARTER:%Y-%m-%d %H:%M:%S},{p},2024-01-01 14:00",
        "15min",
    ),
    "spans": (
        "MTU (CET/CEST),Day-ahead Price [EUR/MWh]",
        lambda t, p: f"{t:%d.%m.%Y %H:%M} - {t + HOUR:%d.%m.%Y %H:%M},{p}",
        "h",
    ),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_layouts(layout):
    assert read_prices(table(*LAYOUTS[layout]), ZONE).per_kwh == pytest.approx(EXPECTED)


def test_the_repeated_autumn_hour_is_read():
    data = table(*LAYOUTS["PSE, quarters"]) + b'\n"2025-10-26";"02a:00 - 02a:15";"2,00";"2024-01-01 14:00"'
    assert read_prices(data, ZONE).per_kwh[9][2] == pytest.approx((3 * 1.002 + 0.002) / 4)


@pytest.mark.parametrize(
    "month",
    [
        "2025-{:02}".format,
        "{:02}.2025".format,
        "2025-{:02}-01".format,
        str,
        lambda n: f"{pd.Timestamp(2025, n, 1):%b-%y}",
    ],
)
def test_monthly_prices(month):
    rows = [f"{month(n)};{10 * n},5" for n in range(12, 0, -1)]
    prices = read_prices("\n".join(["Ceny RCEm", "Miesiąc;RCEm", *rows]).encode("cp1250"), ZONE)
    assert prices.is_monthly
    assert [day[7] for day in prices.per_kwh] == pytest.approx([0.0105 + n / 100 for n in range(12)])


def test_only_the_last_year_counts_and_a_negative_price_is_zero():
    rows = [f"{year}-{n:02},{price}" for year, price in ((2024, 9), (2025, -1)) for n in range(1, 13)]
    prices = read_prices("\n".join(["month,price", *rows]).encode(), ZONE, "kwh")
    assert (prices.mean_per_kwh, prices.first_month) == (0, "2025-01")


def test_a_real_year_gives_the_built_in_means(samples):
    prices = read_prices((samples / "prices" / "pl_rce_hourly_2024-10_2025-09.csv").read_bytes(), ZONE)
    # The built-in table is rounded, and counts the repeated autumn hour twice.
    assert prices.per_kwh == pytest.approx(np.array(polish_hourly().per_kwh), abs=0.0015)
    assert (prices.first_month, prices.last_month, prices.currency) == ("2024-10", "2025-09", "PLN")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("a,b\n1,2", "No prices were found"),
        ("month,price\n2025-01,3", "per MWh or per kWh"),
        ("month,rce\n2025-01,3\n2025-02,4", "no price: 3, 4"),
        ("month,rce\n2025-01,dear", "not a number"),
        ("month,rce\n2025-01,\n", "empty"),
        ("month,rce\n2025-01,1\n2025-02,1\n2025-31,1", "no valid time"),
        ("month,rce\nsoon,1", "No column"),
        ("month,rce\n2025-01,1e30", "Check the column"),
        (
            "date,rce\n" + "".join(f"2025-{m:02}-{d},1\n" for m in range(1, 13) for d in (14, 15)),
            "every hour",
        ),
    ],
)
def test_refusals(text, cause):
    with pytest.raises(InputError, match=cause):
        read_prices(text.encode(), ZONE)


def test_size_limit():
    with pytest.raises(TooLargeError):
        read_prices(b"0" * (20 * 2**20 + 1), ZONE)


def monthly(header, cell):
    return "\n".join([header, *(f"2025-{month:02};{cell}" for month in range(1, 13))]).encode()


@pytest.mark.parametrize(
    ("header", "cell", "own", "currency"),
    [
        ("Month;Price [c/kWh]", 40, "EUR", "EUR"),
        ("Month;Price ¢/kWh", 40, "USD", "USD"),
        ("Month;Price c€/kWh", 40, "PLN", "EUR"),
        ("Month;Price (Eurocent/kWh)", 40, "", "EUR"),
        ("Month;Cena [groszy/kWh]", 40, "PLN", "PLN"),
        ("Month;Price (öre/kWh)", 40, "SEK", "SEK"),
        ("Month;Price NO1 (øre/kWh)", 40, "NOK", "NOK"),
        ("Month;Preis Rp./kWh", 40, "CHF", "CHF"),
        ("Month;Price p/kWh", 40, "PLN", "GBP"),
        ("Month;Price (SEK/MWh)", 400, "PLN", "SEK"),
        ("Month;price_huf_mwh", 400, "PLN", "HUF"),
        ("Month;Cena Kč/MWh", 400, "PLN", "CZK"),
        ("Month;Price all zones, top hour, per MWh", 400, "PLN", ""),
        ("Month;Price per MWh;Currency", "400;RON", "PLN", "RON"),
        ("All in ct/kWh\nMonth;Price per kWh", 40, "EUR", "EUR"),
    ],
)
def test_currencies_and_their_hundredths(header, cell, own, currency):
    prices = read_prices(monthly(header, cell), ZONE, currency=own)
    assert (prices.mean_per_kwh, prices.currency) == (pytest.approx(0.4), currency)


@pytest.mark.parametrize("unit", ["c/kWh", "öre/kWh", "kr/MWh", "$/MWh"])
def test_foreign_money_is_not_taken_for_zloty(unit):
    with pytest.raises(InputError, match="not in PLN"):
        read_prices(monthly(f"Month;Price {unit}", 40), ZONE, currency="PLN")
