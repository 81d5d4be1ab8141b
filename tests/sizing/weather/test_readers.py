import csv
import json

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pvcommon import codec
from pvcommon.messages import InputError, TooLargeError
from sizing.weather.readers import MAX_BYTES, MissingSiteError, read_weather
from sizing.weather.sources import SOURCES
from sizing.weather.year import Weather
from tests import weather_files as files
from tests.weather_files import LATITUDE, LONGITUDE, sky

SITE = {"latitude": LATITUDE, "longitude": LONGITUDE}
FORMATS = {  # the writer, then the source, sampling, step and minute of the values
    "pvgis csv": (files.pvgis_csv, "pvgis", "snapshot", 60, 10.566),
    "pvgis json": (files.pvgis_json, "pvgis", "snapshot", 60, 10.566),
    "pvgis epw": (files.pvgis_epw, "pvgis", "snapshot", 60, 10.566),
    "epw": (files.epw, "epw", "mean", 60, 30),
    "epw minute 0": (lambda: files.epw(minute=0), "epw", "mean", 60, 30),
    "epw half-hourly": (lambda: files.epw(minute=30, frame=sky(15, 1, 30)), "epw", "mean", 30, 15),
    "epw latin-1": (lambda: files.epw().replace(b"Testville", b"Z\xfcrich"), "epw", "mean", 60, 30),
    "tmy3": (files.tmy3, "tmy3", "mean", 60, 30),
    "tmy2": (files.tmy2, "tmy2", "mean", 60, 30),
    "nsrdb": (files.sam_csv, "nsrdb", "snapshot", 60, 30),
    "nsrdb half-hourly": (lambda: files.sam_csv(minute=0, step=30), "nsrdb", "snapshot", 30, 0),
    "sam no minute": (lambda: files.sam_csv("Own", None), "sam", "mean", 60, 30),
    "sam hours 1-24": (lambda: files.sam_csv("Own", 7.5, 15, first_hour=1), "sam", "mean", 15, 7.5),
}


@pytest.mark.parametrize("name", FORMATS)
def test_each_format_gives_the_weather_that_was_written(name):
    write, source, sampling, step, minute = FORMATS[name]
    weather = read_weather(write(), latitude=0, longitude=0)
    assert (weather.latitude, weather.longitude, weather.elevation_m) == (LATITUDE, LONGITUDE, 110)
    assert (weather.source, weather.sampling, weather.step_minutes) == (source, sampling, step)
    assert weather.offset_minutes == pytest.approx(minute, abs=0.01)
    assert weather.warnings == ()
    assert source in SOURCES
    for column, truth in sky(minute, step=step).items():
        np.testing.assert_allclose(getattr(weather, column), truth, atol=0.51)


def test_real_files(samples):
    for row in csv.DictReader((samples / "weather/expected.csv").read_text().splitlines()):
        site = {name: float(row[name]) for name in SITE if row[name]}
        weather = read_weather((samples / "weather" / row["file"]).read_bytes(), **site)
        assert weather.ghi_kwh_m2 == pytest.approx(float(row["ghi_kwh_m2"]), rel=0.005), row["file"]
        assert len(weather.warnings) == (weather.source == "polish-ministry"), row["file"]


def test_real_pvgis_formats_agree(samples):
    first, *others = (
        read_weather(file.read_bytes()) for file in samples.glob("weather/tmy_45.000_8.000_2005_2023.*")
    )
    assert len(others) == 2
    for other in others:
        assert other.offset_minutes == first.offset_minutes
        np.testing.assert_allclose(
            [other.ghi, other.dni, other.temp_air], [first.ghi, first.dni, first.temp_air]
        )


def test_pvgis_without_its_offset_and_with_negative_wind():
    data = files.pvgis_csv(with_offset=False).replace(b",2.0\r", b",-0.3\r")
    weather = read_weather(data)
    assert weather.offset_minutes == pytest.approx(10.6, abs=1.5)
    assert (weather.wind_speed.min(), weather.warnings) == (0, ())


