import numpy as np
import pandas as pd
import pytest

from pvcommon.messages import InputError
from sizing.weather.readers import read_weather
from sizing.weather.sun import sun_for
from tests.weather_files import LATITUDE, LONGITUDE, epw, plain_csv, sam_csv, sky, tmy3

NOON = slice("2021-06-10 11:00", "2021-06-10 12:00")


def read(data, latitude=LATITUDE):
    weather = read_weather(data, latitude=latitude, longitude=LONGITUDE)
    return weather, " ".join(map(str, weather.warnings))


def changed(rows, columns, value):
    frame = sky(zone=1).copy()
    frame.loc[rows, columns] = value
    return frame


@pytest.mark.parametrize(
    ("write", "column", "code"),
    [
        (epw, "ghi", 9999),
        (epw, "dni", 9999),
        (epw, "temp_air", 99.9),
        (epw, "wind_speed", 999),
        (tmy3, "ghi", -9900),
        (tmy3, "temp_air", -9900),
        (sam_csv, "dhi", -999),
        (sam_csv, "temp_air", -999),
    ],
)
def test_missing_value_codes(write, column, code):
    weather, notes = read(write(frame=changed(NOON, column, code)))
    np.testing.assert_allclose(getattr(weather, column), sky()[column], rtol=0.03)
    assert bool(notes) == (column not in ("dni", "dhi"))  # those follow exactly from the other two


def test_short_epw_rows_are_a_gap():
    lines = epw().split(b"\r\n")
    lines[3 + 160 * 24 + 11] = b"2021,6,10,12,60,?,20.0"
    weather, notes = read(b"\r\n".join(lines))
    np.testing.assert_allclose(weather.ghi, sky().ghi, rtol=0.03)
    assert "global irradiance were filled from neighbouring values: 1 hour" in notes


def test_a_missing_day_follows_its_neighbours():
    frame = sky(zone=1)
    weather, notes = read(epw(frame=frame.drop(frame.loc["2021-06-10"].index)))
    between = (frame.ghi["2021-06-09 12:00"] + frame.ghi["2021-06-11 12:00"]) / 2
    assert weather.ghi[160 * 24 + 11] == pytest.approx(between)
    assert weather.ghi[160 * 24] == 0
    assert "24 hours" in notes


def test_a_log_with_no_night_rows_is_whole():
    weather, notes = read(plain_csv(sky().query("ghi > 0")[["ghi"]]))
    np.testing.assert_allclose(weather.ghi, sky().ghi, atol=10)
    assert "built-in climate" in notes
    assert 5 < weather.temp_air.mean() < 12


@pytest.mark.parametrize("absent", ["ghi", "dni", "dhi"])
def test_one_absent_component_is_derived(absent):
    weather, notes = read(sam_csv(without=[absent]))
    assert getattr(weather, absent).sum() == pytest.approx(sky()[absent].sum(), rel=0.02)
    assert "derived" in notes


def test_global_alone_is_split():
    weather, notes = read(sam_csv(without=["dni", "dhi"]))
    sun = sun_for(weather)
    height = np.maximum(np.cos(np.radians(sun.zenith)), 0)
    np.testing.assert_allclose(weather.dni * height + weather.dhi, sky().ghi, atol=1e-6)
    clearness = weather.ghi / (sun.dni_extra * np.maximum(height, 0.1))
    half_clear = (abs(clearness - 0.5) < 0.002) & (height > 0.1)
    assert (weather.dhi[half_clear] / weather.ghi[half_clear]).mean() == pytest.approx(0.659, abs=0.005)
    assert "Erbs" in notes


def test_a_leap_day_is_dropped():
    frame = sky(year=2020)
    weather, _ = read(plain_csv(frame))
    np.testing.assert_allclose(weather.ghi, frame.ghi.drop(frame.loc["2020-02-29"].index))


def test_of_two_years_in_any_order_the_latest_is_used():
    weather, notes = read(plain_csv(pd.concat([sky(year=2019) * 0.8, sky()])[::-1]))
    np.testing.assert_allclose(weather.ghi, sky().ghi)
    assert "more than a year" in notes


