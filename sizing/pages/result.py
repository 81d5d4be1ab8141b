"""A project's result, and the wait for it."""

from collections.abc import Callable
from datetime import date, timedelta
from typing import Any
from uuid import UUID

from django.forms import modelform_factory
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django_htmx.http import HttpResponseClientRefresh

from pvcommon import codec
from sizing.charts import energy, ratio
from sizing.charts.roof import roof_drawing
from sizing.charts.window import wiring_rows
from sizing.engine.assessment import Assessment, Case, headline
from sizing.engine.money import wording
from sizing.engine.money.ratio_costs import ratio_costs
from sizing.models import Project, Run
from sizing.models.project import STEP_COUNT
from sizing.money.answers import current_money, known_terms
from sizing.pages.access import Request, project_view
from sizing.pages.editing import posted_version, refusal_shown
from sizing.weather.year import REFERENCE_YEAR
from sizing.wiring.answers import standing

OVERDUE = timedelta(seconds=8)

CompareForm = modelform_factory(Project, fields=["compare_tilt"])


def waiting_context(run: Run) -> dict[str, Any]:
    """A running run whose worker has fallen silent is waiting too: it will be queued again."""
    now = timezone.now()
    is_waiting = run.status == Run.Status.QUEUED or now - run.touched_at > 2 * OVERDUE
    return {"run": run, "is_waiting": is_waiting, "is_overdue": is_waiting and now - run.created_at > OVERDUE}


def show_run(
    request: Request,
    run: Run | None,
    context: dict[str, Any],
    context_of: Callable[[Run], dict[str, Any]],
    template: str,
    pending_template: str = "results/pending.html",
) -> HttpResponse:
    """A tab's page once its run is done. Until then the wait, the failure or the button that starts it."""
    if run is not None and run.status == Run.Status.DONE:
        return render(request, template, context | context_of(run))
    return render(request, pending_template, context | (waiting_context(run) if run else {}))


def result_context(run: Run) -> dict[str, Any]:
    case, found = codec.load(Case, run.inputs), codec.load(Assessment, run.result)
    simulation = found.simulation
    terms, money = (known_terms(run.project), current_money(run.project)) if run.project else (None, None)
    costs = ratio_costs(found.sweep, case.design, terms.costs) if terms else None
    currency = terms.currency if terms else ""
    return {
        "case": case,
        "design": case.design,
        "found": found,
        "report": found.report,
        "simulation": simulation,
        "headline": headline(case, found),
        "weather": run.weather,
        "weather_warnings": run.weather.warnings_for(case.latitude, case.longitude) if run.weather else [],
        "smallest_inverter_kw": case.design.kwp / found.sweep.band[1],
        "clear_date": date(REFERENCE_YEAR, simulation.clear_day.month, simulation.clear_day.day),
        "covered_share": simulation.energy_kwh / case.demand.annual_kwh,
        "wiring": wiring_rows(case.design, found.report),
        "roof": [roof_drawing(plan) for plan in found.roof],
        "is_overfull": any(plan.is_overfull for plan in found.roof),
        "money_summary": wording.headline(money) if money else None,
        "ratio_costs": costs,
        "currency": currency,
        "charts": {
            "array_fixed": ratio.array_fixed(case, found, costs.array_fixed if costs else None, currency),
            "inverter_fixed": ratio.inverter_fixed(
                case, found, costs.inverter_fixed if costs else None, currency
            ),
            "months": energy.months(simulation.monthly_kwh, found.monthly_consumption_kwh),
            "day": energy.clear_day(simulation.clear_day),
            "losses": energy.losses(simulation.waterfall),
        },
    }


@project_view
def result(request: Request, project: Project) -> HttpResponse:
    if project.is_off_grid:
        return redirect(project)
    run = project.latest_run
    if run is None and project.case is None:
        return (
            redirect("step", project.pk, "inverter")
            if project.steps_done >= STEP_COUNT
            else redirect(project)
        )
    is_current = run is not None and project.is_answered_by(run)
    form = CompareForm(request.POST or None, instance=project)
    if form.is_valid():
        return _recalculate(request, project)
    context: dict[str, Any] = {
        "project": project,
        "run": run,
        "is_current": is_current,
        "form": form,
        "tab": "result",
    }

    def context_of(done: Run) -> dict[str, Any]:
        shown = result_context(done)
        return shown | {"standing": standing(project, shown["report"]) if is_current else None}

    return show_run(request, run, context, context_of, "results/result.html")


def _recalculate(request: Request, project: Project) -> HttpResponse:
    with refusal_shown(request), project.editing(posted_version(request, project)):
        project.calculate()
    return redirect("result", project.pk)


@project_view
def progress(request: Request, project: Project, run_pk: UUID) -> HttpResponse:
    run = get_object_or_404(project.runs.defer("inputs", "result"), pk=run_pk)
    if run.status in (Run.Status.DONE, Run.Status.FAILED):
        return HttpResponseClientRefresh()
    return render(request, "results/progress.html", waiting_context(run))
