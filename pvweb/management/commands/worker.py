import gc
import logging
import os
import warnings
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand

from pvweb import cleanup
from pvweb.celery import app
from sizing.runs import keeper
from sizing.runs.queues import QUEUES
from sizing.runs.warmup import warm_up

NICENESS = 5  # where the site shares the cores, a waiting visitor comes before a queued run


class Command(BaseCommand):
    help = "Run a Celery worker. Start one for each core that should calculate."
    requires_system_checks = []

    def handle(self, **options: Any) -> None:
        if os.geteuid() == 0:
            # Celery's own ten lines on this advise an option that this command does not have.
            warnings.filterwarnings("ignore", "You're running the worker with superuser privileges")
            logging.getLogger("pvweb").warning("Running as root. An ordinary user is enough, and safer.")
        warm_up()
        gc.freeze()  # a full collection over the imported libraries would stall a run
        os.nice(NICENESS)
        os.environ["CELERY_SKIP_CHECKS"] = "1"  # they import every view
        worker = app.Worker(
            queues=QUEUES,
            hostname=f"pvweb-{os.getpid()}@%h",
            quiet=True,
            without_gossip=True,
            without_mingle=True,
            without_heartbeat=True,
        )
        keeper.start(pulse=settings.DATA_DIR / "worker-alive")
        cleanup.start()
        worker.start()
        raise SystemExit(worker.exitcode)
