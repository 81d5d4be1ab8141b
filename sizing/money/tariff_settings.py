"""What the household pays for electricity, and gets for it."""

from typing import Any

from django.utils.translation import gettext_lazy as _

from pvcommon.messages import Text
from sizing.engine.money.terms import NET_BILLING
from sizing.money.setting import ZERO, Default, Setting

_G11, _G12 = Text("Polish household tariff G11"), Text("Polish household tariff G12")
_BILLING, _METERING = Text("Polish net-billing rules"), Text("Polish net-metering rules")
_FLAT, _TWO = ("zones", ("flat",)), ("zones", ("two_zone",))
_NET_BILLING, _NET_METERING = ("scheme", NET_BILLING), ("scheme", ("net_metering",))
_FEED_IN = ("scheme", ("feed_in",))


def _price(name: str, label: Any, help_text: Any, **more: Any) -> Setting:
    return Setting(name, label, help_text, bounds=(0, 100_000), unit="¤/kWh", **more)


def _share(name: str, label: Any, help_text: Any, **more: Any) -> Setting:
    return Setting(name, label, help_text, bounds=(0, 100), unit="%", **more)


# fmt: off
TARIFF = (
    Setting("currency", _("Currency"), _("A code such as PLN or EUR. Nothing is converted."),
            polish=Default("PLN", Text("The project is in Poland"), "")),
    Setting("zones", _("Tariff"), _("In Poland, G11 is flat and G12 has two zones."), Default("flat"),
            choices=(("flat", _("Flat")), ("two_zone", _("Two zones")))),
    _price("energy_per_kwh", _("Energy"), _("The seller's price, before VAT."),
           polish=Default(0.4982, _G11), when=_FLAT),
    _price("network_per_kwh", _("Network"), _("Distribution, before VAT."),
           default=ZERO, polish=Default(0.3469, _G11), when=_FLAT),
    _price("day_energy_per_kwh", _("Energy, dear hours"), _("The seller's price, before VAT."),
           polish=Default(0.5656, _G12), when=_TWO),
    _price("day_network_per_kwh", _("Network, dear hours"), _("Distribution, before VAT."),
           default=ZERO, polish=Default(0.4014, _G12), when=_TWO),
    _price("cheap_energy_per_kwh", _("Energy, cheap hours"), _("The seller's price, before VAT."),
           polish=Default(0.3718, _G12), when=_TWO),
    _price("cheap_network_per_kwh", _("Network, cheap hours"), _("Distribution, before VAT."),
           default=ZERO, polish=Default(0.0765, _G12), when=_TWO),
    Setting("cheap_hours_winter", _("Cheap hours, October to March"), _("By the clock: 22-6, 13-15."),
            Default("22-6"), Default("22-6, 13-15", _G12), when=_TWO),
    Setting("cheap_hours_summer", _("Cheap hours, April to September"), _("By the clock: 22-6, 15-17."),
            Default("22-6"), Default("22-6, 15-17", _G12), when=_TWO),
    Setting("cheap_weekends", _("Weekends are cheap all day"),
            _("As in G12w. Such a tariff has prices of its own: enter them."), Default(False), when=_TWO),
    _price("levies_per_kwh", _("Levies"), _("Other charges on each kWh, before VAT."),
           default=ZERO, polish=Default(0.0435, Text("Polish household tariffs"))),
    Setting("fixed_per_month", _("Fixed charges"), _("Before VAT. Panels do not lower them."), ZERO,
            bounds=(0, 1e7), unit=_("¤/month")),
    _share("vat_pct", _("VAT"), _("Enter 0 if the prices above include it."),
           default=ZERO, polish=Default(23, Text("Polish VAT on electricity"))),
)

EXPORTS = (
    Setting("scheme", _("Scheme"), _("How the surplus is paid for."),
            Default("feed_in"), Default("net_billing_hourly", Text("The scheme for new systems in Poland")),
            choices=(("net_billing_hourly", _("Net-billing, hourly (RCE)")),
                     ("net_billing_monthly", _("Net-billing, monthly (RCEm)")),
                     ("net_metering", _("Net-metering")),
                     ("feed_in", _("Feed-in tariff")),
                     ("zero_export", _("Zero export")))),
    Setting("deposit_factor", _("Deposit factor"), _("Multiplies the market value of exports."),
            Default(1), Default(1.23, _BILLING), bounds=(0, 5), unit="×", when=_NET_BILLING),
    _share("hourly_refund_pct", _("Refund limit"), _("Of a month's exports, when its deposit expires."),
           default=ZERO, polish=Default(30, _BILLING), when=("scheme", ("net_billing_hourly",))),
    _share("monthly_refund_pct", _("Refund limit"), _("Of a month's exports, when its deposit expires."),
           default=ZERO, polish=Default(20, _BILLING), when=("scheme", ("net_billing_monthly",))),
    Setting("refund_includes_factor", _("The refund limit includes the factor"),
            _("Sources disagree. Unticked gives the smaller refund."),
            Default(False, Text("Our cautious reading: sources disagree")), when=_NET_BILLING),
    _share("credit_pct", _("Credit up to 10 kWp"), _("The share of exports that can be drawn back."),
           polish=Default(80, _METERING, "2022"), when=_NET_METERING),
    _share("large_credit_pct", _("Credit above 10 kWp"), _("The share of exports that can be drawn back."),
           polish=Default(70, _METERING, "2022"), when=_NET_METERING),
    _price("feed_in_per_kwh", _("Feed-in price"), _("What you receive for each kWh."), when=_FEED_IN),
    _share("export_cap_pct", _("Export cap"), _("Of the panels' power. 100 is no cap."),
           default=Default(100), when=_FEED_IN),
)
# fmt: on
