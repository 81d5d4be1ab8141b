"""Each worker's timer: it vouches for the runs in hand, and finds those that a worker or the broker lost."""

import logging
import threading
import time
from datetime import timedelta

from django.db import connection
from django.utils import timezone

from pvcommon import codec
from pvcommon.messages import Text
from sizing.models.run import Run
from sizing.runs import queues
from sizing.runs.attempt import in_hand

logger = logging.getLogger(__name__)

BEAT_S = 3
STALE_AFTER = timedelta(seconds=15)
RESEND_AFTER = timedelta(seconds=15)
# A message that is sent twice costs little, but a long queue should not be doubled at every turn.
RESEND_AT_MOST = 200
MAX_ATTEMPTS = 3


def release_stale() -> None:
    """Queue again each run whose worker has gone silent, unless it is what keeps killing them."""
    stale = Run.objects.filter(status=Run.Status.RUNNING, touched_at__lt=timezone.now() - STALE_AFTER)
    if stale.exists():
        reason = Text("The worker stopped each time it tried this calculation, so it was given up.")
        stale.filter(attempts__gte=MAX_ATTEMPTS).update(status=Run.Status.FAILED, error=codec.dump(reason))
        stale.filter(attempts__lt=MAX_ATTEMPTS).update(status=Run.Status.QUEUED, progress=0)


def resend(older_than: timedelta = RESEND_AFTER, at_most: int | None = RESEND_AT_MOST) -> None:
    queued = Run.objects.filter(status=Run.Status.QUEUED)
    due = queued.filter(touched_at__lte=timezone.now() - older_than).order_by("touched_at")
    for run_id, kind in due.values_list("pk", "kind")[:at_most]:
        if not queues.send(run_id, kind):
            return
        queued.filter(pk=run_id).update(touched_at=timezone.now())


def vouch() -> None:
    for attempt in in_hand.copy():
        attempt.update()


def _keep() -> None:
    starting = True
    while True:
        try:
            vouch()
            release_stale()
            if starting:
                resend(timedelta(0), None)
                starting = False
            else:
                resend()
        except Exception:
            logger.exception("Could not look for lost runs")
            connection.close()  # so that the next turn connects afresh
        time.sleep(BEAT_S)


def start() -> None:
    threading.Thread(target=_keep, name="keeper", daemon=True).start()
