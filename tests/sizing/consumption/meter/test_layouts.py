"""Every layout holds the same two days: 30 kWh, with the peak from 18:00 to 19:00."""

import datetime as dt

import numpy as np
import pytest

from pvcommon.messages import InputError, TooLargeError
from sizing.consumption.meter.flows import Choices
from sizing.consumption.meter.reader import read_meter
from sizing.consumption.series.values import UnclearError
from tests.meter_files import MONDAY, green_button, kwh_at, moments, plain, table, workbook

DAY = [kwh_at(moment) for moment in moments(1)]
ISO = "{t:%Y-%m-%d %H:%M}"


def read(*files, **choices):
    return read_meter(files, Choices(**choices))


def warnings(summary):
    return " ".join(map(str, summary.warnings))


def assert_two_days(found, export_kwh=0):
    summary, hours = found
    assert (summary.import_kwh, summary.export_kwh) == pytest.approx((30, export_kwh))
    assert summary.first_day == MONDAY.date()
    np.testing.assert_allclose(hours.import_kwh, [DAY, DAY], atol=1e-4)


LAYOUTS = {
    "hour numbers": ("Data;Godzina;Zużycie [kWh]", "{t:%d.%m.%Y};{n};{kwh}", 60, 0),
    "watt-hours": ("timestamp,Usage (Wh)", ISO + ",{wh:.0f}", 15, 0),
    "ends, not named": ("Zeitpunkt;Bezug kWh", "{e:%d.%m.%Y %H:%M};{kwh}", 15, 0),
    "mean watts under titles": (
        "PRM;Unite\n1234;W\nHorodate;Valeur",
        "{e:%Y-%m-%dT%H:%M:%S}+01:00;{w}",
        30,
        0,
    ),
    "minutes from and to": ("From;To;Import kWh", "{t};{e};{kwh}", 1, 0),
    "narrow space before PM": ("Date,Time,Usage k Wh", "{t:%m/%d/%Y,%I:%M\u202f%p},{kwh}", 60, 0),
    "grouped thousands": ("Start,Usage (Wh)", '{t},"{wh:,.0f}"', 60, 0),
    "row of dashes": ("Fecha;Hora;Consumo kWh\n;-;-", "{t:%d/%m/%Y};{n}.0;{kwh}", 60, 0),
    "day beside start and end": ("Dzień;Od;Do;Pobór kWh", "{t:%Y-%m-%d};{t};{e};{kwh}", 60, 0),
    "compact clock": ("# Exported: 2024-02-01\nDate,Time,kWh", "{t:%Y%m%d,%H%M},{kwh}", 30, 0),
    "zone name and price": ("Start,Usage kWh,Rate (c/kWh)", "{t:%m/%d/%Y %I:%M %p} EST,{kwh},25", 60, 0),
    "unit row": ("Datum;Zeit;Verbrauch\n;;kW", "{t:%d.%m.%Y;%H:%M};{kw}", 15, 0),
    "energy beside power": ("Datum;kWh;kW;Status", "{t:%d.%m.%Y %H:%M};{kwh};{kw};VALID", 15, 0),
    "unit in the cell": ("Time,Consumption", ISO + ",{wh:.0f} Wh", 60, 0),
    "range in a cell": ("Datum;Verbrauch kWh", "{t:%d.%m.%Y %H:%M}-{e:%H:%M};{kwh}", 15, 0),
    "range of dates": ("Periode;Forbruk kWh", "{t:%d.%m.%Y %H:%M} - {e:%d.%m.%Y %H:%M};{kwh}", 60, 0),
    "range of hours": ("Datum;Timme;Förbrukning kWh", "{t:%Y-%m-%d;%H}-{e:%H};{kwh}", 60, 0),
    "range of clocks": ("Dzień;Czas;Pobór kWh", "{t:%Y-%m-%d;%H:%M} - {e:%H:%M};{kwh}", 60, 0),
    "dotted clock": ("Aika;Kulutus (kWh)", "{t:%d.%m.%Y %H.%M};{kwh}", 15, 0),
    "zones": ("Data;Pobór T1 [kWh];Pobór T2 [kWh];Oddanie [kWh]", ISO + ";{half};{half};0.1", 60, 4.8),
    "zones and total": (
        "Datum;Verbrauch HT;Verbrauch NT;Verbrauch Gesamt kWh",
        ISO + ";{half};{half};{kwh}",
        60,
        0,
    ),
    "zones, total unnamed": (
        "Datum;Bezug HT kWh;Bezug NT kWh;Gesamt kWh",
        ISO + ";{half};{half};{kwh}",
        60,
        0,
    ),
    "zone rows": ("Data;Strefa;Pobór kWh", ISO + ";T1;{half}\n" + ISO + ";T2;{half}", 60, 0),
    "dutch": (
        "datum_tijd;levering_normaal;levering_laag;teruglevering_normaal;Gas m3",
        "{e:%d-%m-%Y %H:%M};{half};{half};0.1;4",
        60,
        4.8,
    ),
    "czech": (
        "Datum;+A/1234 [kW];Status;Datum;-A/1234 [kW];Status",
        "{e:%d.%m.%Y %H:%M:%S};{kw};OK;{e:%d.%m.%Y %H:%M:%S};0.1;OK",
        15,
        4.8,
    ),
    "signs": ("Data;A+ [kWh];A- [kWh];R+ [kvarh]", ISO + ";{kwh};0.1;7", 60, 4.8),
    "reactive columns": ("Data;Czynna pobrana kWh;Bierna pobrana kvarh", ISO + ";{kwh};9", 60, 0),
    "reactive rows": (
        "Data;Rodzaj;Wartość[kWh/kvar]",
        ISO + ";czynna pobrana;{kwh}\n" + ISO + ";bierna indukcyjna pobrana;9",
        60,
        0,
    ),
    "netted rows": (
        "Data;Wartość kWh;Rodzaj",
        ISO + ";{kwh};pobór\n" + ISO + ";{half};pobrana po zbilansowaniu",
        60,
        0,
    ),
    "netted columns": (
        "Data;pobranej po bilansowaniu;pobranej przed bilansowaniem",
        '"=""{t:%Y-%m-%d %H}:59""";{half};{kwh}',
        60,
        0,
    ),
    "obis rows": ("Zeit;OBIS;Wert (kWh)", ISO + ";1.8.0;{kwh}\n" + ISO + ";2.8.0;0.1", 60, 4.8),
    "register beside use": ("Zeit;Zählerstand (kWh);Verbrauch (kWh)", ISO + ";{total};{kwh}", 60, 0),
    "norwegian": (
        "Fra;Til;KWH 60 Forbruk;Kvalitet",
        "{t:%d.%m.%Y %H:%M};{e:%d.%m.%Y %H:%M};{kwh};Avlest",
        60,
        0,
    ),
    "finnish in UTC": (
        "Mittauspisteen tunnus;Tuotteen tyyppi;Resoluutio;Yksikkötyyppi;Alkuaika;Määrä",
        "643000000000000001;8716867000030;PT15M;kWh;{t:%Y-%m-%dT%H:%M:%S}Z;{kwh}",
        15,
        0,
    ),
    "american": (
        "Name,A B\nTYPE,DATE,START TIME,END TIME,IMPORT (kWh),EXPORT (kWh),COST",
        "Electric usage,{t:%m/%d/%Y,%H:%M,%H}:59,{kwh},0.1,$0.20",
        60,
        4.8,
    ),
    "delivered and received": (
        "Date,Time,Delivered kWh,Received kWh",
        "{t:%m/%d/%y,%I:%M %p},{kwh},-0.1",
        60,
        4.8,
    ),
    "negative use": ("Time;Consumption kWh", ISO + ";-{kwh}", 60, 0),
    "year, month and day": (
        "Rok;Miesiąc;Dzień;Godzina;Pobór kWh",
        "{t.year};{t.month};{t.day};{n};{kwh}",
        60,
        0,
    ),
    "repeated rows": ("Start;Import kWh", "{t};{kwh}\n{t};{kwh}", 60, 0),
}


