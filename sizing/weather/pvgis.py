"""A typical year from the European Commission's PVGIS service."""

import json
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from urllib.parse import urlencode, urljoin, urlsplit

import requests
import urllib3

from pvcommon.messages import InputError, Text
from sizing.weather.readers import read_weather
from sizing.weather.tables import check_coordinates
from sizing.weather.year import Weather

_MAX_REDIRECTS = 3
_TIMED_OUT = Text("PVGIS did not answer in time.")
_NO_WEATHER = Text("PVGIS answered with something other than a year of weather.")


class PvgisError(InputError):
    def __init__(self, cause: Text) -> None:
        super().__init__(Text("{cause} You can use the built-in year instead.", cause=cause))


class _Passing(PvgisError):
    """A failure that another attempt may not meet."""

    retry_after_s = 0.0


@dataclass(frozen=True)
class Limits:
    attempts: int = 3
    connect_s: float = 5
    silence_s: float = 25
    pause_s: float = 1  # doubles with each attempt
    total_s: float = 38
    max_bytes: int = 8 * 2**20  # a year is about 1.5 MB


DEFAULT_LIMITS = Limits()


def fetch_year(base_url: str, latitude: float, longitude: float, limits: Limits = DEFAULT_LIMITS) -> Weather:
    if not base_url.strip():
        raise PvgisError(Text("PVGIS is turned off on this server."))
    check_coordinates(latitude, longitude)
    deadline = time.monotonic() + limits.total_s
    # Socket timeouts bound neither a name lookup nor headers that trickle in, so wait from outside.
    pool = ThreadPoolExecutor(1)
    try:
        url = _address(base_url, latitude, longitude)
        return pool.submit(_with_retries, url, limits, deadline).result(limits.total_s)
    except TimeoutError as error:
        raise PvgisError(_TIMED_OUT) from error
    finally:
        pool.shutdown(wait=False)


def _address(base_url: str, latitude: float, longitude: float) -> str:
    base = base_url.strip().rstrip("/").removesuffix("/tmy")
    api = "" if "api" in base.split("/")[3:] else "/api/v5_3"
    query = urlencode({"lat": f"{latitude:.4f}", "lon": f"{longitude:.4f}", "outputformat": "json"})
    return f"{base}{api}/tmy?{query}"


def _with_retries(url: str, limits: Limits, deadline: float) -> Weather:
    for attempt in range(limits.attempts - 1):
        try:
            return _attempt(url, limits, deadline)
        except _Passing as failure:
            pause = max(limits.pause_s * 2**attempt, failure.retry_after_s)
            if time.monotonic() + pause >= deadline:
                raise
            time.sleep(pause)
    return _attempt(url, limits, deadline)


def _attempt(url: str, limits: Limits, deadline: float) -> Weather:
    try:
        with _get(url, limits) as response:
            body = _body(response, limits.max_bytes, deadline)
    except (requests.Timeout, urllib3.exceptions.TimeoutError) as error:
        raise _Passing(_TIMED_OUT) from error
    except (requests.RequestException, urllib3.exceptions.HTTPError) as error:
        raise _Passing(Text("PVGIS could not be reached.")) from error
    if response.status_code != 200:
        raise _refusal(response, body)
    try:
        return read_weather(body)
    except InputError as error:
        raise _Passing(_NO_WEATHER) from error


def _get(url: str, limits: Limits) -> requests.Response:
    timeout = (limits.connect_s, limits.silence_s)
    with _NoRedirects() as session:
        for _ in range(_MAX_REDIRECTS):
            response = session.get(url, timeout=timeout, stream=True)
            if not response.is_redirect:
                return response
            response.close()
            if not (url := _on_same_host(url, response.headers["location"])):
                break
    raise PvgisError(Text("PVGIS pointed to another address, which was not followed."))


class _NoRedirects(requests.Session):
    """With `allow_redirects=False`, requests would still read a redirect's body, of any size."""

    def get_redirect_target(self, resp: requests.Response) -> None:
        return None


def _on_same_host(url: str, location: str) -> str:
    try:
        target = urljoin(url, location)
        return target if urlsplit(target)[:2] == urlsplit(url)[:2] else ""
    except ValueError:
        return ""


def _body(response: requests.Response, max_bytes: int, deadline: float) -> bytes:
    body = bytearray()
    while chunk := response.raw.read1(2**16, decode_content=True):
        body += chunk
        if len(body) > max_bytes:
            raise PvgisError(Text("PVGIS’s answer is too large to be a year of weather."))
        if time.monotonic() > deadline:
            raise PvgisError(_TIMED_OUT)
    return bytes(body)


def _refusal(response: requests.Response, body: bytes) -> PvgisError:
    status = response.status_code
    if status == 400 and (message := _message(body)):
        return PvgisError(Text("PVGIS has no data for this place. It says: “{message}”.", message=message))
    cause = Text("PVGIS answered with error {status}.", status=status)
    if status < 500 and status != 429:
        return PvgisError(cause)
    failure = _Passing(Text("PVGIS is too busy just now.") if status in (429, 503, 529) else cause)
    if (wait := response.headers.get("Retry-After", "")).isdecimal():
        failure.retry_after_s = float(wait)
    return failure


def _message(body: bytes) -> str:
    try:
        return " ".join(json.loads(body)["message"].split())[:200].rstrip(".")
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        return ""
