"""Telling the workers about a run."""

import logging
from uuid import UUID

from celery import current_app

logger = logging.getLogger(__name__)

CALCULATE, FETCH = QUEUES = ("calculate", "fetch")
# These kinds mostly wait on another service. A queue of their own keeps them from waiting behind sweeps.
FETCH_KINDS = {"pvgis"}


def send(run_id: UUID, kind: str) -> bool:
    """False if the broker failed. The run is still queued in the database, and a worker will find it."""
    queue = FETCH if kind in FETCH_KINDS else CALCULATE
    try:
        current_app.send_task(f"sizing.tasks.{queue}", [str(run_id)], queue=queue, ignore_result=True)
    except Exception as error:  # each broker has errors of its own
        logger.warning("The broker did not take run %s, so it will be sent again: %s", run_id, error)
        return False
    return True