@pytest.mark.parametrize("name", LAYOUTS)
@pytest.mark.parametrize("order", [1, -1], ids=["oldest first", "newest first"])
def test_layout(name, order):
    header, row, minutes, export_kwh = LAYOUTS[name]
    rows = table("", row, minutes=minutes).split(b"\n")[::order]
    assert_two_days(
        read(
            b"\n".join([header.encode(), *rows]),
            timezone="Europe/London" if "UTC" in name else "Europe/Paris",
        ),
        export_kwh,
    )


def test_a_row_for_each_day_and_direction_in_a_workbook():
    header = ["KodPPE", "DataOdczytu", "Kierunek", *(f"H{n:02}" for n in range(1, 26)), "Suma"]
    kinds = {"En.Czynna Pobrana": DAY, "En.Czynna Oddana": [0.1] * 24, "En. Czynna zbilansowana": [0.4] * 24}
    rows = [
        ["590543", day, kind, *kwh, None, sum(kwh)]
        for day in (20240115, 20240116)
        for kind, kwh in kinds.items()
    ]
    assert_two_days(read(workbook([header, *rows])), 4.8)


@pytest.mark.parametrize(
    ("names", "spare"),
    [([f"H{n:02}" for n in range(1, 26)], ";0"), ([f"{n % 24:02}:00" for n in range(1, 25)], "")],
)
def test_wide_rows_keep_their_hours_on_an_ordinary_autumn_sunday(names, spare):
    rows = [f"2024-10-{day};{';'.join(map(str, DAY))}{spare}" for day in (12, 13, 14)]
    np.testing.assert_allclose(
        read("\n".join([";".join(["Data", *names]), *rows]).encode())[1].import_kwh, [DAY] * 3
    )


