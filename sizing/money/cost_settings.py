"""The battery, what the equipment costs, and how the years ahead are counted."""

from typing import Any

from django.utils.translation import gettext_lazy as _

from pvcommon.messages import Text
from sizing.engine.battery import POWER_KW_PER_KWH, ROUND_TRIP_PCT
from sizing.money.setting import NONE_GIVEN, ZERO, Default, Setting

_ANY_BATTERY = ("battery_kind", ("catalog", "size"))
_MARKET = Text("Our assumption, within Polish prices of 2,500 to 4,000 PLN/kWp in all; weak evidence")
_POWER = Text("Our assumption: {kw} kW for each kWh", kw=POWER_KW_PER_KWH)


def _amount(name: str, label: Any, help_text: Any, unit: str = "¤", **more: Any) -> Setting:
    return Setting(name, label, help_text, bounds=(0, 1e9), unit=unit, **more)


def _pct(name: str, label: Any, help_text: Any, default: float, low: float, high: float) -> Setting:
    return Setting(name, label, help_text, Default(default), bounds=(low, high), unit="%")


def _years(name: str, label: Any, help_text: Any, default: int) -> Setting:
    return Setting(name, label, help_text, Default(default), bounds=(2, 40), unit=_("years"), whole=True)


# fmt: off
BATTERY = (
    Setting("battery_kind", _("Battery"), _("Other sizes are compared whatever you choose."),
            Default("none", NONE_GIVEN, ""),
            choices=(("none", _("None")), ("catalog", _("From the catalog")), ("size", _("A plain size")))),
    Setting("battery_units", _("Units"), _("How many of this model."), Default(1),
            bounds=(1, 20), whole=True, when=("battery_kind", ("catalog",))),
    Setting("battery_kwh", _("Usable energy"), _("What can be drawn from a full battery."), Default(5),
            bounds=(0.1, 500), unit="kWh", when=("battery_kind", ("size",))),
    Setting("battery_power_kw", _("Power limit"), _("In and out. Empty: full in two hours."),
            Default(None, _POWER), bounds=(0.1, 500), unit="kW", when=_ANY_BATTERY, optional=True),
    _pct("battery_round_trip_pct", _("Round-trip efficiency"), _("What comes back of each kWh stored."),
         ROUND_TRIP_PCT, 50, 100),
    _pct("battery_reserve_pct", _("Reserve"), _("Kept for a power cut, so it saves nothing."), 0, 0, 90),
)

COSTS = (
    _amount("cost_per_kwp", _("Panels and inverter"), _("Installed, with VAT."), "¤/kWp",
            polish=Default(3000, _MARKET)),
    _amount("fixed_cost", _("Fixed part"), _("What any size costs: scaffolding, paperwork."),
            default=ZERO, polish=Default(2000, _MARKET)),
    _amount("battery_cost_per_kwh", _("Battery price"), _("For each usable kWh, with VAT."), "¤/kWh",
            polish=Default(1100, Text("A typical Polish price; weak evidence"))),
    _amount("battery_fixed_cost", _("Battery's fixed part"), _("Fitting, and the extra for a hybrid."),
            default=ZERO, polish=Default(2000)),
    _amount("subsidy", _("Subsidy for the panels"), _("Grants and tax relief together."), default=ZERO),
    _amount("battery_subsidy", _("Subsidy for a battery"), _("Counts only with a battery."), default=ZERO),
    _pct("subsidy_max_pct", _("Subsidy limit"), _("Of the price that it goes towards."), 100, 0, 100),
)

OUTLOOK = (
    _years("years", _("Period"), _("How long the savings are counted."), 25),
    _pct("discount_pct", _("Discount rate"), _("What your money could earn elsewhere each year."), 5, 0, 30),
    _pct("price_growth_pct", _("Growth of the tariff"), _("Each year, inflation included."), 3, -10, 30),
    _pct("export_growth_pct", _("Growth of export prices"), _("Each year, inflation included."), 0, -20, 30),
    _pct("degradation_pct", _("Degradation"), _("Yield lost each year."), 0.5, 0, 3),
    _pct("upkeep_pct", _("Upkeep"), _("Of the price, each year: checks and insurance."), 0.5, 0, 10),
    _pct("inverter_share_pct", _("Inverter's share"), _("Of the price per kWp, at Rs 1."), 20, 0, 80),
    _years("inverter_life_years", _("Inverter's life"), _("Then it is replaced at today's price."), 15),
    _years("battery_life_years", _("Battery's life"), _("Then it is replaced at today's price."), 15),
    _pct("cost_spread_pct", _("Doubt on costs"), _("Either way, for the low and the high case."), 20, 0, 90),
    _pct("growth_spread_pct", _("Doubt on tariff growth"), _("Percentage points either way."), 2, 0, 10),
)
# fmt: on
