"""Everything that an off-grid project's result says, from one frozen set of inputs."""

import math
from dataclasses import replace

from pvcommon.messages import InputError, Text
from sizing.engine.checks.verdicts import TOLERANCE
from sizing.engine.dc import Roof
from sizing.engine.offgrid import rules
from sizing.engine.offgrid.checks import check_system
from sizing.engine.offgrid.smallest import find_options
from sizing.engine.offgrid.strings import controller_input, series_for, sound_counts, strung_count
from sizing.engine.offgrid.sunlight import Sunlight, sunlight_on
from sizing.engine.offgrid.values import (
    MAX_AUTONOMY_DAYS,
    MAX_PANELS,
    RESIZED,
    Floors,
    OffGridCase,
    OffGridResult,
    System,
    Trial,
)
from sizing.engine.offgrid.wording import advice, warnings
from sizing.engine.offgrid.year import Island
from sizing.engine.roof_fit import panel_room
from sizing.weather.year import Weather


def assess_off_grid(weather: Weather, case: OffGridCase) -> OffGridResult:
    if not case.panel_kwp:
        raise InputError(Text("The panel's rated power is needed for a simulation."))
    roof, choices = Roof(weather, replace(case.options, subhourly=False)), case.choices
    lights = [sunlight_on(roof, face) for face in case.faces]
    light = max(lights, key=lambda light: light.merit)
    face = lights.index(light)
    room = panel_room(case.outlines[face], case.panel) if case.outlines else None
    island = Island.on(case, roof, light.face)
    floors = _floors(case, light)
    count = choices.panel_count or _rule_count(case, floors, light)
    design = _try(case, floors, island, count, choices.battery_kwh or _round_up(floors.battery_kwh, 1))

    drawn_kwh = float(island.load_kwh.sum()) / 365
    most_kwh = _round_up(rules.battery_kwh(drawn_kwh, MAX_AUTONOMY_DAYS, choices.depth_of_discharge_pct), 1)
    counts = [n for n in sound_counts(case) if room is None or n <= room]
    options = find_options(island, case.panel_kwp, counts, most_kwh)
    free = replace(case, choices=replace(choices, **dict.fromkeys(RESIZED)))  # type: ignore[arg-type]
    best = options[0] if options else None
    return OffGridResult(
        face=face + 1,
        floors=floors,
        design=design,
        is_reliable=design.year.empty_days <= choices.allowed_empty_days,
        smallest=_try(free, floors, island, best.panel_count, best.battery_kwh) if best else None,
        options=tuple(sorted(options, key=lambda option: option.panel_count)),
        most_panels=max(counts, default=0),
        most_battery_kwh=most_kwh,
        warnings=tuple(warnings(case, floors, light, design.system, room)),
        advice=tuple(advice(roof, light, design.system)),
    )


def _floors(case: OffGridCase, light: Sunlight) -> Floors:
    load_kwh, choices = rules.daily_kwh(case.appliances), case.choices
    kwp = rules.array_kwp(load_kwh, light.darkest_kwh_m2) if light.darkest_kwh_m2 > 0 else math.inf
    return Floors(
        daily_kwh=load_kwh,
        darkest_month=int(light.daily_kwh_m2.argmin()) + 1,
        darkest_kwh_m2_day=light.darkest_kwh_m2,
        array_kwp=kwp if kwp <= MAX_PANELS * case.panel_kwp else None,
        battery_kwh=rules.battery_kwh(load_kwh, choices.autonomy_days, choices.depth_of_discharge_pct),
        simultaneous_w=rules.simultaneous_w(case.appliances),
        inverter_w=rules.inverter_w(case.appliances),
        surge_w=rules.surge_w(case.appliances),
    )


def _rule_count(case: OffGridCase, floors: Floors, light: Sunlight) -> int:
    kwp = floors.array_kwp or rules.array_kwp(floors.daily_kwh, max(light.mean_kwh_m2, TOLERANCE))
    least = min(int(_round_up(kwp / case.panel_kwp)), MAX_PANELS)
    return strung_count(case, least)


def _try(case: OffGridCase, floors: Floors, island: Island, count: int, battery_kwh: float) -> Trial:
    choices, kwp = case.choices, count * case.panel_kwp
    series = series_for(case, count)
    voc_v, isc_a = controller_input(case, series, count // series)
    system = System(
        panels_in_series=series,
        parallel_strings=count // series,
        kwp=kwp,
        controller_a=choices.controller_a or _round_up(rules.controller_a(1000 * kwp, choices.battery_v)),
        battery_kwh=battery_kwh,
        battery_v=choices.battery_v,
        inverter_w=choices.inverter_w or _round_up(floors.inverter_w),
        surge_w=floors.surge_w,
        pv_voc_v=voc_v,
        pv_isc_a=isc_a,
    )
    return Trial(system, island.simulate(system), check_system(case, floors, system))


def _round_up(value: float, decimals: int = 0) -> float:
    return max(math.ceil(value * 10**decimals - TOLERANCE), 1) / 10**decimals