def test_a_day_may_close_with_midnight_under_its_own_date():
    assert_two_days(read(table("Datum;Čas;Spotřeba kWh", "{t:%d.%m.%Y};{e:%H:%M};{kwh}", minutes=15)))


def test_bills_on_uneven_dates_cover_the_days_between():
    summary, _ = read(b"Bill end;Usage kWh\n2024-01-10;310\n2024-02-05;260\n2024-03-12;360")
    assert summary.missing_hours == 0
    assert summary.import_kwh / summary.measured_days == pytest.approx(10, rel=0.1)


def test_excel_dates_titles_totals_and_a_summary_sheet():
    rows = [["Report", dt.date(2024, 2, 1)], ["Date", "Time", "Usage kWh"]]
    for t in moments():
        rows.append([t.date() if t.hour == 0 else None, t.time(), kwh_at(t)])
        rows += [[t.date(), "Total", 15]] * (t.hour == 23)
    summary = [["Date", "Usage kWh"], [dt.date(2024, 1, 15), 15], [dt.date(2024, 1, 16), 15]]
    assert_two_days(read(workbook(summary, [*rows, ["Total", None, 30]])))


def test_a_total_row_with_a_date_and_no_time_is_not_a_reading():
    assert_two_days(read(table("Start;Import kWh;", "{t};{kwh};") + b"\n2024-01-17;30;Total"))


def test_a_running_total_gives_its_differences():
    data = table("Time;1.8.0 [kWh]", "{t};{total}") + b"\n2024-01-17 00:00;12375"
    assert_two_days(read(data))


def test_a_new_meter_and_a_failed_reading_add_nothing():
    totals = [*range(9000, 9100, 10), 0, 9110, 5, 15]
    rows = [f"2024-01-{day:02};{total}" for day, total in enumerate(totals, 1)]
    summary, _ = read("\n".join(["Data;Stan licznika kWh", *rows]).encode())
    assert (summary.import_kwh, summary.missing_hours) == (120, 24)


@pytest.mark.parametrize(
    ("rows", "days"),
    [
        ("2024-01-15;10\n2024-01-16;8\n2024-01-17;12", 3),
        ("02/03/2024;10\n02/04/2024;8\n02/05/2024;12", 3),
        ("2024-01;10\n2024-02;8\n2024-03;12", 91),
        ("styczeń 2024;10\nluty 2024;8\nmarzec 2024;12", 91),
        ("31.01.2024;10\n29.02.2024;8\n31.03.2024;12", 91),
        ("01.01.2024 - 20.02.2024;10\n21.02.2024 - 03.03.2024;8\n04.03.2024 - 31.03.2024;12", 91),
    ],
)
def test_days_months_and_billing_periods(rows, days):
    summary, _ = read(f"Date;Usage kWh\n{rows}".encode())
    assert (summary.import_kwh, summary.measured_days, summary.missing_hours) == (30, days, 0)
    assert "longer than an hour" in warnings(summary)


def test_signed_values_are_parted():
    summary, _ = read(b"Start;Net kWh\n2024-06-03 02:00;1\n2024-06-03 12:00;-4\n2024-06-03 13:00;2")
    assert (summary.import_kwh, summary.export_kwh) == (3, 4)
    assert "already exports" in warnings(summary)


def test_power_follows_a_change_of_step():
    row = "{t};{kw}"
    later = table("", row, days=1, minutes=15, start=MONDAY + dt.timedelta(1))
    assert_two_days(read(table("Start;Import kW", row, days=1) + later))


@pytest.mark.parametrize("timezone", ["", "Europe/Warsaw", "Asia/Tokyo"])
@pytest.mark.parametrize(
    ("day", "clocks"),
    [
        ("2024-03-31", [f"{n}:00" for n in (1, 2, *range(4, 25))]),
        ("2024-10-27", [f"{n}:00" for n in (1, 2, 3, *range(3, 25))]),
        ("2024-03-31", range(1, 24)),
        ("2024-10-27", range(1, 26)),
    ],
)
def test_clock_changes_lose_nothing_and_move_nothing(day, clocks, timezone):
    rows = [f"{day};{clock};{5 if clock == clocks[-1] else 1}" for clock in clocks]
    summary, hours = read("\n".join(["Data;Godzina;Pobór kWh", *rows]).encode(), timezone=timezone)
    assert (summary.import_kwh, summary.missing_hours) == (len(clocks) + 4, 0)
    assert hours.import_kwh.shape == (1, 24)
    assert hours.import_kwh[0, 23] == 5


