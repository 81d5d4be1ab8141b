"""What was read from a project's production files. A row never changes."""

import hashlib
import json
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING
from uuid import uuid4
from zoneinfo import ZoneInfo

from django.core.files.uploadedfile import UploadedFile
from django.db import models, transaction
from django.utils import timezone

from pvcommon import codec
from pvcommon.messages import InputError, Text, TooLargeError
from sizing.consumption.production.reader import read_production
from sizing.consumption.production.values import MAX_YEARS, Choices, Log, Summary, Track

if TYPE_CHECKING:
    from sizing.models.project import Project

MAX_UPLOADS = 500
MAX_READINGS = 5_000_000
NAME_LENGTH = 120


class ProductionFileManager(models.Manager["ProductionFile"]):
    def get_queryset(self) -> models.QuerySet["ProductionFile"]:
        return super().get_queryset().defer("data")

    def upload(
        self, project: "Project", files: Sequence[UploadedFile], choices: Choices, *, ask: bool = False
    ) -> None:
        """All or nothing. Readings that the project already has replace their earlier upload."""
        project.require_grid()
        design = project.design
        found = read_production(
            [file.read() for file in files],
            replace(choices, timezone=project.timezone),
            kwp=design.kwp if design else None,
            now=timezone.now().astimezone(ZoneInfo(project.timezone)),
            ask=ask,
        )
        rows = [
            _row(project, file.name or "", log)
            for file, logs in zip(files, found, strict=True)
            for log in logs
        ]
        with transaction.atomic():
            # The lock makes uploads that arrive at once take turns.
            type(project).objects.select_for_update().filter(pk=project.pk).values("pk").get()
            for row in rows:
                self.filter(project=project, digest=row.digest).delete()
                row.save()
            _check_limits([row.summary for row in self.filter(project=project)])


class ProductionFile(models.Model):
    id = models.UUIDField(primary_key=True, default=uuid4, editable=False)
    project = models.ForeignKey("Project", models.CASCADE, related_name="production_files")
    created_at = models.DateTimeField(auto_now_add=True)
    name = models.CharField(max_length=NAME_LENGTH)
    digest = models.CharField(max_length=64)
    facts = models.JSONField()
    data = models.JSONField()

    objects = ProductionFileManager()

    class Meta:
        ordering = ["-created_at", "id"]
        base_manager_name = "objects"
        constraints = [models.UniqueConstraint(fields=["project", "digest"], name="production_file_once")]

    def __str__(self) -> str:
        return self.name

    @cached_property
    def summary(self) -> Summary:
        return codec.load(Summary, self.facts)

    @property
    def log(self) -> Log:
        return Log(self.summary, tuple(codec.load(Track, track) for track in self.data))


def _row(project: "Project", name: str, log: Log) -> ProductionFile:
    data = [codec.dump(track) for track in log.tracks]
    digest = hashlib.sha256(json.dumps(data).encode()).hexdigest()
    return ProductionFile(
        project=project, name=name[:NAME_LENGTH], digest=digest, facts=codec.dump(log.summary), data=data
    )


def _check_limits(held: list[Summary]) -> None:
    if len(held) > MAX_UPLOADS or sum(one.readings for one in held) > MAX_READINGS:
        raise TooLargeError(
            Text(
                "A project holds at most {files} files and {readings} readings. Remove some first.",
                files=MAX_UPLOADS,
                readings=MAX_READINGS,
            )
        )
    if max(one.last_day for one in held).year - min(one.first_day for one in held).year > MAX_YEARS:
        raise InputError(Text("The readings span more than {n} years. Look for a wrong date.", n=MAX_YEARS))
