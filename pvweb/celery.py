"""The Celery app. The database holds every run's state, so a message is only a nudge that may be lost."""

from celery import Celery
from django.conf import settings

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
)
if settings.REDIS_URL:
    app.conf.broker_url = settings.REDIS_URL
    # Without these a request would wait for ever on a frozen Redis.
    app.conf.broker_transport_options = {"socket_timeout": 1.5, "socket_connect_timeout": 1, "max_retries": 0}
else:
    app.conf.broker_url = "localhost"  # unused, but Kombu warns without a host
    app.conf.broker_transport = "pvweb.broker:Transport"
    app.conf.broker_transport_options = {"folder": settings.DATA_DIR / "queue"}
