"""Everything that an off-grid project's result says, from one frozen set of inputs."""

import math
from collections.abc import Iterator
from dataclasses import replace

from pvcommon.messages import InputError, Plural, Text
from sizing.engine.checks.verdicts import TOLERANCE
from sizing.engine.dc import Roof
from sizing.engine.offgrid import rules
from sizing.engine.offgrid.checks import check_system
from sizing.engine.offgrid.smallest import find_options
from sizing.engine.offgrid.strings import series_for, string_lengths, strung_count
from sizing.engine.offgrid.sunlight import Sunlight, best_tilt, sunlight_on
from sizing.engine.offgrid.values import (
    MAX_AUTONOMY_DAYS,
    MAX_PANELS,
    Floors,
    OffGridCase,
    OffGridResult,
    System,
    Trial,
)
from sizing.engine.offgrid.year import Island
from sizing.engine.ratio_rules import facing_warning
from sizing.engine.roof_fit import panel_room
from sizing.engine.system import Array
from sizing.weather.year import Weather

HEAVY_CURRENT_A = 100
TILT_WORTH_CHANGING = 1.1


def assess_off_grid(weather: Weather, case: OffGridCase) -> OffGridResult:
    if not case.panel_kwp:
        raise InputError(Text("The panel's rated power is needed for a simulation."))
    roof, choices = Roof(weather, replace(case.options, subhourly=False)), case.choices
    lights = [sunlight_on(roof, face) for face in case.faces]
    light = max(lights, key=lambda light: light.merit)
    face = lights.index(light)
    room = panel_room(case.outlines[face], case.panel) if case.outlines else None
    island = Island.of(case, roof.sky.hourly(roof.combined([Array(light.face, 1)]).dc) / 1000)
    floors = _floors(case, light)
    count = choices.panel_count or _rule_count(case, floors, light)
    design = _try(case, floors, island, count, choices.battery_kwh or _round_up(floors.battery_kwh, 1))

    most_panels = MAX_PANELS if room is None else min(room, MAX_PANELS)
    drawn_kwh = float(island.load_kwh.sum()) / 365
    most_kwh = _round_up(rules.battery_kwh(drawn_kwh, MAX_AUTONOMY_DAYS, choices.depth_of_discharge_pct), 1)
    lengths = string_lengths(case)
    counts = [n for n in range(1, most_panels + 1) if strung_count(n, lengths) == n]
    options = find_options(island, case.panel_kwp, counts, most_kwh)
    free = replace(case, choices=replace(choices, controller_a=None))
    best = options[0] if options else None
    return OffGridResult(
        face=face + 1,
        floors=floors,
        design=design,
        is_reliable=design.year.empty_days <= choices.allowed_empty_days,
        smallest=_try(free, floors, island, best.panel_count, best.battery_kwh) if best else None,
        options=tuple(sorted(options, key=lambda option: option.panel_count)),
        most_panels=most_panels,
        most_battery_kwh=most_kwh,
        warnings=(*_site_warnings(case, floors, roof, light), *_build_warnings(design.system, room)),
    )


def headline(system: System) -> Text:
    return Plural(
        "{n} panel ({kwp} kWp), a {kwh} kWh battery, a {amps} A charge controller and a {watts} W inverter",
        "{n} panels ({kwp} kWp), a {kwh} kWh battery, a {amps} A charge controller and a {watts} W inverter",
        system.panel_count,
        kwp=round(system.kwp, 2),
        kwh=system.battery_kwh,
        amps=system.controller_a,
        watts=system.inverter_w,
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
    return strung_count(least, string_lengths(case))


def _try(case: OffGridCase, floors: Floors, island: Island, count: int, battery_kwh: float) -> Trial:
    choices, kwp = case.choices, count * case.panel_kwp
    series = series_for(count, string_lengths(case))
    system = System(
        panels_in_series=series,
        parallel_strings=count // series,
        kwp=kwp,
        controller_a=choices.controller_a or _round_up(rules.controller_a(1000 * kwp, choices.battery_v)),
        battery_kwh=battery_kwh,
        battery_v=choices.battery_v,
        inverter_w=choices.inverter_w or _round_up(floors.inverter_w),
        surge_w=floors.surge_w,
    )
    return Trial(system, island.simulate(system), check_system(case, floors, system))


def _round_up(value: float, decimals: int = 0) -> float:
    return max(math.ceil(value * 10**decimals - TOLERANCE), 1) / 10**decimals


def _site_warnings(case: OffGridCase, floors: Floors, roof: Roof, light: Sunlight) -> Iterator[Text]:
    if floors.array_kwp is None:
        yield Text(
            "Even {most} panels could not cover this load in the darkest month, so the array rule is applied "
            "to the year's mean day instead. That month needs another source, such as a generator.",
            most=MAX_PANELS,
        )
    elif (best := best_tilt(roof, light.face)).darkest_kwh_m2 > TILT_WORTH_CHANGING * light.darkest_kwh_m2:
        yield Text(
            "At a tilt of {tilt}° the panels would get {gain:.0%} more light in the darkest month.",
            tilt=best.face.tilt,
            gain=best.darkest_kwh_m2 / light.darkest_kwh_m2 - 1,
        )
    if facing := facing_warning(light.face, case.latitude):
        yield facing


def _build_warnings(system: System, room: int | None) -> Iterator[Text]:
    if room is not None and system.panel_count > room:
        yield Text("The face has room for {room} of the {count} panels.", room=room, count=system.panel_count)
    if (amps := max(system.controller_a, system.inverter_w / system.battery_v)) > HEAVY_CURRENT_A:
        yield Text(
            "Up to {amps:,.0f} A flows at the battery. That takes heavy cables and perhaps several "
            "controllers; a higher battery voltage lowers it.",
            amps=amps,
        )
    if system.parallel_strings > 2:
        yield Text("With more than two strings in parallel, each may need its own fuse.")
