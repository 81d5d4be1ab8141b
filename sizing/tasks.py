"""The Celery tasks. Each is named after its queue."""

import logging
from concurrent.futures import ThreadPoolExecutor

from celery import shared_task
from django.db import connection

from sizing.runs.attempt import perform

logger = logging.getLogger(__name__)

_fetchers = ThreadPoolExecutor(8, thread_name_prefix="fetch")


@shared_task
def calculate(run_id: str) -> None:
    perform(run_id)


@shared_task
def fetch(run_id: str) -> None:
    """Leave the waiting to a thread, so that the worker is free for the next calculation."""
    _fetchers.submit(_perform_aside, run_id)


def _perform_aside(run_id: str) -> None:
    try:
        perform(run_id)
    except Exception:
        logger.exception("Run %s was interrupted, and will be tried again", run_id)
    finally:
        connection.close()
