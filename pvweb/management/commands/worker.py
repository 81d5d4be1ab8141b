import gc
import os
from typing import Any

from django.core.management import BaseCommand

from pvweb.celery import app
from sizing.runs import keeper
from sizing.runs.queues import QUEUES
from sizing.runs.warmup import warm_up


class Command(BaseCommand):
    help = "Run a Celery worker. Start one for each core that should calculate."
    requires_system_checks = []

    def handle(self, **options: Any) -> None:
        warm_up()
        gc.freeze()  # a full collection over the imported libraries would stall a run
        os.environ["CELERY_SKIP_CHECKS"] = "1"  # they import every view
        worker = app.Worker(
            queues=QUEUES,
            hostname=f"pvweb-{os.getpid()}@%h",
            quiet=True,
            without_gossip=True,
            without_mingle=True,
            without_heartbeat=True,
        )
        keeper.start()
        worker.start()
        raise SystemExit(worker.exitcode)
