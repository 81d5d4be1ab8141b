"""Reading a project file as far as its sections, and saying what is wrong with one."""

import json
from collections.abc import Iterator
from typing import Any

from django.core.files.uploadedfile import UploadedFile
from rest_framework import serializers

from catalog.api.strict import StrictMixin, StrictSerializer
from pvcommon.decoding import decode
from pvcommon.messages import InputError, Text, TooLargeError
from sizing.models.project import STEP_COUNT
from sizing.models.stringing import MAX_LAYOUTS
from sizing.models.wiring import WiringPlan
from sizing.report.transfer import FORMAT, MAX_MB, VERSION
from sizing.report.transfer.series import MeterSection, PricesSection, WeatherSection

# Packed series are single strings, so no true file comes near. Each value costs a validation.
MAX_VALUES = 30_000


class Part(serializers.JSONField):
    """An object that the API's own serializer for it checks later."""

    def to_internal_value(self, data: Any) -> Any:
        if not isinstance(data, dict):
            raise serializers.ValidationError(str(Text("An object is expected here.")))
        return data


def _name() -> serializers.CharField:
    return serializers.CharField(max_length=200, allow_blank=True, default="")


class WiringSection(StrictMixin, serializers.ModelSerializer):
    class Meta:
        model = WiringPlan
        exclude = ["id", "project"]


class InverterSection(StrictSerializer):
    datasheet = Part()
    units = serializers.IntegerField(default=1)
    strings = serializers.ListField()


class EconomicsSection(StrictSerializer):
    values = Part()
    entered_on = serializers.DictField(child=serializers.DateField(), default=dict)
    battery = Part(default=None, allow_null=True)
    prices = PricesSection(default=None, allow_null=True)
    price_file_name = _name()


class Document(StrictSerializer):
    format = serializers.CharField()
    version = serializers.IntegerField()
    project = Part()
    steps_done = serializers.IntegerField(min_value=0, max_value=STEP_COUNT, default=STEP_COUNT)
    client = Part(default=None, allow_null=True)
    panel = Part(default=None, allow_null=True)
    inverters = serializers.ListField(child=InverterSection(), max_length=MAX_LAYOUTS, default=list)
    wiring = Part(default=None, allow_null=True)
    economics = EconomicsSection(default=None, allow_null=True)
    off_grid = Part(default=None, allow_null=True)
    meter_file = MeterSection(default=None, allow_null=True)
    weather_file_name = _name()
    weather = WeatherSection()


def parse(file: UploadedFile) -> Any:
    data = file.read(MAX_MB * 2**20 + 1)
    if len(data) > MAX_MB * 2**20:
        raise TooLargeError(Text("A project file may be {mb} MB at most.", mb=MAX_MB))
    text = decode(data)
    if text.count(",") > MAX_VALUES and text.lstrip().startswith(("{", "[")):
        raise TooLargeError(Text("This file holds more values than any project has."))
    try:
        return json.loads(text)
    except (ValueError, RecursionError):
        raise InputError(
            Text("This is not a project file, or it is cut short: it is not valid JSON.")
        ) from None


def sections(data: Any) -> dict[str, Any]:
    if not isinstance(data, dict) or data.get("format") != FORMAT:
        raise InputError(Text("This is not a project file. Export one from a project's Hand-over tab."))
    version = data.get("version")
    if type(version) is not int or version < 1:
        raise InputError(Text("The file does not state a valid version."))
    if version > VERSION:
        raise InputError(
            Text("The file comes from a newer pvweb. This site reads files up to version {n}.", n=VERSION)
        )
    return checked("", Document(data=data)).validated_data


def checked(section: str, serializer: Any) -> Any:
    if not serializer.is_valid():
        raise refusal(section, serializer.errors)
    return serializer


def refusal(section: str, errors: Any) -> InputError:
    place, fault = next(_faults(section, errors))
    place, fault = (text[:300].encode(errors="replace").decode() for text in (place.strip("."), fault))
    return InputError(
        Text("Nothing was imported. The file has a fault at “{place}”: {fault}", place=place, fault=fault)
    )


def _faults(place: str, errors: Any) -> Iterator[tuple[str, str]]:
    if isinstance(errors, str):
        yield place, errors
        return
    for key, inner in errors.items() if isinstance(errors, dict) else enumerate(errors):
        is_unnamed = key == "non_field_errors" or (isinstance(inner, str) and isinstance(errors, list))
        yield from _faults(place if is_unnamed else f"{place}.{key}", inner)