def test_utc_becomes_the_local_clock():
    data = table("Start (UTC);Import kWh", "{t};{kwh}")
    assert np.nanargmax(read(data, timezone="Europe/Helsinki")[1].import_kwh[0]) == 20
    assert "Europe/Warsaw was assumed" in warnings(read(data)[0])


def test_files_are_joined_and_overlaps_count_once():
    exports = table("Start;Export kWh", "{t};0.1")
    assert_two_days(read(plain(days=1, minutes=15), exports, plain(), plain()), 4.8)
    assert "one meter" in warnings(read(plain(), table("Start;Import kWh", "{t};9"))[0])


def test_gaps_and_unreadable_rows_are_reported():
    data = (
        plain().replace(b"15 05:00:00;0.5", b"15 05:00:00;---").replace(b"15 06:00:00;0.5", b"15 06:00:00;x")
    )
    summary, _ = read(data)
    assert [(gap.start.hour, gap.hours) for gap in summary.longest_gaps] == [(5, 2)]
    assert "1 row has a time or a value that cannot be read" in warnings(summary)


def test_green_button_keeps_directions_apart_and_leaves_gas_out():
    data = green_button(
        (72, 1, 2, [kwh * 10 for kwh in DAY * 2]), (72, 19, 0, [100] * 48), (169, 1, 0, [7] * 48)
    )
    assert_two_days(read(data), 4.8)


@pytest.mark.parametrize(
    ("header", "row", "choices"),
    [
        ("Time;A;B", "{t};{kwh};7", {"import_columns": ["A"]}),
        ("", "{t};7;{kwh}", {"import_columns": ["3"]}),
        ("Time;Import", "{t};{wh}", {"unit": "Wh"}),
        ("Time;Import power", "{t};{kw}", {"unit": "kW"}),
        ("Time;Usage kWh;Import kWh", "{t};9;{kwh}", {"import_columns": ["import kwh"]}),
        ("Time;Import kWh;Xyz kWh", "{t};{kwh};1", {"import_columns": ["2"]}),
        ("Time;Meter no;kWh", "{t};71;{kwh}\n{t};72;1", {"import_columns": ["kWh / 71"]}),
        ("Time;Kind;kWh", "{t};Import;{kwh}\n{t};Xyz;1", {"import_columns": ["kWh / Import"]}),
    ],
)
def test_asks_where_it_cannot_tell(header, row, choices):
    data = table(header, row)
    with pytest.raises(UnclearError) as asked:
        read(data)
    assert asked.value.preview.rows[0][0] == "2024-01-15 00:00:00"
    assert_two_days(read(data, **choices))


def test_asks_about_the_order_of_day_and_month():
    data = table("Time;Import kWh", "03/04/2024 {t:%H:%M};{kwh}", days=1)
    with pytest.raises(UnclearError, match="day or the month"):
        read(data)
    assert read(data, date_order="month")[0].first_day == dt.date(2024, 3, 4)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b"a;b\n1;2", "No table"),
        (table("Zeit;Einspeisung kWh", "{t};{kwh}"), "only energy fed"),
        (table("Time;Type;Usage kWh", "{t};Export;{kwh}"), "not clear what"),
        (table("Time;Import kWh", "{t};0"), "zero or empty"),
        (table("Time;Import kWh", "{t:%Y-%m-%d};{kwh}"), "different values for the same time"),
        (table("Time;Import MWh", "{t};{w}"), "no house"),
        (plain() + b"\n1924-01-15 00:00;1", "20 years"),
        (b"<a>" * 99 + b"</a>" * 99, "Green Button"),
        (b"<html><p>Log in</p></html>", "Green Button"),
        (b'<!DOCTYPE a [<!ENTITY b "c">]><feed>&b;</feed>', "Green Button"),
        (green_button((169, 1, 0, [7])), "Green Button"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusals_name_the_cause(data, cause):
    with pytest.raises(InputError, match=cause):
        read(data)


def test_a_bad_file_among_several_is_named_by_its_place():
    with pytest.raises(InputError, match="File 2: The file is empty"):
        read(plain(), b" ")


def test_the_limit_is_on_all_files_together():
    with pytest.raises(TooLargeError):
        read(*[bytes(2**20)] * 51)
