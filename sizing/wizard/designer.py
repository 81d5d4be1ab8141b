"""The designer's part of the inverter step: filters, findings, and why the rest were left out."""

import hashlib
from dataclasses import replace
from functools import cached_property
from typing import Any

from django import forms
from django.core.cache import cache
from django.utils.http import urlencode
from django.utils.translation import gettext_lazy as _

from catalog.models import Inverter
from catalog.specs import InverterSpec
from sizing.designing import brief_for, buyer_for, inverters_for, specs_by_id
from sizing.engine.search import Brief, Candidate, Filters, Findings
from sizing.engine.search.by_value import find_for_buyer
from sizing.models import Project
from sizing.money.answers import known_terms
from sizing.pages.access import Request

CACHE_SECONDS = 900
LISTED = 8


class FilterForm(forms.Form):
    brand = forms.ChoiceField(label=_("Brand"), required=False)
    phases = forms.TypedChoiceField(
        label=_("Phases"),
        required=False,
        coerce=int,
        empty_value=None,
        choices=[("", _("Any")), (1, _("One phase")), (3, _("Three phases"))],
    )
    hybrid = forms.ChoiceField(
        label=_("Battery-ready"),
        required=False,
        choices=[("", _("Any")), ("yes", _("Hybrid only")), ("no", _("No hybrids"))],
    )
    rank_by = forms.ChoiceField(
        label=_("Rank by"), required=False, choices=[("", _("Yield")), ("value", _("Money"))]
    )

    def __init__(self, data: Any, brands: set[str]) -> None:
        super().__init__(data)
        names = [(name, name) for name in sorted(filter(None, brands), key=str.casefold)]
        self.fields["brand"].choices = [("", _("Any")), *names]  # type: ignore[attr-defined]
        self.is_valid()
        self.chosen = {name: value for name, value in self.cleaned_data.items() if value}

    @property
    def value(self) -> Filters:
        brands = (self.chosen["brand"],) if "brand" in self.chosen else ()
        return Filters(
            brands, self.chosen.get("phases"), {"yes": True, "no": False}.get(self.chosen.get("hybrid", ""))
        )


class Designer:
    """The search runs in the request, so that the step needs no worker."""

    def __init__(self, request: Request, project: Project) -> None:
        self.project, self.visible = project, inverters_for(request.user)
        self.inverters: dict[str, Inverter] = {str(inverter.pk): inverter for inverter in self.visible}
        asked = request.POST if request.method == "POST" else request.GET
        brands = {inverter.manufacturer for inverter in self.inverters.values()}
        self.filters = FilterForm({} if asked.get("action") == "clear" else asked, brands)
        self.brief = brief_for(project, self.filters.value)
        self.query = asked.get("q", "").strip()
        by_value = "rank_by" in self.filters.chosen
        self.lacks_prices = by_value and known_terms(project) is None
        self.buyer = buyer_for(project) if by_value and not self.lacks_prices else None

    def _find(self, brief: Brief, inverters: dict[str, InverterSpec]) -> Findings:
        question = repr((self.project.weather_id, brief, inverters, self.buyer))
        key = f"designs-{hashlib.sha256(question.encode()).hexdigest()}"
        found: Any = cache.get_or_set(
            key,
            lambda: find_for_buyer(self.project.weather.value, brief, inverters, self.buyer),
            CACHE_SECONDS,
        )
        return found

    @cached_property
    def findings(self) -> Findings:
        return self._find(self.brief, specs_by_id(self.inverters.values()))

    def design_with(self, inverters: list[Inverter], *, vary_count: bool = False) -> Candidate | None:
        """The best that just these do, whatever the filters. One inverter is never doubled."""
        brief = replace(self.brief, filters=Filters(), vary_count=vary_count, allow_pairs=len(inverters) > 1)
        return next(iter(self._find(brief, specs_by_id(inverters)).designs), None)

    @property
    def filter_query(self) -> str:
        return urlencode(self.filters.chosen)

    @cached_property
    def others(self) -> dict[str, Any]:
        """The inverters that the search box finds, each with why it is not among the designs."""
        keys = [str(key) for key in self.visible.search(self.query).values_list("pk", flat=True)]
        rows = [
            (self.inverters[key], self.findings.left_out.get(key)) for key in keys if key in self.inverters
        ]
        return {"rows": rows[:LISTED], "more": len(rows[LISTED:])}
