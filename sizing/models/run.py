from functools import partial
from typing import Any

from django.conf import settings
from django.db import models, transaction
from django.utils import timezone

from pvcommon import codec
from pvcommon.messages import InputError, Text
from sizing.models.owned import Owned
from sizing.models.weather import WeatherYear
from sizing.runs import queues
from sizing.weather.year import Weather

ENGINE_VERSION = "1"
# With this many runs waiting, a user's next one goes to the backlog, where it delays nobody's first.
BACKLOG_FROM = 3


class QueueFullError(InputError):
    """The user has as many runs waiting as one user may."""


class RunManager(models.Manager["Run"]):
    def submit(
        self, *, owner: Any, kind: str, inputs: Any, weather: Any = None, project: Any = None
    ) -> "Run":
        """Store a run, and tell the workers once the transaction commits."""
        limit = settings.MAX_QUEUED_RUNS
        with transaction.atomic():
            waiting = self.filter(owner=owner, status=Run.Status.QUEUED).aggregate(
                all=models.Count("kind"), alike=models.Count("kind", filter=models.Q(kind=kind))
            )
            if waiting["all"] >= limit:
                raise QueueFullError(
                    Text(
                        "Too many of your calculations are waiting (the limit is {n}). Try again soon.",
                        n=limit,
                    )
                )
            run = self.create(
                owner=owner,
                kind=kind,
                inputs=inputs,
                weather=weather,
                project=project,
                engine_version=ENGINE_VERSION,
            )
            transaction.on_commit(
                partial(queues.send, run.pk, kind, backlog=waiting["alike"] >= BACKLOG_FROM)
            )
        return run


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
    attempts = models.PositiveSmallIntegerField(default=0)
    # When it was last sent to the broker or, while it runs, when its worker last gave a sign of life.
    touched_at = models.DateTimeField(default=timezone.now)
    result = models.JSONField(null=True)
    error = models.JSONField(null=True)

    objects = RunManager()

    class Meta:
        ordering = ["-created_at"]
        indexes = [models.Index(fields=["status", "owner"], name="run_status_owner")]

    def __str__(self) -> str:
        return f"{self.kind} {self.pk}"

    @property
    def weather_value(self) -> Weather:
        assert self.weather_id is not None
        return WeatherYear(pk=self.weather_id).value

    @property
    def error_text(self) -> Text | None:
        return codec.load(Text, self.error) if self.error else None
