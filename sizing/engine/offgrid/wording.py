"""What an off-grid result says in words."""

import math
from collections.abc import Iterator

from pvcommon.messages import Plural, Text
from sizing.engine.dc import Roof
from sizing.engine.offgrid.sunlight import Sunlight, best_tilt
from sizing.engine.offgrid.values import MAX_PANELS, Floors, OffGridCase, System
from sizing.engine.ratio_rules import facing_warning

HEAVY_CURRENT_A = 100
TILT_WORTH_CHANGING = 1.1
POLAR_NIGHT_KWH_M2 = 0.05  # a day: no tilt makes anything of this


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


def controller_rating(system: System) -> Text:
    output = Text("MPPT, {amps} A, {volts} V", amps=round(system.controller_a, 1), volts=system.battery_v)
    if not (system.pv_voc_v and system.pv_isc_a):
        return Text("{output}; PV input not sized", output=output)
    return Text(
        "{output}; PV input ≥ {volts} V, Isc ≥ {amps:.1f} A",
        output=output,
        volts=math.ceil(round(system.pv_voc_v, 6)),
        amps=math.ceil(round(10 * system.pv_isc_a, 6)) / 10,
    )


def inverter_rating(system: System) -> Text:
    rating = Text(
        "{watts:,.0f} W continuous, {volts} V input", watts=system.inverter_w, volts=system.battery_v
    )
    if not system.has_surge:
        return rating
    return Text(
        "{rating}; must stand a surge of at least {surge:,.0f} W", rating=rating, surge=system.surge_w
    )


def warnings(
    case: OffGridCase, floors: Floors, light: Sunlight, system: System, room: int | None
) -> Iterator[Text]:
    if floors.array_kwp is None:
        yield Text(
            "Even {most} panels could not cover this load in the darkest month, so the array rule is applied "
            "to the year's mean day instead. That month needs another source, such as a generator.",
            most=MAX_PANELS,
        )
    if facing := facing_warning(light.face, case.latitude):
        yield facing
    if room is not None and system.panel_count > room:
        yield Text("The face has room for {room} of the {count} panels.", room=room, count=system.panel_count)


def advice(roof: Roof, light: Sunlight, system: System) -> Iterator[Text]:
    best = best_tilt(roof, light.face)
    if POLAR_NIGHT_KWH_M2 < light.darkest_kwh_m2 < best.darkest_kwh_m2 / TILT_WORTH_CHANGING:
        yield Text(
            "At a tilt of {tilt}° the panels would get {gain:.0%} more light in the darkest month.",
            tilt=best.face.tilt,
            gain=best.darkest_kwh_m2 / light.darkest_kwh_m2 - 1,
        )
    if (amps := max(system.controller_a, system.inverter_w / system.battery_v)) > HEAVY_CURRENT_A:
        yield Text(
            "Up to {amps:,.0f} A flows at the battery. That takes heavy cables and perhaps several "
            "controllers; a higher battery voltage lowers it.",
            amps=amps,
        )
    if system.parallel_strings > 2:
        yield Text("With more than two strings in parallel, each may need its own fuse.")
