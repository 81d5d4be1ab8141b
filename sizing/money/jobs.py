from collections.abc import Callable

from pvcommon import codec
from sizing.engine.money.appraisal import appraise
from sizing.engine.money.values import Money, MoneyCase
from sizing.models import Run


def money(run: Run, progress: Callable[[float], None]) -> Money:
    return appraise(run.weather_value, codec.load(MoneyCase, run.inputs), progress)


JOBS = {"money": money}
