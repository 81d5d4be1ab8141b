"""The assumptions in force, each with its source and date, for pages, the API and reports."""

from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext as _

from pvcommon.messages import Text, format_number
from sizing.models.economics import Economics
from sizing.money.assumptions import GROUPS
from sizing.money.setting import Default, Setting


@dataclass(frozen=True)
class Row:
    name: str
    group: Any
    label: Any
    shown: str  # the value with its unit
    source: Text
    as_of: str


def assumption_rows(economics: Economics) -> list[Row]:
    entries, values, rows = economics.entries, economics.values, []
    for title, settings in GROUPS.values():
        for setting in settings:
            if (entry := entries[setting.name]) and setting.counts(values):
                shown = _shown(setting, entry, values["currency"])
                rows.append(Row(setting.name, title, setting.label, shown, entry.source, entry.as_of))
            if setting.name == "scheme" and (prices := price_row(economics)):
                rows.append(prices)
    return rows


def price_row(economics: Economics) -> Row | None:
    prices = economics.prices
    if prices is None:
        return None
    if economics.uploaded_prices:
        source = Text("Your file {name}", name=economics.price_file_name)
    elif prices.is_monthly:
        source = Text("RCEm, published by PSE")
    else:
        source = Text("RCE, published by PSE: means by month and hour")
    mean = Text(
        "{price:.3f} {currency}/kWh on average",
        price=prices.mean_per_kwh,
        currency=prices.currency or economics.values["currency"] or "",
    )
    span = f"{prices.first_month} – {prices.last_month}" if prices.first_month else ""
    return Row("prices", GROUPS["exports"][0], _("Market prices"), str(mean), source, span)


def _shown(setting: Setting, entry: Default, currency: str | None) -> str:
    if setting.choices:
        return str(dict(setting.choices)[entry.value])
    if setting.is_tick:
        return _("Yes") if entry.value else _("No")
    if setting.bounds and entry.value is not None:
        return f"{format_number(entry.value, ',.10g')} {setting.unit_in(currency)}".strip()
    return entry.value or "–"
