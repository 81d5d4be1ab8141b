"""The Celery app. The database holds every run's state, so a message is only a nudge that may be lost."""

from typing import Any

from celery import Celery, signals
from django.conf import settings
from django.db import close_old_connections

app = Celery("pvweb", include=["sizing.tasks"])
app.set_default()
app.conf.update(
    task_ignore_result=True,
    task_publish_retry=False,
    # One calculation at a time in each process: threads would only share the interpreter lock.
    worker_pool="solo",
    worker_concurrency=1,
    worker_enable_remote_control=False,
    worker_hijack_root_logger=False,
    worker_redirect_stdouts=False,
    worker_cancel_long_running_tasks_on_connection_loss=True,  # none are, but Celery warns unless it is set
    broker_connection_retry_on_startup=True,
    broker_connection_max_retries=None,
    CELERY_DB_REUSE_MAX=1000,  # connecting to PostgreSQL for each task costs more than a sweep
)
if settings.REDIS_URL:
    app.conf.broker_url = settings.REDIS_URL
    # Without these the sender would wait for ever on a frozen Redis.
    app.conf.broker_transport_options = {"socket_timeout": 1.5, "socket_connect_timeout": 1, "max_retries": 0}
else:
    app.conf.broker_url = "localhost"  # unused, but Kombu warns without a host
    app.conf.broker_transport = "pvweb.broker:Transport"
    app.conf.broker_transport_options = {"folder": settings.DATA_DIR / "queue"}


@signals.task_prerun.connect
def _check_connection(**kwargs: Any) -> None:
    close_old_connections()
