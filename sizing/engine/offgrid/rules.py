"""The rules of thumb. They give floors: only a simulated year shows whether those are enough."""

from collections.abc import Sequence

from sizing.engine.offgrid.appliances import Appliance

SYSTEM_EFFICIENCY = 0.67
CONTROLLER_MARGIN = 1.25
INVERTER_MARGIN = 1.3


def daily_kwh(appliances: Sequence[Appliance]) -> float:
    return sum(appliance.daily_wh for appliance in appliances) / 1000


def simultaneous_w(appliances: Sequence[Appliance]) -> float:
    """All of them, whatever their usual hours: nothing stops a user switching everything on."""
    return sum(appliance.running_w for appliance in appliances)


def inverter_w(appliances: Sequence[Appliance]) -> float:
    return INVERTER_MARGIN * simultaneous_w(appliances)


def surge_w(appliances: Sequence[Appliance]) -> float:
    """Every motor starts at once, as they do when the inverter comes back on."""
    return sum(appliance.starting_w for appliance in appliances)


def array_kwp(load_kwh: float, irradiation_kwh_m2: float) -> float:
    """Both figures are for a day."""
    return load_kwh / (irradiation_kwh_m2 * SYSTEM_EFFICIENCY)


def battery_kwh(load_kwh: float, autonomy_days: float, depth_of_discharge_pct: float) -> float:
    """Nominal energy."""
    return load_kwh * autonomy_days / (depth_of_discharge_pct / 100)


def controller_a(array_w: float, battery_v: float) -> float:
    """The charging current of an MPPT controller."""
    return CONTROLLER_MARGIN * array_w / battery_v


def amp_hours(kwh: float, battery_v: float) -> float:
    return 1000 * kwh / battery_v
