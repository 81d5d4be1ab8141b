import gzip
from dataclasses import replace

import pytest

from sizing.weather.pvgis import Limits, PvgisError, fetch_year
from tests import pvgis_mock as replies
from tests.pvgis_mock import Reply, pvgis_mock
from tests.weather_files import pvgis_json

QUICK = Limits(pause_s=0.001)


def fetch(url, **limits):
    return fetch_year(url, 52.25, 21, replace(QUICK, **limits))


@pytest.mark.parametrize(
    ("base", "path"), [("", "/api/v5_3"), ("/", "/api/v5_3"), ("/api/v5_2/", "/api/v5_2")]
)
def test_a_year(base, path):
    with pvgis_mock() as mock:
        weather = fetch(mock.url + base)
    assert mock.requests == [f"{path}/tmy?lat=52.2500&lon=21.0000&outputformat=json"]
    assert (weather.source, weather.latitude) == ("pvgis", 52.25)


def test_passing_failures_are_retried():
    packed = Reply(body=gzip.compress(pvgis_json()), headers={"Content-Encoding": "gzip"})
    with pvgis_mock(replies.RATE_LIMITED, replies.OVERLOADED, packed) as mock:
        assert fetch(mock.url).source == "pvgis"


@pytest.mark.parametrize(
    ("reply", "cause", "requests"),
    [
        (replies.RATE_LIMITED, "too busy", 3),
        (Reply(429, b"", {"Retry-After": "3600"}), "too busy", 1),
        (replies.OVERLOADED, "too busy", 3),
        (replies.OVER_THE_SEA, "over the sea", 1),
        (replies.HTML_PAGE, "other than a year", 3),
        (replies.NOTHING, "other than a year", 3),
        (Reply(body=b"{", headers={"Content-Length": 500}), "could not be reached", 3),
        (Reply(404, b""), "error 404", 1),
        (Reply(500, b""), "error 500", 3),
        (Reply(body=gzip.compress(bytes(9 * 2**20)), headers={"Content-Encoding": "gzip"}), "too large", 1),
        (Reply(302, b"", {"Location": "/again"}), "not followed", 3),
    ],
)
def test_failures_end_in_a_message_and_an_offer(reply, cause, requests):
    with pvgis_mock(reply) as mock, pytest.raises(PvgisError, match=f"{cause}.*built-in year"):
        fetch(mock.url)
    assert len(mock.requests) == requests


@pytest.mark.parametrize(
    ("reply", "limits"),
    [
        (replies.SILENCE, {"silence_s": 0.05}),
        (replies.SILENCE, {"total_s": 0.1}),
        (replies.TRICKLE, {"total_s": 0.1}),
    ],
)
def test_waiting_is_bounded(reply, limits):
    with pvgis_mock(reply) as mock, pytest.raises(PvgisError, match="in time"):
        fetch(mock.url, **limits)


def test_redirects_stay_on_the_server():
    with pvgis_mock(Reply(302, b"", {"Location": "/moved?lat=52.25&lon=21"}), replies.YEAR) as mock:
        assert fetch(mock.url).longitude == 21
    with (
        pvgis_mock() as other,
        pvgis_mock(Reply(302, b"", {"Location": other.url})) as mock,
        pytest.raises(PvgisError, match="not followed"),
    ):
        fetch(mock.url)
    assert other.requests == []


def test_turned_off():
    with pytest.raises(PvgisError, match="turned off"):
        fetch("")
