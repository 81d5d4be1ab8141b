from typing import Any

from django.db import models

from pvcommon import codec
from pvcommon.messages import Text
from sizing.models.owned import Owned

ENGINE_VERSION = "1"


class RunManager(models.Manager["Run"]):
    def submit(self, **fields: Any) -> "Run":
        return self.create(engine_version=ENGINE_VERSION, **fields)


class Run(Owned):
    """A calculation for a worker. Its inputs are frozen, so later edits never change its result."""

    class Status(models.TextChoices):
        QUEUED = "queued"
        RUNNING = "running"
        DONE = "done"
        FAILED = "failed"

    kind = models.CharField(max_length=20)
    project = models.ForeignKey("Project", models.CASCADE, null=True, related_name="runs")
    weather = models.ForeignKey("WeatherYear", models.RESTRICT, null=True, related_name="runs")
    inputs = models.JSONField()
    engine_version = models.CharField(max_length=20)
    status = models.CharField(max_length=10, choices=Status, default=Status.QUEUED)
    progress = models.PositiveSmallIntegerField(default=0)
    result = models.JSONField(null=True)
    error = models.JSONField(null=True)

    objects = RunManager()

    class Meta:
        ordering = ["-created_at"]

    def __str__(self) -> str:
        return f"{self.kind} {self.pk}"

    @property
    def error_text(self) -> Text | None:
        return codec.load(Text, self.error) if self.error else None
