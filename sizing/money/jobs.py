from collections.abc import Callable
from dataclasses import dataclass

from catalog.specs import InverterSpec
from pvcommon import codec
from sizing.engine.money.appraisal import appraise
from sizing.engine.money.values import Money, MoneyCase
from sizing.engine.search import Brief, Findings
from sizing.engine.search.by_value import Buyer, find_for_buyer
from sizing.models import Run


@dataclass(frozen=True)
class DesignRequest:
    brief: Brief
    inverters: dict[str, InverterSpec]  # by catalog id
    limit: int
    buyer: Buyer | None = None  # ranks by lifetime value


def design(run: Run, progress: Callable[[float], None]) -> Findings:
    asked = codec.load(DesignRequest, run.inputs)
    return find_for_buyer(run.weather_value, asked.brief, asked.inverters, asked.buyer, asked.limit)


def money(run: Run, progress: Callable[[float], None]) -> Money:
    return appraise(run.weather_value, codec.load(MoneyCase, run.inputs), progress)


JOBS = {"design": design, "money": money}
