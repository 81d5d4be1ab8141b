"""The Money tab, and the page on which its assumptions are changed."""

from typing import Any

from django.http import HttpResponse
from django.shortcuts import redirect, render

from pvcommon import codec
from sizing.charts import money as charts
from sizing.engine.money import wording
from sizing.engine.money.values import Money, MoneyCase
from sizing.models import Project, Run
from sizing.models.economics import Economics
from sizing.money import answers
from sizing.money.forms import EconomicsForm
from sizing.money.sources import assumption_rows, price_row
from sizing.pages.access import Request, project_view
from sizing.pages.editing import Edit, refusal_shown
from sizing.pages.result import show_run
from sizing.wiring.answers import wiring_for


def money_context(run: Run) -> dict[str, Any]:
    asked, found = codec.load(MoneyCase, run.inputs), codec.load(Money, run.result)
    tariff, design = asked.terms.tariff, asked.case.design
    return {
        "asked": asked,
        "money": found,
        "currency": found.currency,
        "headline": wording.headline(found),
        "design_name": wording.size_name(design.panel_count, design.kwp, asked.battery.usable_kwh),
        "outcomes": (found.low, found.expected, found.high),
        "advice": wording.size_advice(found),
        "sizes": charts.named_sizes(found.sizes) if found.sizes else [],
        "gross_per_kwh": tariff.whole_gross.tolist(),
        "charts": {
            "cash": charts.cash_flow(found),
            "bills": charts.bills(found),
            "map": charts.size_map(found.sizes, found.currency) if found.sizes else None,
        },
    }


@project_view
def money(request: Request, project: Project) -> HttpResponse:
    run, economics = answers.latest_run(project), Economics.of(project)
    if project.is_off_grid or (run is None and project.case is None):
        return redirect(project)
    if economics.gaps and (run is None or request.method == "POST"):
        return redirect("money-assumptions", project.pk)
    if request.method == "POST":
        _calculate(request, project)
        return redirect("money", project.pk)
    run = run or _calculate(request, project)
    is_current = run is not None and answers.is_current(project, run)
    context = {
        "project": project,
        "is_current": is_current,
        "tab": "money",
        "wiring": wiring_for(project) if is_current else None,
        "rows": assumption_rows(economics),
    }
    return show_run(request, run, context, money_context, "money/money.html", "money/pending.html")


def _calculate(request: Request, project: Project) -> Run | None:
    with refusal_shown(request):
        return answers.calculate(project)
    return None


@project_view
def assumptions(request: Request, project: Project) -> HttpResponse:
    if project.is_off_grid:
        return redirect(project)
    economics = Economics.of(project)
    context = {"project": project, "tab": "money", "gaps": economics.gaps, "prices": price_row(economics)}
    context |= {"has_upload": bool(economics.uploaded_prices)}
    form = EconomicsForm(request.POST or None, request.FILES or None, economics)
    edit = Edit(request, project)
    if form.is_valid() and edit.save(economics.save):
        if project.case:
            _calculate(request, project)
        return redirect("money", project.pk)
    return render(request, "money/assumptions.html", context | {"form": form, "edit": edit})
