"""What a worker does for each kind of run."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from catalog.specs import InverterSpec
from pvcommon import codec
from pvcommon.messages import Text
from sizing.engine.assessment import Assessment, Case, assess
from sizing.engine.efficiency import EfficiencyCurve
from sizing.engine.search import Brief, Findings, find_designs
from sizing.engine.sweep import Sweep, sweep_ratios
from sizing.engine.system import Array, YieldOptions
from sizing.models import Run, WeatherYear
from sizing.money.jobs import JOBS as MONEY_JOBS
from sizing.offgrid.jobs import JOBS as OFF_GRID_JOBS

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
    return find_designs(run.weather_value, asked.brief, asked.inverters, limit=asked.limit)


def pvgis(run: Run, progress: Progress) -> FetchedWeather:
    year = WeatherYear.objects.pvgis(run.owner, run.inputs["latitude"], run.inputs["longitude"])
    return FetchedWeather(str(year.pk))


JOBS: dict[str, Callable[[Run, Progress], Any]] = {
    "sweep": sweep,
    "assessment": assessment,
    "design": design,
    "pvgis": pvgis,
    **MONEY_JOBS,
    **OFF_GRID_JOBS,
}
