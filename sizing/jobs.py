"""What a worker does for each kind of run."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from catalog.specs import InverterSpec
from pvcommon import codec
from pvcommon.messages import Text
from sizing.engine.assessment import Assessment, Case, assess
from sizing.engine.efficiency import EfficiencyCurve
from sizing.engine.money.appraisal import appraise
from sizing.engine.money.values import Money, MoneyCase
from sizing.engine.offgrid.assessment import assess_off_grid
from sizing.engine.offgrid.values import OffGridCase, OffGridResult
from sizing.engine.search import Brief, Findings
from sizing.engine.search.by_value import Buyer, find_for_buyer
from sizing.engine.sweep import Sweep, sweep_ratios
from sizing.engine.system import Array, YieldOptions
from sizing.models import Run, WeatherYear
from sizing.models.offgrid import RUN_KIND as OFF_GRID

Progress = Callable[[float], None]


@dataclass(frozen=True)
class SweepRequest:
    arrays: tuple[Array, ...]
    options: YieldOptions
    curve: EfficiencyCurve
    inverter_kw: float | None = None
    warnings: tuple[Text, ...] = ()


@dataclass(frozen=True)
class DesignRequest:
    brief: Brief
    inverters: dict[str, InverterSpec]  # by catalog id
    limit: int
    buyer: Buyer | None = None  # ranks by lifetime value


@dataclass(frozen=True)
class FetchedWeather:
    weather_id: str


def sweep(run: Run, progress: Progress) -> Sweep:
    asked = codec.load(SweepRequest, run.inputs)
    return sweep_ratios(run.weather_value, asked.arrays, asked.options, asked.curve, asked.inverter_kw)


def assessment(run: Run, progress: Progress) -> Assessment:
    return assess(run.weather_value, codec.load(Case, run.inputs), progress)


def design(run: Run, progress: Progress) -> Findings:
    asked = codec.load(DesignRequest, run.inputs)
    return find_for_buyer(run.weather_value, asked.brief, asked.inverters, asked.buyer, asked.limit)


def money(run: Run, progress: Progress) -> Money:
    return appraise(run.weather_value, codec.load(MoneyCase, run.inputs), progress)


def off_grid(run: Run, progress: Progress) -> OffGridResult:
    return assess_off_grid(run.weather_value, codec.load(OffGridCase, run.inputs))


def pvgis(run: Run, progress: Progress) -> FetchedWeather:
    year = WeatherYear.objects.pvgis(run.owner, run.inputs["latitude"], run.inputs["longitude"])
    return FetchedWeather(str(year.pk))


JOBS: dict[str, Callable[[Run, Progress], Any]] = {
    "sweep": sweep,
    "assessment": assessment,
    "design": design,
    "pvgis": pvgis,
    "money": money,
    OFF_GRID: off_grid,
}
