"""All the settings together: their groups, their rules, and the engine's values made from them."""

import re
from dataclasses import fields
from typing import Any

from django.utils.translation import gettext_lazy as _

from catalog.specs import BatterySpec
from pvcommon.messages import InputError, Text
from sizing.engine.battery import storage_from
from sizing.engine.money.prices import Prices
from sizing.engine.money.terms import Costs, Exports, Rate, Tariff, Terms, read_hours
from sizing.engine.money.values import HomeBattery
from sizing.money.cost_settings import BATTERY, COSTS, OUTLOOK
from sizing.money.setting import Values
from sizing.money.tariff_settings import EXPORTS, TARIFF

GROUPS = {
    "tariff": (_("What you pay for electricity"), TARIFF),
    "exports": (_("What you get for exports"), EXPORTS),
    "battery": (_("Battery"), BATTERY),
    "costs": (_("What the system costs"), COSTS),
    "outlook": (_("The years ahead"), OUTLOOK),
}
SETTINGS = {setting.name: setting for _title, group in GROUPS.values() for setting in group}


def tidy_text(name: str, text: str) -> str | None:
    """The currency or a list of hours, as it is stored."""
    if name != "currency":
        read_hours(text)
        return text
    if not text:
        return None
    code = {"ZŁ": "PLN", "ZL": "PLN", "€": "EUR", "£": "GBP"}.get(text.upper(), text.upper())
    if not re.fullmatch("[A-Z]{3}", code):
        raise InputError(Text("Give the currency's three-letter code, such as EUR."))
    return code


def terms_from(values: Values, prices: Prices | None) -> Terms:
    counted = {name: value for name, value in values.items() if SETTINGS[name].counts(values)}
    refund = counted.get("hourly_refund_pct", counted.get("monthly_refund_pct", 0))
    exports = Exports(**_of(Exports, counted), refund_pct=refund, prices=prices.per_kwh if prices else ())
    return Terms(values["currency"], _tariff(values), exports, Costs(**_of(Costs, counted)))


def _of(kind: Any, values: Values) -> dict[str, Any]:
    return {field.name: values[field.name] for field in fields(kind) if field.name in values}


def _tariff(values: Values) -> Tariff:
    def rate(zone: str) -> Rate:
        return Rate(values[f"{zone}energy_per_kwh"], values[f"{zone}network_per_kwh"])

    shared = {name: values[name] for name in ("levies_per_kwh", "fixed_per_month", "vat_pct")}
    if values["zones"] == "flat":
        return Tariff(day=rate(""), **shared)
    return Tariff(
        day=rate("day_"),
        cheap=rate("cheap_"),
        cheap_hours_winter=read_hours(values["cheap_hours_winter"]),
        cheap_hours_summer=read_hours(values["cheap_hours_summer"]),
        cheap_weekends=values["cheap_weekends"],
        **shared,
    )


def battery_from(values: Values, product: BatterySpec | None) -> HomeBattery:
    use = {"round_trip_pct": values["battery_round_trip_pct"], "reserve_pct": values["battery_reserve_pct"]}
    if values["battery_kind"] == "size":
        spec, units, product = BatterySpec(usable_kwh=values["battery_kwh"]), 1, None
    elif values["battery_kind"] == "catalog" and product:
        spec, units = product, values["battery_units"]
    else:
        return HomeBattery(**use)
    storage: Any = storage_from(spec, units, power_kw=values["battery_power_kw"])
    return HomeBattery(
        usable_kwh=float(storage.usable_kwh), power_kw=storage.power_kw, product=product, units=units, **use
    )
