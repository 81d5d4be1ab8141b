from collections.abc import Callable

from pvcommon import codec
from sizing.engine.offgrid.assessment import assess_off_grid
from sizing.engine.offgrid.values import OffGridCase, OffGridResult
from sizing.models import Run
from sizing.models.offgrid import RUN_KIND


def off_grid(run: Run, progress: Callable[[float], None]) -> OffGridResult:
    return assess_off_grid(run.weather_value, codec.load(OffGridCase, run.inputs))


JOBS = {RUN_KIND: off_grid}
