"""Files whose cells do not mean what they seem to. Two days hold 30 kWh."""

import datetime as dt
from itertools import accumulate

import pytest

from pvcommon.messages import InputError
from sizing.consumption.series.values import UnclearError
from tests.meter_files import MONDAY, green_button, kwh_at, moments, table
from tests.sizing.consumption.meter.test_layouts import DAY, assert_two_days, read, warnings

DAYS = moments(91, 1440, dt.datetime(2024, 1, 1))


def rows(header, cells, times=None):
    lines = (f"{time};{cell}" for time, cell in zip(times or moments(), cells, strict=True))
    return "\n".join([header, *lines]).encode()


def months(header, *cells):
    return rows(header, cells, [f"2024-{month:02}" for month in range(1, len(cells) + 1)])


@pytest.mark.parametrize(
    ("header", "small", "large"),
    [
        ("Import", "500 Wh", "3.50 kWh"),
        ("Import", "500 W", "3.500 kW"),
        ("Import", "0,5kWh", "3.500Wh"),
        ("Import (Wh)", "500", "3.5 kWh"),
        ("Import;Unit", "500;W", "3.5;kW"),
    ],
)
def test_each_cell_keeps_its_own_unit(header, small, large):
    assert_two_days(read(rows(f"Start;{header}", [large if kwh > 1 else small for kwh in DAY * 2])))


def test_a_chosen_unit_does_not_undo_the_cells_own():
    assert read(rows("Start;Import", ["500 Wh", "2 kWh"] * 24), unit="Wh")[0].import_kwh == 60


@pytest.mark.parametrize(("cell", "cause"), [("2 kW", "mixes power with energy"), ("7", "numbers with none")])
def test_units_that_cannot_be_joined_are_refused(cell, cause):
    with pytest.raises(InputError, match=cause):
        read(rows("Start;Import", ["500 Wh", "1 kWh", cell] * 16))


def test_a_counter_that_restarts_each_day():
    ends, counted = moments(start=MONDAY + dt.timedelta(hours=1)), [*accumulate(DAY)] * 2
    assert_two_days(read(rows("Time;Daily Energy Purchased (kWh)", counted, ends)))
    unnamed = rows("Time;Import kWh", counted, ends)
    with pytest.raises(UnclearError, match="starts afresh"):
        read(unnamed)
    assert_two_days(read(unnamed, readings="register"))
    assert read(unnamed, readings="interval")[0].import_kwh == 336


def test_use_that_grows_through_the_day_but_not_from_zero_is_no_counter():
    assert read(rows("Start;Import kWh", [1 + hour / 20 for hour in range(24)] * 2))[0].import_kwh == 75.6


def test_a_counter_that_restarts_each_month():
    summary, _ = read(rows("Date;Monthly import kWh", [10 * day.day for day in DAYS], DAYS))
    assert (summary.import_kwh, summary.first_day, summary.missing_hours) == (910, DAYS[0].date(), 0)


def test_a_counter_that_restarts_at_other_times_is_asked_about():
    with pytest.raises(UnclearError, match="starts afresh"):
        read(rows("Date;Import kWh", [10 * day.isoweekday() for day in DAYS], DAYS))


@pytest.mark.parametrize(
    ("unit", "usual", "fault"),
    [("kWh", 0.5, fault) for fault in (9999, -9999, 999.9, -1, 6553.5, 412, -412, 2**32 - 1)]
    + [("Wh", 500, 9999), ("W", 500, 65535), ("W", 500, -999)],
)
def test_codes_and_spikes_are_gaps(unit, usual, fault):
    summary, _ = read(rows(f"Start;Import {unit}", [usual] * 5 + [fault] + [usual] * 42))
    assert (summary.import_kwh, summary.export_kwh, summary.missing_hours) == (23.5, 0, 1)
    assert "was left out" in warnings(summary)


def test_many_codes_and_codes_in_other_places():
    assert read(rows("Start;Import kWh", [0.5, 0.5, 9999] * 16))[0].import_kwh == 16
    assert read(months("Month;Import kWh", 300, 9999, 320))[0].import_kwh == 620
    assert_two_days(read(table("Start;Import kWh;Export kWh", "{t};{kwh};-9999")))
    assert read(rows("Time;Register kWh", [12000, 9999999, *range(12002, 12048)]))[0].import_kwh == 47
    assert read(green_button((72, 1, 0, [500] * 20 + [9_999_000] + [500] * 20)))[0].import_kwh == 20


