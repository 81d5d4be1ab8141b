"""What was read from meter files. A row never changes, and holds neither the files nor their names."""

from collections.abc import Sequence
from functools import cached_property, lru_cache
from typing import Any
from uuid import UUID

from django.core.files.uploadedfile import UploadedFile
from django.db import models, transaction

from pvcommon import codec
from sizing.consumption.meter.flows import Choices
from sizing.consumption.meter.reader import read_meter
from sizing.consumption.meter.record import Hours, Summary
from sizing.consumption.meter.year import metered_demand
from sizing.engine.demand import Demand
from sizing.models.owned import Owned


class MeterFileManager(models.Manager["MeterFile"]):
    def get_queryset(self) -> models.QuerySet["MeterFile"]:
        return super().get_queryset().defer("data")

    def upload(
        self, owner: Any, files: Sequence[UploadedFile], choices: Choices, *, ask: bool = False
    ) -> "MeterFile":
        summary, hours = read_meter([file.read() for file in files], choices, ask=ask)
        return self.create(owner=owner, facts=codec.dump(summary), data=codec.dump(hours))


class MeterFile(Owned):
    facts = models.JSONField()
    data = models.JSONField()

    objects = MeterFileManager()

    class Meta:
        ordering = ["-created_at", "id"]
        base_manager_name = "objects"

    def __str__(self) -> str:
        return f"{self.summary.first_day} – {self.summary.last_day}"

    @cached_property
    def summary(self) -> Summary:
        return codec.load(Summary, self.facts)

    @property
    def hours(self) -> Hours:
        return _hours(self.pk)

    def demand(self, timezone: str, latitude: float) -> Demand:
        return _demand(self.pk, timezone, latitude)

    @transaction.atomic
    def discard(self) -> None:
        """Delete it. Projects that were sized on it keep its twelve monthly totals."""
        for project in self.projects.filter(consumption_method="meter"):
            months = self.demand(project.timezone, project.latitude).monthly_shape
            with project.editing():
                project.consumption_method, project.monthly_kwh = "monthly", [round(m, 1) for m in months]
        self.delete()


def _hours(pk: UUID) -> Hours:
    return codec.load(Hours, MeterFile.objects.values_list("data", flat=True).get(pk=pk))


@lru_cache(maxsize=16)
def _demand(pk: UUID, timezone: str, latitude: float) -> Demand:
    return metered_demand(_hours(pk), timezone, latitude)
