"""Stored weather. A row never changes, so a run that points at one has its weather frozen."""

from functools import lru_cache
from typing import Any
from uuid import UUID

from django.conf import settings
from django.core.files.uploadedfile import UploadedFile
from django.db import models

from pvcommon import codec
from pvcommon.messages import InputError, Text
from sizing.models.owned import Owned
from sizing.weather.distance import far_site_warning
from sizing.weather.pvgis import fetch_year
from sizing.weather.readers import MAX_BYTES, read_weather
from sizing.weather.sources import SOURCES, Source
from sizing.weather.synthesis import built_in_year
from sizing.weather.year import Weather


def _place_key(source: str, latitude: float, longitude: float) -> str:
    return f"{source} {latitude:.3f} {longitude:.3f}"


class WeatherManager(models.Manager["WeatherYear"]):
    def get_queryset(self) -> models.QuerySet["WeatherYear"]:
        return super().get_queryset().defer("data")

    def store(
        self, owner: Any, weather: Weather, *, file_name: str = "", place_key: str = ""
    ) -> "WeatherYear":
        year = WeatherYear.describing(weather)
        year.owner, year.file_name, year.place_key, year.data = (
            owner,
            file_name[:200],
            place_key,
            codec.dump(weather),
        )
        year.save(force_insert=True)
        return year

    def upload(
        self, owner: Any, file: UploadedFile, latitude: float | None, longitude: float | None
    ) -> "WeatherYear":
        weather = read_weather(file.read(MAX_BYTES + 1), latitude=latitude, longitude=longitude)
        return self.store(owner, weather, file_name=file.name or "")

    def built_in(self, owner: Any, latitude: float, longitude: float) -> "WeatherYear":
        key = _place_key("built-in", latitude, longitude)
        known = self.filter(owner=owner, place_key=key).first()
        return known or self.store(owner, built_in_year(latitude, longitude), place_key=key)

    def cached_pvgis(self, owner: Any, latitude: float, longitude: float) -> "WeatherYear | None":
        """PVGIS's year for a place is public, so one user's download serves the next."""
        fetched = self.filter(place_key=_place_key("pvgis", latitude, longitude))
        if own := fetched.filter(owner=owner).first():
            return own
        other = fetched.first()
        return self.store(owner, other.value, place_key=other.place_key) if other else None

    def pvgis(self, owner: Any, latitude: float, longitude: float) -> "WeatherYear":
        """Waits for PVGIS unless the place is cached."""
        if not settings.PVGIS_URL:
            raise InputError(
                Text("PVGIS is turned off on this site. Use the built-in year or upload a file.")
            )
        return self.cached_pvgis(owner, latitude, longitude) or self.store(
            owner,
            fetch_year(settings.PVGIS_URL, round(latitude, 3), round(longitude, 3)),
            place_key=_place_key("pvgis", latitude, longitude),
        )


class WeatherYear(Owned):
    source = models.CharField(max_length=30)
    file_name = models.CharField(max_length=200, blank=True)
    place_key = models.CharField(max_length=40, blank=True, db_index=True)
    latitude = models.FloatField()
    longitude = models.FloatField()
    monthly_ghi_kwh_m2 = models.JSONField()
    notes = models.JSONField()
    data = models.JSONField()

    objects = WeatherManager()

    class Meta:
        ordering = ["-created_at"]
        base_manager_name = "objects"

    def __str__(self) -> str:
        return self.file_name or str(self.origin.label)

    @classmethod
    def describing(cls, weather: Weather) -> "WeatherYear":
        """An unsaved row with the year's summary."""
        return cls(
            source=weather.source,
            latitude=weather.latitude,
            longitude=weather.longitude,
            monthly_ghi_kwh_m2=weather.monthly_kwh(weather.ghi).tolist(),
            notes=codec.dump(list(weather.warnings)),
        )

    @property
    def origin(self) -> Source:
        return SOURCES[self.source]

    @property
    def ghi_kwh_m2(self) -> float:
        return sum(self.monthly_ghi_kwh_m2)

    @property
    def warnings(self) -> list[Text]:
        return codec.load(list[Text], self.notes)

    def warnings_for(self, latitude: float, longitude: float) -> list[Text]:
        far = far_site_warning(self.latitude, self.longitude, latitude, longitude)
        return [*([far] if far else []), *self.warnings]

    @property
    def value(self) -> Weather:
        return _load(self.pk)


@lru_cache(maxsize=8)
def _load(pk: UUID) -> Weather:
    return codec.load(Weather, WeatherYear.objects.values_list("data", flat=True).get(pk=pk))