def test_high_readings_that_a_house_can_have_are_kept():
    assert read(rows("Start;Import kWh", [0.2] * 47 + [22]))[0].import_kwh == 31.4
    assert read(rows("Start;Import Wh", [999, 700] * 24))[0].import_kwh == 40.776


@pytest.mark.parametrize("marks", ["ABC", "RST", ["L1", "L2", "L3"]])
@pytest.mark.parametrize("shares", [(1, 1, 1), (2, 1, 1), (1, 1, 0)])
def test_phases_add_up_whatever_their_totals(marks, shares):
    header = ";".join(["Start", *(f"Import {mark} (kWh)" for mark in marks)])
    cells = [";".join(str(kwh * share / sum(shares)) for share in shares) for kwh in DAY * 2]
    assert_two_days(read(rows(header, cells)))


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("Start;Import 1 kWh;Import 2 kWh", "{t};{half};{half}"),
        ("Start;Import red kWh;Import yellow kWh;Import blue kWh", "{t};1;1;1"),
        ("Start;Meter no;Import kWh", "{t};590123;1\n{t};590456;1"),
    ],
)
def test_equal_columns_that_may_be_parts_are_asked_about(header, row):
    with pytest.raises(UnclearError, match="or their sum"):
        read(table(header, row))


def test_a_repeated_column_counts_once_with_a_note():
    found = read(table("Start;Import kWh;Import Wh", "{t};{kwh};{wh:.0f}"))
    assert_two_days(found)
    assert "only one was counted" in warnings(found[0])


def with_export(header):
    return rows(header, [f"{kwh_at(t)};{t.hour - 9 if 9 < t.hour < 14 else 0}" for t in moments()])


def test_a_portuguese_export():
    assert_two_days(read(with_export("Data;Consumo registado (kW);Injeção registada (kW)")), 20)


@pytest.mark.parametrize("names", ["Import kW;Xyz kW", "Import kWh;Xyz power (W)", "Import kWh;Xyz"])
def test_an_unknown_column_that_may_be_the_export_is_asked_about(names):
    with pytest.raises(UnclearError, match="Xyz"):
        read(with_export(f"Start;{names}"))


def test_other_columns_are_passed_over():
    assert_two_days(read(table("Start;Verbrauch kWh;Leistung kW", "{t};{kwh};{kw}")))
    assert "was not understood" in warnings(read(table("Start;Import kWh;Xyz", "{t};{kwh};{n}"))[0])


@pytest.mark.parametrize(
    ("data", "import_kwh", "export_kwh", "note"),
    [
        (rows("Date;Usage Wh", ["9,876", "10,124"], DAYS[:2]), 20, 0, "as thousands:"),
        (rows("Date;Usage kWh", ["9,876", "10,124"], DAYS[:2]), 20, 0, "as decimals,"),
        (months("Monat;Verbrauch kWh", "1.648", "1.352"), 3000, 0, "as thousands:"),
        (months("Monat;Bezug kWh;Einspeisung kWh", "1.648;0", "1.352;1.100"), 3000, 1100, "as thousands:"),
        (months("Monat;Bezug kWh;Kosten", "1.648;494,40", "1.352;405,60"), 3000, 0, ""),
        (months("Monat;Bezug kWh;Einspeisung kWh", "300.5;1.648", "299.5;1.352"), 600, 3, ""),
        (months("Month;Usage Wh", "900,000", "1,100,000"), 2000, 0, ""),
        (rows("Datum;Zählerstand kWh", ["12.345", "12.356", "12.365"], DAYS[:3]), 20, 0, "as thousands:"),
    ],
    ids=range(8),
)
def test_a_mark_before_three_digits(data, import_kwh, export_kwh, note):
    summary, _ = read(data)
    assert (summary.import_kwh, summary.export_kwh) == (import_kwh, export_kwh)
    assert note in warnings(summary)


@pytest.mark.parametrize("cells", [("12.345", "11.345"), ("87", "1.648")])
def test_a_mark_that_suits_a_house_both_ways_or_neither_is_refused(cells):
    with pytest.raises(InputError, match="decimals or thousands"):
        read(months("Monat;Verbrauch kWh", *cells))
