"""The simulated year as a table of 8760 hours. Column names are for programs, so they are not translated."""

from dataclasses import replace

import numpy as np
import pandas as pd

from pvcommon import codec
from pvcommon.codec import Floats
from pvcommon.spreadsheets import write_csv
from sizing.consumption.load import build_load
from sizing.engine.assessment import Assessment, Case
from sizing.engine.battery import Flows, dispatch
from sizing.engine.dc import Roof
from sizing.engine.money.terms import Exports
from sizing.engine.offgrid.values import OffGridCase, OffGridResult
from sizing.engine.offgrid.year import Island
from sizing.models import Project, Run
from sizing.models.economics import Economics
from sizing.report.current import require_unchanged, result_run
from sizing.weather.year import HOURS, REFERENCE_YEAR

Columns = dict[str, Floats]


def hourly_csv(project: Project) -> bytes:
    run = result_run(project)
    columns = _off_grid(run) if project.is_off_grid else _on_grid(run, Economics.of(project))
    require_unchanged(project)
    starts = pd.date_range(f"{REFERENCE_YEAR}-01-01", periods=HOURS, freq="h", tz="UTC")
    clocks = (starts.tz_convert(project.timezone), starts)
    times = ([time.isoformat(timespec="minutes") for time in clock.to_pydatetime()] for clock in clocks)
    figures = ((values.round(4) + 0.0).tolist() for values in columns.values())
    return write_csv([("start_local", "start_utc", *columns), *zip(*times, *figures, strict=True)])


def _on_grid(run: Run, economics: Economics) -> Columns:
    case, simulation = codec.load(Case, run.inputs), codec.load(Assessment, run.result).simulation
    load = build_load(case.demand, run.weather_value, case.timezone).hourly_kwh
    battery, values = economics.home_battery, economics.values
    flows = dispatch(simulation.hourly_ac_kwh, load, battery.resized(np.array(battery.usable_kwh)))
    cap_pct = values["export_cap_pct"]
    exports = Exports(scheme=values["scheme"], export_cap_pct=100 if cap_pct is None else cap_pct)
    sent = exports.sent_kwh(flows.grid_export, case.design.kwp)
    return {
        "poa_w_m2": simulation.hourly_poa_w_m2,
        "pv_kwh": flows.pv,
        "load_kwh": load,
        "grid_import_kwh": flows.grid_import,
        "grid_export_kwh": sent,
        "curtailed_kwh": flows.grid_export - sent,
        **(_battery(flows) if battery.usable_kwh else {}),
    }


def _off_grid(run: Run) -> Columns:
    case, found = codec.load(OffGridCase, run.inputs), codec.load(OffGridResult, run.result)
    roof = Roof(run.weather_value, replace(case.options, subhourly=False))
    island = Island.on(case, roof, case.faces[found.face - 1])
    flows = island.hours(found.design.system)
    return {
        "pv_kwh": flows.pv,
        "load_kwh": island.load_kwh,
        "unserved_kwh": flows.grid_import,
        "unused_kwh": flows.grid_export,
        **_battery(flows),
    }


def _battery(flows: Flows) -> Columns:
    return {
        "battery_charge_kwh": flows.charge,
        "battery_discharge_kwh": flows.discharge,
        "battery_stored_kwh": flows.stored,
    }
