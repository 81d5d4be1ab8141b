"""One made-up climate, written in every weather format. It uses pvlib and none of the code under test."""

import io
import json
from functools import cache

import numpy as np
import openpyxl
import pandas as pd
import pvlib

LATITUDE, LONGITUDE = 52.25, 21.0
PVGIS_OFFSET_HOURS = 0.1761
_PVGIS_NAMES = {"temp_air": "T2m", "ghi": "G(h)", "dni": "Gb(n)", "dhi": "Gd(h)", "wind_speed": "WS10m"}


@cache
def sky(minute=30.0, zone=0, step=60, year=2021, latitude=LATITUDE, longitude=LONGITUDE):
    """The weather `minute` minutes into each step, indexed by the step's start at UTC + `zone`."""
    starts = pd.date_range(f"{year}", f"{year + 1}", freq=f"{step}min", inclusive="left")
    moments = (starts + pd.Timedelta(minutes=minute - 60 * zone)).tz_localize("UTC")
    zenith = pvlib.solarposition.get_solarposition(moments, latitude, longitude)["apparent_zenith"].to_numpy()
    height = np.maximum(np.cos(np.radians(zenith)), 0)
    day = moments.day_of_year.to_numpy()
    clear = np.random.default_rng(1).beta(0.5, 0.8, 367)[day]
    dni, dhi = 980 * clear * height**0.35, (300 - 190 * clear) * height
    season = -np.cos(2 * np.pi * (day - 15) / 365) * np.sign(latitude)
    columns = {"ghi": dni * height + dhi, "dni": dni, "dhi": dhi, "temp_air": 7 + 9 * season + 8 * height}
    return pd.DataFrame({**columns, "wind_speed": 2 + 2 * clear * height}, starts).round(1)


def _lines(*lines):
    return "\r\n".join([*lines, ""]).encode()


def _pvgis_hours(latitude, longitude):
    frame = sky(PVGIS_OFFSET_HOURS * 60, latitude=latitude, longitude=longitude)
    stamps = [f"{2005 + t.month}{t.month:02}{t.day:02}:{t.hour:02}00" for t in frame.index]
    return frame.rename(columns=_PVGIS_NAMES).set_axis(pd.Index(stamps, name="time(UTC)")).reset_index()


@cache
def pvgis_csv(latitude=LATITUDE, longitude=LONGITUDE, with_offset=True):
    return _lines(
        f"Latitude (decimal degrees): {latitude:.3f}",
        f"Longitude (decimal degrees): {longitude:.3f}",
        "Elevation (m): 110.0",
        *[f"Irradiance Time Offset (h): {PVGIS_OFFSET_HOURS}"] * with_offset,
        "month,year",
        *(f"{month},{2005 + month}" for month in range(1, 13)),
        _pvgis_hours(latitude, longitude).to_csv(index=False, lineterminator="\r\n"),
        "T2m: air temperature",
    )


@cache
def pvgis_json(latitude=LATITUDE, longitude=LONGITUDE):
    site = {"latitude": latitude, "longitude": longitude, "elevation": 110.0}
    inputs = {"location": {**site, "irradiance_time_offset": PVGIS_OFFSET_HOURS}}
    hours = _pvgis_hours(latitude, longitude).to_dict("records")
    return json.dumps({"inputs": inputs, "outputs": {"tmy_hourly": hours}}).encode()


def _epw_rows(frame, minute):
    return [
        f"{t.year},{t.month},{t.day},{t.hour + 1},{t.minute + minute},?,{air},0,80,99000,0,0,300,"
        f"{ghi},{dni},{dhi},0,0,0,0,180,{wind},5,5"
        for t, ghi, dni, dhi, air, wind in frame.itertuples()
    ]


def epw(latitude=LATITUDE, longitude=LONGITUDE, zone=1, minute=60, frame=None):
    frame = sky(zone=zone, latitude=latitude, longitude=longitude) if frame is None else frame
    site = f"LOCATION,Testville,-,POL,Made up,1,{latitude},{longitude},{zone},110"
    return _lines(site, "COMMENTS 1,", "DATA PERIODS,1,1,Data,Friday,1/1,12/31", *_epw_rows(frame, minute))


def pvgis_epw():
    return _lines(
        f"LOCATION,unknown,-,unknown,ECMWF/ERA,unknown,{LATITUDE},{LONGITUDE},1,110",
        f"COMMENTS 2,Irradiance Time Offset (h):{PVGIS_OFFSET_HOURS - 1:.4f}",
        *_epw_rows(sky(PVGIS_OFFSET_HOURS * 60), 0),
    )


def tmy3(frame=None):
    return _lines(
        f'1,"TESTVILLE",XX,1.0,{LATITUDE},{LONGITUDE},110',
        "Date (MM/DD/YYYY),Time (HH:MM),GHI (W/m^2),DNI (W/m^2),DHI (W/m^2),Dry-bulb (C),Wspd (m/s)",
        *(
            f"{t:%m/%d/%Y},{t.hour + 1:02}:00," + ",".join(map(str, values))
            for t, *values in (sky(zone=1) if frame is None else frame).itertuples()
        ),
    )


def tmy2():
    return _lines(
        " 12345 TESTVILLE              XX   1 N 52 15 E  21  0   110",
        *(
            f" 85{t:%m%d}{t.hour + 1:02}{'0' * 8}{ghi:04.0f}?0{dni:04.0f}?0{dhi:04.0f}{'0' * 34}"
            f"{air * 10:04.0f}{'0' * 24}{wind * 10:03.0f}A7"
            for t, ghi, dni, dhi, air, wind in sky(zone=1).itertuples()
        ),
    )


def sam_csv(source="NSRDB", minute=30, step=60, year=2021, without=(), first_hour=0, frame=None):
    frame = sky(30 if minute is None else minute, 1, step, year) if frame is None else frame
    t = frame.index
    parts = {"Year": t.year, "Month": t.month, "Day": t.day, "Hour": t.hour + first_hour}
    parts |= {} if minute is None else {"Minute": t.minute + minute}
    names = {"temp_air": "Temperature", "wind_speed": "Wind Speed", "ghi": "GHI", "dni": "DNI", "dhi": "DHI"}
    table = pd.DataFrame(parts, t).join(frame.drop(columns=list(without)).rename(columns=names))
    return _lines(
        "Source,Location ID,Latitude,Longitude,Time Zone,Elevation",
        f"{source},1,{LATITUDE},{LONGITUDE},1,110",
        table.to_csv(index=False),
    )


def ministry(*header):
    return _lines(
        *header,
        *(
            f"{n:4} {t.month:2} {t.day:2} {t.hour:2} {air:5} 80 4 {wind} 13 {ghi:6} {ghi - dhi:6.1f} {dhi:6}"
            + "    0.0" * 34
            for n, (t, ghi, _, dhi, air, wind) in enumerate(sky(0).itertuples(), 1)
        ),
    )


def plain_csv(frame=None, **options):
    """Only time and GHI by default, stamped at the start of each hour in UTC+1. It names no site."""
    frame = sky(zone=1)[["ghi"]] if frame is None else frame
    return frame.rename_axis("time").to_csv(**options).encode()


def xlsx(*sheets):
    book, file = openpyxl.Workbook(write_only=True), io.BytesIO()
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file.getvalue()
