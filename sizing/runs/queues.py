"""Telling the workers about a run."""

import logging
import time
from concurrent.futures import Future, ThreadPoolExecutor
from uuid import UUID

from celery import current_app
from django.conf import settings

logger = logging.getLogger(__name__)

# Workers take from each queue in turn, so a long backlog holds up neither of the others.
CALCULATE, BACKLOG, FETCH = QUEUES = ("calculate", "backlog", "fetch")
# These kinds mostly wait on another service.
FETCH_KINDS = {"pvgis"}


class _Sender:
    """One thread talks to the broker, so no request ever waits for it."""

    def __init__(self) -> None:
        self.thread = ThreadPoolExecutor(1, thread_name_prefix="send")
        self.resting_until = 0.0

    def send(self, run_id: UUID, task: str, queue: str) -> bool:
        if time.monotonic() < self.resting_until:  # or each waiting message would take its own time-out
            return False
        try:
            current_app.send_task(f"sizing.tasks.{task}", [str(run_id)], queue=queue, ignore_result=True)
        except Exception as error:  # each broker has errors of its own
            logger.warning("The broker did not take run %s, so it will be sent again: %s", run_id, error)
            self.resting_until = time.monotonic() + settings.RUN_BEAT_S
            return False
        return True


_sender = _Sender()


def send(run_id: UUID, kind: str, *, backlog: bool = False) -> Future[bool]:
    """Ends False if the broker failed. The run is still queued in the database, and a worker will find it."""
    task = FETCH if kind in FETCH_KINDS else CALCULATE
    queue = BACKLOG if backlog and task == CALCULATE else task
    return _sender.thread.submit(_sender.send, run_id, task, queue)
