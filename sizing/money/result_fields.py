"""The money result, as partners get it."""

from rest_framework import serializers

from catalog.api.strict import TextField
from sizing.api.fields import Rounded, numbers
from sizing.api.runs import ResultField, RunSummarySerializer
from sizing.engine.money import wording
from sizing.engine.money.values import Money
from sizing.models import Run
from sizing.money import answers


def _amounts() -> serializers.ListField:
    return serializers.ListField(child=Rounded(allow_null=False))


class CashFlowSerializer(serializers.Serializer):
    investment = Rounded(help_text="After subsidies.")
    npv = Rounded()
    payback_years = Rounded(help_text="Null if it does not pay back within the period.")
    cost_per_kwh = Rounded()
    savings = _amounts()
    outlays = _amounts()
    cash_flows = _amounts()


class YearlyBillSerializer(serializers.Serializer):
    before = Rounded()
    after = Rounded()
    saving = Rounded()
    charges = Rounded()
    credited = Rounded()
    paid_out = Rounded()
    forfeited = Rounded()
    monthly_before = _amounts()
    monthly_after = _amounts()


class EnergyBalanceSerializer(serializers.Serializer):
    consumed_kwh = Rounded()
    produced_kwh = Rounded()
    own_use_kwh = Rounded()
    imported_kwh = Rounded()
    exported_kwh = Rounded()
    curtailed_kwh = Rounded()
    battery_loss_kwh = Rounded()
    self_consumption = Rounded(help_text="From 0 to 1.")
    self_sufficiency = Rounded(help_text="From 0 to 1.")


class SystemSizeSerializer(serializers.Serializer):
    panel_count = serializers.IntegerField()
    panel_counts = serializers.ListField(child=serializers.IntegerField(), help_text="On each face.")
    kwp = Rounded()
    battery_kwh = Rounded()
    npv = Rounded()
    fits_roof = serializers.BooleanField()


class SizeMapSerializer(serializers.Serializer):
    panel_counts = serializers.ListField(child=serializers.IntegerField())
    kwp = _amounts()
    battery_kwh = _amounts()
    npv = serializers.ListField(child=_amounts(), help_text="A row for each battery.")
    best = SystemSizeSerializer()
    best_without_battery = SystemSizeSerializer()
    best_with_battery = SystemSizeSerializer()
    covering = SystemSizeSerializer(allow_null=True)
    present = SystemSizeSerializer()
    bound = serializers.ChoiceField(["roof", "law", "range"], help_text="What ends the range of arrays.")
    is_room_known = serializers.BooleanField()


class CostCurveSerializer(serializers.Serializer):
    cost_per_kwh = numbers()
    optimum = serializers.FloatField()
    lowest_per_kwh = serializers.FloatField()


class RatioCostsSerializer(serializers.Serializer):
    ratios = numbers()
    array_fixed = CostCurveSerializer()
    inverter_fixed = CostCurveSerializer()


class HomeBatterySerializer(serializers.Serializer):
    usable_kwh = Rounded()
    power_kw = Rounded()
    round_trip_pct = Rounded()
    reserve_pct = Rounded()


class MoneySerializer(ResultField):
    stored_as = Money

    summary = serializers.SerializerMethodField()
    advice = serializers.SerializerMethodField()
    currency = serializers.CharField()
    years = serializers.IntegerField()
    battery = HomeBatterySerializer(allow_null=True)
    bill = YearlyBillSerializer()
    balance = EnergyBalanceSerializer()
    expected = CashFlowSerializer()
    low = CashFlowSerializer()
    high = CashFlowSerializer()
    sizes = SizeMapSerializer(allow_null=True)
    ratio_costs = RatioCostsSerializer()
    warnings = serializers.ListField(child=TextField(read_only=False))

    def get_summary(self, money: Money) -> str:
        return str(wording.headline(money))

    def get_advice(self, money: Money) -> list[str]:
        return list(map(str, wording.size_advice(money)))


class MoneyRunSerializer(RunSummarySerializer):
    is_current = serializers.SerializerMethodField(help_text="False once the project or a price has changed.")
    result = MoneySerializer(allow_null=True)

    class Meta(RunSummarySerializer.Meta):
        fields = [*RunSummarySerializer.Meta.fields, "is_current", "result"]

    def get_is_current(self, run: Run) -> bool:
        return run.project is not None and answers.is_current(run.project, run)
