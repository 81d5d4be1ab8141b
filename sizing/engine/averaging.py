"""Weather at a longer step."""

from dataclasses import replace

from sizing.weather.year import Weather

SERIES = ("ghi", "dni", "dhi", "temp_air", "wind_speed")


def averaged(weather: Weather, minutes: int) -> Weather:
    """Means over `minutes`, which is a multiple of the weather's own step."""
    count = minutes // weather.step_minutes
    series = {name: getattr(weather, name).reshape(-1, count).mean(axis=1) for name in SERIES}
    offset = weather.offset_minutes + (minutes - weather.step_minutes) / 2
    return replace(weather, **series, step_minutes=minutes, offset_minutes=offset)
