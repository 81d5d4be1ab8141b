"""Each worker's timer: it vouches for the runs in hand, and finds those that a worker or the broker lost.

Ages are taken by the database's clock, because the workers' clocks may disagree.
"""

import logging
import threading
import time
from concurrent.futures import Future
from datetime import timedelta
from pathlib import Path

from django.conf import settings
from django.db import InterfaceError, OperationalError, connection
from django.db.models import QuerySet
from django.db.models.functions import Now

from pvcommon import codec
from pvcommon.messages import Text
from sizing.models.run import Run
from sizing.runs import queues
from sizing.runs.attempt import in_hand, worked

logger = logging.getLogger(__name__)

MAX_ATTEMPTS = 3
# An idle worker proves the queue empty, so what still waits was lost. A busy one cannot tell lost from
# waiting, and sends only the few oldest: a long queue must not be doubled at every turn.
RESEND_WHEN_IDLE = 200
RESEND_WHEN_BUSY = 10


def _untouched(status: str, seconds: float) -> QuerySet[Run]:
    return Run.objects.filter(status=status, touched_at__lte=Now() - timedelta(seconds=seconds))


def release_stale() -> None:
    """Queue again each run whose worker has gone silent, unless it is what keeps killing them."""
    stale = _untouched(Run.Status.RUNNING, settings.RUN_STALE_S)
    for run_id, kind, attempts in stale.values_list("pk", "kind", "attempts"):
        row = stale.filter(pk=run_id, attempts=attempts)
        if attempts >= MAX_ATTEMPTS:
            reason = Text("The worker stopped each time it tried this calculation, so it was given up.")
            row.update(status=Run.Status.FAILED, error=codec.dump(reason))
        elif row.update(status=Run.Status.QUEUED, progress=0, touched_at=Now()):
            queues.send(run_id, kind)


def resend(*, idle: bool) -> list[Future[bool]]:
    count, age_s = (
        (RESEND_WHEN_IDLE, settings.RUN_BEAT_S) if idle else (RESEND_WHEN_BUSY, settings.RUN_STALE_S)
    )
    oldest = Run.objects.filter(status=Run.Status.QUEUED).order_by("created_at").values("pk")[:count]
    due = _untouched(Run.Status.QUEUED, age_s).filter(pk__in=oldest).order_by("created_at")
    return [
        queues.send(run_id, kind, backlog=True)
        for run_id, kind in due.values_list("pk", "kind")
        if _untouched(Run.Status.QUEUED, age_s).filter(pk=run_id).update(touched_at=Now())
    ]


def vouch() -> None:
    for attempt in in_hand.copy():
        attempt.update()


def _keep(pulse: Path) -> None:
    sending: list[Future[bool]] = []
    worked.set()  # it has not looked at the queue yet
    while True:
        idle = not in_hand and not worked.is_set()
        worked.clear()
        try:
            vouch()
            release_stale()
            if all(message.done() for message in sending):
                sending = resend(idle=idle)
            pulse.touch()
        except Exception as error:
            is_outage = isinstance(error, OperationalError | InterfaceError)
            logger.error("Could not look for lost runs: %s", error, exc_info=not is_outage)
            connection.close()  # so that the next turn connects afresh
        time.sleep(settings.RUN_BEAT_S)


def start(pulse: Path) -> None:
    """`pulse` is touched after each turn that reached the database, for a health check to look at."""
    threading.Thread(target=_keep, args=[pulse], name="keeper", daemon=True).start()
