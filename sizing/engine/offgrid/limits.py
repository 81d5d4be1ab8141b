"""The inverter's surge and the battery's currents, against limits that only their datasheets give."""

from collections.abc import Iterator

from pvcommon.messages import Text
from sizing.engine.checks.verdicts import Verdict, within
from sizing.engine.offgrid.values import Choices, Floors, OffGridCheck, System

# Not a rating: the rate above which an unstated limit is too likely to be broken to pass over.
HIGH_C_RATE = 1.0


def limit_checks(choices: Choices, floors: Floors, system: System) -> Iterator[OffGridCheck]:
    if system.has_surge:
        yield _surge(choices, system)
    drawn_w = floors.simultaneous_w / (choices.inverter_efficiency_pct / 100) + choices.inverter_idle_w
    amps = drawn_w / system.battery_v
    drawn = Text("With every appliance on, the battery gives {amps:,.0f} A.", amps=amps)
    yield _battery("battery_discharge", drawn, amps, choices.battery_max_discharge_a, system)
    amps = min(system.controller_a, 1000 * system.kwp / system.battery_v)
    charged = Text("In full sun the battery takes {amps:,.0f} A.", amps=amps)
    yield _battery("battery_charge", charged, amps, choices.battery_max_charge_a, system)


def _surge(choices: Choices, system: System) -> OffGridCheck:
    surge, limit = system.surge_w, choices.inverter_surge_w
    verdict: Verdict
    if limit is None:
        verdict = "warn" if choices.inverter_w else "unknown"
        message = Text(
            "The inverter must stand a surge of at least {surge:,.0f} W. That is not checked until you enter "
            "its surge power.",
            surge=surge,
        )
    else:
        verdict = "pass" if within(surge, limit) else "fail"
        message = Text(
            "Starting takes {surge:,.0f} W; the inverter stands {limit:,.0f} W.", surge=surge, limit=limit
        )
    return OffGridCheck("inverter_surge", verdict, message, surge, limit, "W")


def _battery(code: str, statement: Text, amps: float, limit: float | None, system: System) -> OffGridCheck:
    verdict: Verdict
    if limit is not None:
        verdict = "pass" if within(amps, limit) else "fail"
        outcome = Text("Its limit is {limit} A.", limit=limit)
    elif within(amps, HIGH_C_RATE * system.battery_ah):
        verdict = "unknown"
        outcome = Text("That is not checked until you enter the limit of the battery or its BMS.")
    else:
        verdict = "warn"
        outcome = Text(
            "That is {rate:.1f} C for {ah:,.0f} Ah, more than many a battery or its BMS allows. Enter that "
            "limit to have it checked, or choose a larger battery.",
            rate=amps / system.battery_ah,
            ah=system.battery_ah,
        )
    message = Text("{first} {second}", first=statement, second=outcome)
    return OffGridCheck(code, verdict, message, amps, limit, "A")
