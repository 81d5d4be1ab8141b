"""Weather, metered hours and prices in a project file. They are held to the limits of their own readers."""

import base64
import math
import zlib
from datetime import datetime
from typing import Any

import numpy as np
from django.utils.translation import gettext_lazy as _
from rest_framework import serializers

from catalog.api.strict import StrictSerializer
from pvcommon import codec
from pvcommon.codec import Floats
from pvcommon.messages import Text
from sizing.api.fields import bounded
from sizing.consumption.meter.record import MAX_MEAN_KW, YEAR_DAYS, Gap, Hours, Summary
from sizing.engine.money.price_files import MAX_PER_KWH
from sizing.engine.money.prices import Prices
from sizing.weather.plausibility import QUANTITIES, check_sunlight
from sizing.weather.sources import SOURCES
from sizing.weather.year import HOURS, Weather

WEATHER_SERIES = ("ghi", "dni", "dhi", "temp_air", "wind_speed")
_DERIVED_MARGIN = 1.5  # irradiance that a reader derived may overshoot what it lets a file state


class Packed(serializers.Field):
    """An array as `pvcommon.codec` writes it. No more is unpacked than its stated shape holds."""

    default_error_messages = {
        "invalid": _("This series is damaged."),
        "range": _("This series holds impossible values."),
    }

    def __init__(self, most: int, low: float, high: float, *, has_gaps: bool = False) -> None:
        super().__init__()
        self.most, self.low, self.high, self.has_gaps = most, low, high, has_gaps

    def to_internal_value(self, data: Any) -> Floats:
        try:
            values = self._unpack(data["shape"], data["float32"])
        except (KeyError, TypeError, ValueError, zlib.error):
            self.fail("invalid")
        known = values[~np.isnan(values)] if self.has_gaps else values
        if not ((known >= self.low) & (known <= self.high)).all():
            self.fail("range")
        return values

    def _unpack(self, shape: list[int], text: str) -> Floats:
        is_shape = len(shape) in (1, 2) and all(type(side) is int and side > 0 for side in shape)
        if not is_shape or math.prod(shape) > self.most:
            self.fail("invalid")
        stream = zlib.decompressobj()
        raw = stream.decompress(base64.b64decode(text, validate=True), 4 * math.prod(shape) + 1)
        if not stream.eof:
            self.fail("invalid")
        return np.frombuffer(raw, "<f4").astype(np.float64).reshape(shape)

    def to_representation(self, value: Floats) -> Any:
        return codec.dump(value)


class Note(serializers.CharField):
    """A finished sentence. A file never supplies a template, which could format anything."""

    def run_validation(self, *args: Any, **kwargs: Any) -> Any:
        return Text("{note}", note=super().run_validation(*args, **kwargs))


def _notes() -> serializers.ListField:
    return serializers.ListField(child=Note(max_length=1000), max_length=50)


def _weather_series(name: str) -> Packed:
    quantity = QUANTITIES[name]
    return Packed(HOURS * 60, quantity.low, quantity.high * (_DERIVED_MARGIN if name.endswith("i") else 1))


class WeatherSection(StrictSerializer):
    latitude = bounded(-90, 90)
    longitude = bounded(-180, 180)
    elevation_m = bounded(-500, 9000)
    step_minutes = serializers.ChoiceField([step for step in range(1, 61) if 60 % step == 0])
    offset_minutes = bounded(0, 60)
    sampling = serializers.ChoiceField(["mean", "snapshot"])
    source = serializers.ChoiceField(list(SOURCES))  # type: ignore[assignment]
    warnings = _notes()

    def get_fields(self) -> dict[str, serializers.Field]:
        return super().get_fields() | {name: _weather_series(name) for name in WEATHER_SERIES}

    def validate(self, attrs: dict[str, Any]) -> Weather:
        step = attrs["step_minutes"]
        is_whole = all(attrs[name].shape == (HOURS * 60 // step,) for name in WEATHER_SERIES)
        if not is_whole or attrs["offset_minutes"] >= step:
            raise serializers.ValidationError(_("The series do not make one year at the stated step."))
        weather = Weather(warnings=tuple(attrs.pop("warnings")), **attrs)
        check_sunlight(weather)
        return weather


class GapSection(StrictSerializer):
    start = serializers.CharField(max_length=40)
    hours = bounded(0, 1e6)

    def validate(self, attrs: dict[str, Any]) -> Gap:
        try:
            return Gap(datetime.fromisoformat(attrs["start"]), attrs["hours"])
        except ValueError:
            raise serializers.ValidationError(_("This is not a date and time.")) from None


class SummarySection(StrictSerializer):
    first_day = serializers.DateField()
    last_day = serializers.DateField()
    import_kwh = bounded(0, 1e15)
    export_kwh = bounded(0, 1e15)
    step_minutes = bounded(0, 1e7)
    unit = serializers.CharField(max_length=20, allow_blank=True)
    measured_days = bounded(0, YEAR_DAYS + 1)
    missing_hours = bounded(0, 1e6)
    longest_gaps = serializers.ListField(child=GapSection(), max_length=50)
    warnings = _notes()

    def validate(self, attrs: dict[str, Any]) -> Summary:
        return Summary(
            longest_gaps=tuple(attrs.pop("longest_gaps")), warnings=tuple(attrs.pop("warnings")), **attrs
        )


class HoursSection(StrictSerializer):
    last_day = serializers.DateField()
    import_kwh = Packed(HOURS, 0, HOURS * MAX_MEAN_KW, has_gaps=True)
    is_coarse = Packed(HOURS, 0, 1)

    def validate(self, attrs: dict[str, Any]) -> Hours:
        hours = Hours(**attrs)
        kwh = hours.import_kwh
        is_days = kwh.shape[1:] == (24,) and kwh.shape == hours.is_coarse.shape
        if not (is_days and 1900 < hours.last_day.year < 2200 and np.nansum(kwh) > 0):
            raise serializers.ValidationError(_("These are not days of 24 metered hours."))
        return hours


class MeterSection(StrictSerializer):
    summary = SummarySection()
    hours = HoursSection()


class PricesSection(StrictSerializer):
    per_kwh = serializers.ListField(
        child=serializers.ListField(child=bounded(-MAX_PER_KWH, MAX_PER_KWH), min_length=24, max_length=24),
        min_length=12,
        max_length=12,
    )
    first_month = serializers.RegexField(r"^\d{4}-\d\d$", allow_blank=True)
    last_month = serializers.RegexField(r"^\d{4}-\d\d$", allow_blank=True)
    is_monthly = serializers.BooleanField()
    currency = serializers.RegexField("^[A-Z]{3}$", allow_blank=True)

    def validate(self, attrs: dict[str, Any]) -> Prices:
        return codec.load(Prices, attrs)