def test_fine_steps_are_averaged_to_five_minutes():
    ghi = sky(2.5, step=5).ghi.to_numpy()
    times = pd.date_range("2021", periods=2 * len(ghi), freq="150s").astype(str)
    weather, _ = read(plain_csv(pd.DataFrame({"ghi": np.outer(ghi, [0.9, 1.1]).ravel().round(2)}, times)))
    assert (weather.step_minutes, weather.offset_minutes) == (5, pytest.approx(2.5, abs=1.3))
    np.testing.assert_allclose(weather.ghi, ghi, atol=0.01)


@pytest.mark.parametrize("without", [[], ["dni", "dhi"]])
@pytest.mark.parametrize("minutes", [-60, 30, 300])
def test_a_shifted_clock_is_corrected(minutes, without):
    weather, notes = read(sam_csv(frame=sky(30 + minutes, 1), without=without))
    assert f"shifted by {minutes:+} minutes" in notes
    np.testing.assert_allclose(weather.ghi, sky((30 + minutes) % 60).ghi)


def test_cloudy_afternoons_are_not_a_shifted_clock():
    frame = sky(zone=1)[["ghi", "temp_air", "wind_speed"]].copy()
    frame.loc[(frame.index.hour >= 12) & (frame.index.day % 3 > 0), "ghi"] *= 0.5
    weather, notes = read(sam_csv(frame=frame))
    assert (weather.offset_minutes, "shifted" in notes) == (30, False)


@pytest.mark.parametrize(("zone", "minute"), [(0, 30), (2, 0), (-5, -30)])
def test_an_unknown_zone_is_found(zone, minute):
    weather, notes = read(plain_csv(sky(minute, zone)[["ghi"]]))
    assert (weather.offset_minutes, "no time zone" in notes) == (minute % 60, True)
    np.testing.assert_allclose(weather.ghi, sky(minute % 60).ghi)


@pytest.mark.parametrize("with_offsets", [False, True])
def test_summer_time(with_offsets):
    local = sky()[["ghi"]].tz_localize("UTC").tz_convert("Europe/Warsaw")
    weather, notes = read(plain_csv(local if with_offsets else local.tz_localize(None)))
    np.testing.assert_allclose(weather.ghi, sky().ghi)
    assert ("summer time" in notes, "shifted" in notes) == (not with_offsets, False)


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: sky()[: 181 * 24], "whole year.*181 of 365 days.*month 7"),
        (lambda: changed(slice("2021-03-05", "2021-03-14"), ["ghi", "dni"], np.nan), "240 hours.*month 3"),
        (lambda: changed(slice("2021-03-05", "2021-03-14"), "temp_air", np.nan), "air temperature"),
        (lambda: changed(slice("2021-03-01", "2021-03-31"), ["ghi", "dni", "dhi"], 0), "no sunlight at all"),
        (lambda: sky()[sky().index.day % 5 > 0], "Too much is missing"),
        (lambda: changed(sky().index.day % 5 == 0, "temp_air", np.nan), "missing: air temperature"),
        (lambda: sky()[::3], "180 minutes apart"),
        (lambda: sky()[["ghi"]] / 1000, "not plausible"),
        (lambda: sky()[["ghi"]] * 3600, "impossible in W/m²"),
        (lambda: sky().assign(temp_air=sky().temp_air + 273), "impossible in °C"),
        (lambda: sky().assign(dni=sky().dni / 1000), "do not add up"),
        (lambda: sky()[["ghi"]] * 0, "no values"),
        (lambda: pd.concat([sky(), sky() * 0.9]), "different values for the same times"),
    ],
)
def test_refusals_give_the_reason(make, cause):
    with pytest.raises(InputError, match=cause):
        read(plain_csv(make()))


@pytest.mark.parametrize(("latitude", "cause"), [(-LATITUDE, "its sign"), (152, "-90 to 90")])
def test_a_wrong_latitude_is_refused(latitude, cause):
    with pytest.raises(InputError, match=cause):
        read(plain_csv(sky()), latitude)


def test_at_sea_nothing_stands_in_for_the_temperature():
    with pytest.raises(InputError, match="no air temperature, and there is no built-in climate"):
        read(plain_csv(), -LATITUDE)
