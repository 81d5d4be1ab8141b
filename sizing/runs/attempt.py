"""One worker's try at one run."""

import logging
import threading
import time
from typing import Any
from uuid import UUID

from django.conf import settings
from django.db import InterfaceError, OperationalError, connection
from django.db.models import F, QuerySet
from django.db.models.functions import Now

from pvcommon import codec
from pvcommon.messages import InputError, Text
from sizing.jobs import JOBS
from sizing.models.run import ENGINE_VERSION, Run
from sizing.runs.time_limit import OutOfTime, time_limit

logger = logging.getLogger(__name__)

PROGRESS_GAP_S = 0.2  # a quick run is not slowed by writes that nobody has time to read

in_hand: set["Attempt"] = set()
worked = threading.Event()  # set by each attempt, and cleared by whoever asks whether this worker is idle


class _Superseded(BaseException):
    """The run was deleted or given to another worker. No job's `except Exception` should hold this up."""


class Attempt:
    def __init__(self, run: Run) -> None:
        self.run = run
        self.reported = time.monotonic()

    def _row(self) -> QuerySet[Run]:
        """The run, for as long as it is ours: a worker that was given up for dead can change nothing."""
        return Run.objects.filter(pk=self.run.pk, status=Run.Status.RUNNING, attempts=self.run.attempts)

    def update(self, **fields: Any) -> bool:
        try:
            return bool(self._row().update(touched_at=Now(), **fields))
        except (OperationalError, InterfaceError):
            connection.close()  # a dropped connection should not cost the work done so far
            return bool(self._row().update(touched_at=Now(), **fields))

    def report(self, share: float) -> None:
        if time.monotonic() - self.reported >= PROGRESS_GAP_S:
            self.reported = time.monotonic()
            if not self.update(progress=min(max(round(100 * share), 0), 99)):
                raise _Superseded

    def finish(self) -> None:
        try:
            with time_limit(settings.RUN_TIME_LIMIT_S):
                result = codec.dump(JOBS[self.run.kind](self.run, self.report))
            self.update(status=Run.Status.DONE, progress=100, result=result)
        except _Superseded:
            pass
        except OutOfTime:
            limit = settings.RUN_TIME_LIMIT_S
            self._fail(Text("The calculation took more than {seconds} s, so it was stopped.", seconds=limit))
        except InputError as error:
            self._fail(error.text)
        except (OperationalError, InterfaceError):
            raise  # the database's fault, not the run's: it goes stale and is tried again
        except Exception:
            logger.exception("Run %s failed", self.run.pk)
            self._fail(
                Text("The calculation failed through a fault in pvweb. The server's log has the details.")
            )

    def _fail(self, reason: Text) -> None:
        self.update(status=Run.Status.FAILED, error=codec.dump(reason))


def perform(run_id: UUID | str) -> None:
    """Safe to repeat: only the call that finds the run queued does anything."""
    row = Run.objects.filter(pk=run_id)
    run = row.filter(status=Run.Status.QUEUED).first()
    if run is None or not row.filter(status=Run.Status.QUEUED, attempts=run.attempts).update(
        status=Run.Status.RUNNING,
        attempts=F("attempts") + 1,
        touched_at=Now(),
        engine_version=ENGINE_VERSION,
    ):
        return
    run.attempts += 1
    attempt = Attempt(run)
    in_hand.add(attempt)
    try:
        attempt.finish()
    finally:
        worked.set()
        in_hand.discard(attempt)
