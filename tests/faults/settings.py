"""The real settings, with quick timers and sweeps that misbehave on request."""

from pvweb.settings import *  # noqa: F403

INSTALLED_APPS = [*INSTALLED_APPS, "tests.faults.trial.Trial"]  # noqa: F405
RUN_BEAT_S = 0.2
RUN_STALE_S = 3
