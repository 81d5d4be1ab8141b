"""Search, filters and sorting. The pages and the API share them."""

from typing import Any

import django_filters as filters
from django import forms
from django.db.models import Count, F, QuerySet
from django.db.models.functions import Coalesce
from django.utils.translation import gettext_lazy as _

from catalog.fields import NumberField
from catalog.models import Battery, Inverter, Panel


class FigureFilter(filters.NumberFilter):
    field_class = NumberField

    def __init__(self, field_name: str, lookup_expr: str, label: Any, unit: str = "") -> None:
        super().__init__(field_name, lookup_expr, label=label, low=0, high=20_000_000, unit=unit)


class SortFilter(filters.ChoiceFilter):
    """Unknown figures come last in either direction, and ties keep the order of names."""

    def __init__(self, *choices: tuple[str, Any]) -> None:
        super().__init__(label=_("Sort by"), empty_label=_("Name"), choices=choices)

    def filter(self, qs: QuerySet, value: str) -> QuerySet:
        if not value:
            return qs
        figure = F(value.removeprefix("-"))
        order = figure.desc if value.startswith("-") else figure.asc
        return qs.order_by(order(nulls_last=True), *qs.model._meta.ordering)


def _yes_or_no(label: Any, yes: Any, no: Any, **options: Any) -> filters.BooleanFilter:
    choices = [("", _("Any")), ("true", yes), ("false", no)]
    return filters.BooleanFilter(label=label, widget=forms.Select(choices=choices), **options)


class EntryFilter(filters.FilterSet):
    search = filters.CharFilter(
        label=_("Search"),
        method="by_words",
        widget=forms.SearchInput({"placeholder": _("Brand or model")}),
    )
    manufacturer = filters.CharFilter(label=_("Manufacturer"), lookup_expr="iexact")
    public = _yes_or_no(
        _("Entries"), _("Public catalog"), _("My own"), field_name="owner", lookup_expr="isnull"
    )

    def by_words(self, entries: Any, _name: str, text: str) -> QuerySet:
        return entries.search(text)


class PanelFilter(EntryFilter):
    min_power_w = FigureFilter("p_mp_w", "gte", _("Power from"), "W")
    max_power_w = FigureFilter("p_mp_w", "lte", _("Power up to"), "W")
    bifacial = _yes_or_no(_("Sides"), _("Bifacial"), _("Front only"))
    ordering = SortFilter(
        ("-p_mp_w", _("Highest power")),
        ("p_mp_w", _("Lowest power")),
        ("v_oc_v", _("Lowest Voc")),
        ("i_sc_a", _("Lowest Isc")),
    )

    class Meta:
        model = Panel
        fields: list[str] = []


class InverterFilter(EntryFilter):
    min_power_w = FigureFilter("power_w", "gte", _("AC power from"), "W")
    max_power_w = FigureFilter("power_w", "lte", _("AC power up to"), "W")
    kind = filters.ChoiceFilter(label=_("Type"), choices=Inverter.Kind.choices, empty_label=_("Any"))
    phases = filters.ChoiceFilter(
        label=_("Phases"), choices=Inverter._meta.get_field("phases").choices, empty_label=_("Any")
    )
    min_mppts = FigureFilter("mppt_count", "gte", _("MPPTs, at least"))
    ordering = SortFilter(
        ("-power_w", _("Highest power")),
        ("power_w", _("Lowest power")),
        ("-dc_max_v", _("Highest DC voltage")),
        ("-eff_euro_pct", _("Best Euro efficiency")),
    )

    class Meta:
        model = Inverter
        fields: list[str] = []

    def filter_queryset(self, queryset: QuerySet) -> QuerySet:
        inverters = queryset.alias(power_w=Coalesce("ac_rated_w", "ac_max_va"), mppt_count=Count("mppts"))
        # Grouping drops the model's default order.
        return super().filter_queryset(inverters.order_by(*queryset.model._meta.ordering))


class BatteryFilter(EntryFilter):
    min_energy_kwh = FigureFilter("energy_kwh", "gte", _("Energy from"), "kWh")
    max_energy_kwh = FigureFilter("energy_kwh", "lte", _("Energy up to"), "kWh")
    ordering = SortFilter(("-energy_kwh", _("Most energy")), ("energy_kwh", _("Least energy")))

    class Meta:
        model = Battery
        fields: list[str] = []

    def filter_queryset(self, queryset: QuerySet) -> QuerySet:
        return super().filter_queryset(queryset.alias(energy_kwh=Coalesce("usable_kwh", "nominal_kwh")))
