"""A project's prices, costs and battery."""

from typing import Any

from django.core.files.uploadedfile import UploadedFile
from django.db import models
from django.utils import timezone

from pvcommon import codec
from pvcommon.messages import InputError, Text
from sizing.engine.money.price_files import MAX_MB, read_prices
from sizing.engine.money.prices import Prices, polish_hourly, polish_monthly
from sizing.engine.money.terms import NET_BILLING, Terms
from sizing.engine.money.values import HomeBattery
from sizing.money.assumptions import SETTINGS, battery_from, terms_from
from sizing.money.setting import Default, Values

_MARKET_TO_RETAIL = (0.005, 3)  # wide enough for any market, and too narrow for a slip of 100 or 1000


def _price_doubt(prices: Prices, values: Values) -> Text | None:
    zone = "" if values["zones"] == "flat" else "day_"
    if not values[f"{zone}energy_per_kwh"] or not prices.mean_per_kwh:
        return None
    retail = values[f"{zone}energy_per_kwh"] + (values[f"{zone}network_per_kwh"] or 0)
    if _MARKET_TO_RETAIL[0] <= prices.mean_per_kwh / retail <= _MARKET_TO_RETAIL[1]:
        return None
    return Text(
        "The file's prices average {mean:,.4f} a kWh, but you pay {retail:,.2f}. Check your tariff, and name "
        "the file's unit in its header, such as PLN/MWh or gr/kWh.",
        mean=prices.mean_per_kwh,
        retail=retail,
    )


class Economics(models.Model):
    """Only what the user changed is stored, so Polish defaults do not follow a project abroad."""

    project = models.OneToOneField("sizing.Project", models.CASCADE, related_name="economics")
    own = models.JSONField(default=dict)  # by setting: its value, and the date on which it was entered
    battery = models.ForeignKey("catalog.Battery", models.SET_NULL, null=True, blank=True, related_name="+")
    uploaded_prices = models.JSONField(null=True)
    price_file_name = models.CharField(max_length=200, blank=True)

    def __str__(self) -> str:
        return str(self.project)

    @classmethod
    def of(cls, project: Any) -> "Economics":
        """Unsaved, for a project that has only defaults."""
        economics = cls.objects.filter(project=project).first() or cls()
        economics.project = project
        return economics

    @property
    def entries(self) -> dict[str, Default | None]:
        """Every setting's value with its source and date. None where there is neither default nor entry."""
        own = {name: Default(value, Text("Entered by you"), day) for name, (value, day) in self.own.items()}
        return {name: own.get(name, default) for name, default in self._defaults().items()}

    def _defaults(self) -> dict[str, Default | None]:
        in_poland, currency = self.project.in_poland, self.own.get("currency", ["PLN"])[0]
        return {name: setting.default_for(in_poland, currency) for name, setting in SETTINGS.items()}

    @property
    def values(self) -> dict[str, Any]:
        return {name: entry and entry.value for name, entry in self.entries.items()}

    def change(self, values: Values) -> None:
        """None restores a default. So does the default's own value, which therefore keeps its source."""
        if "currency" in values:
            self._store({"currency": values["currency"]})  # it decides which defaults there are
        self._store(values)

    def _store(self, values: Values) -> None:
        defaults, today = self._defaults(), timezone.localdate().isoformat()
        for name, value in values.items():
            default = defaults[name]
            if value is None or (default and value == default.value):
                self.own.pop(name, None)
            elif value != self.own.get(name, [None])[0]:
                self.own[name] = [value, today]

    def upload_prices(self, file: UploadedFile, unit: str = "") -> None:
        data = file.read(MAX_MB * 2**20 + 1)
        prices = read_prices(data, self.project.timezone, unit, self.values["currency"] or "")
        self.uploaded_prices, self.price_file_name = codec.dump(prices), (file.name or "")[:200]

    def forget_prices(self) -> None:
        self.uploaded_prices, self.price_file_name = None, ""

    @property
    def prices(self) -> Prices | None:
        """The market prices that the scheme needs, if it needs any and there are some."""
        values = self.values
        if values["scheme"] not in NET_BILLING:
            return None
        if self.uploaded_prices:
            return codec.load(Prices, self.uploaded_prices)
        if not self.project.in_poland or values["currency"] != "PLN":
            return None
        return polish_hourly() if values["scheme"] == "net_billing_hourly" else polish_monthly()

    @property
    def gaps(self) -> dict[str, Text]:
        """What stands in the way of a calculation, by field."""
        values, prices = self.values, self.prices
        gaps = {
            name: Text("Enter this: we have no figure for your country and currency.")
            for name, setting in SETTINGS.items()
            if values[name] is None and setting.counts(values) and not setting.optional
        }
        if values["scheme"] == "feed_in" and "feed_in_per_kwh" in gaps:
            gaps["feed_in_per_kwh"] = Text("Enter the price in your contract.")
        if values["scheme"] in NET_BILLING and prices is None:
            gaps["price_file"] = Text("Net-billing needs a file of your market's prices.")
        elif prices and prices.currency not in ("", values["currency"]):
            gaps["price_file"] = Text("The file's prices are in {code}, unlike yours.", code=prices.currency)
        elif prices and self.uploaded_prices and (doubt := _price_doubt(prices, values)):
            gaps["price_file"] = doubt
        if values["battery_kind"] == "catalog" and self.battery is None:
            gaps["battery"] = Text("Choose a battery from the catalog.")
        return gaps

    def require_terms(self) -> Terms:
        if gaps := self.gaps:
            names = ", ".join(gaps)
            raise InputError(Text("Complete the project's prices and costs first: {names}.", names=names))
        return terms_from(self.values, self.prices)

    @property
    def home_battery(self) -> HomeBattery:
        return battery_from(self.values, self.battery.spec if self.battery else None)