def test_ministry_columns_and_warning():
    weather = read_weather(files.ministry(), **SITE)
    truth = sky(0)
    assert weather.offset_minutes == 0
    assert ["9–22%" in str(text) for text in weather.warnings] == [True]
    np.testing.assert_allclose([weather.temp_air, weather.wind_speed], [truth.temp_air, truth.wind_speed])
    np.testing.assert_allclose(weather.dni[truth.dhi > 50], truth.dni[truth.dhi > 50], atol=2)


@pytest.mark.parametrize("site", ["52°15'N 21°00'E", "N 52 15 E 21 00", "52.25 21.00"])
def test_ministry_header_gives_the_site(site):
    weather = read_weather(
        files.ministry(f"12375 Warszawa {site} 106", "N M D H DBT RH HR WS WD ITH IDH ISH")
    )
    assert (weather.latitude, weather.longitude) == (52.25, 21)


@pytest.mark.parametrize("write", [files.ministry, files.plain_csv])
def test_a_file_with_no_site_asks_for_one(write):
    with pytest.raises(MissingSiteError):
        read_weather(write(), latitude=52)


def test_plain_workbook_with_a_title_and_a_cover_sheet():
    rows = [[t.to_pydatetime(), ghi] for t, ghi in sky(zone=1).ghi.items()]
    data = files.xlsx(
        [["Notes"]], [["Latitude: 52.25"], ["Longitude: 21"], [], ["Czas", "GHI [W/m²]"], *rows]
    )
    np.testing.assert_allclose(read_weather(data).ghi, sky().ghi)


def test_plain_table_in_other_units_and_spellings():
    truth = sky(15, step=30)
    frame = (truth[["ghi"]] / 2).assign(temp=truth.temp_air * 1.8 + 32, wind=truth.wind_speed * 3.6)
    frame.columns = ["GHI (Wh/m2)", "Temperature (°F)", "Wind speed (km/h)"]
    weather = read_weather(files.plain_csv(frame, sep=";", decimal=",", date_format="%d/%m/%Y %H:%M"), **SITE)
    for name in ("ghi", "temp_air", "wind_speed"):
        np.testing.assert_allclose(getattr(weather, name), truth[name], atol=1e-6)


def test_result_can_be_stored():
    weather = read_weather(files.plain_csv(), **SITE)
    stored = codec.load(Weather, json.loads(json.dumps(codec.dump(weather))))
    assert (stored.warnings, stored.offset_minutes) == (weather.warnings, 30)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b"%PDF-1.7", "not a text file"),
        (b"name,price\na,1", "not a weather file"),
        (b'{"outputs": {"monthly": []}}', "not a PVGIS typical year"),
        (b'{"outputs": {"tmy_h', "cut short"),
        (b"time,ghi\n", "too few rows"),
    ],
)
def test_other_files_are_refused(data, cause):
    with pytest.raises(InputError, match=cause):
        read_weather(data, **SITE)


def test_size_limit():
    with pytest.raises(TooLargeError, match="50 MB"):
        read_weather(bytes(MAX_BYTES + 1))


SPLINTERS = [b"", b",", b"\n", b'"', b"-", b"9999", b"1e308", b"nan", b"\0", b"\xff", b";", b":", b"{", b" "]


@pytest.mark.parametrize(
    "write",
    [
        files.pvgis_csv,
        files.pvgis_json,
        files.epw,
        files.tmy2,
        files.tmy3,
        files.sam_csv,
        files.ministry,
        files.plain_csv,
    ],
)
def test_a_damaged_file_gives_a_whole_year_or_a_message(write):
    original = write()
    places = st.integers(0, 400) | st.integers(0, len(original))

    @settings(max_examples=8)
    @given(st.lists(st.tuples(places, places, st.sampled_from(SPLINTERS)), min_size=1, max_size=3))
    def check(edits):
        data = original
        for start, length, splinter in edits:
            data = data[:start] + splinter + data[start + length :]
        try:
            weather = read_weather(data, **SITE)
        except InputError as error:
            assert str(error.text)
        else:
            assert np.isfinite(
                [weather.ghi, weather.dni, weather.dhi, weather.temp_air, weather.wind_speed]
            ).all()

    check()
