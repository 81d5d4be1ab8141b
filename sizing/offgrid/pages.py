"""An off-grid project's result, and the wait for it."""

from typing import Any

from django.http import HttpResponse
from django.shortcuts import redirect
from django.utils.dates import MONTHS

from pvcommon import codec
from pvcommon.messages import InputError, Text
from pvcommon.typography import unbroken
from sizing.charts import energy
from sizing.engine.checks.verdicts import report_of
from sizing.engine.offgrid.values import RESIZED, OffGridCase, OffGridResult
from sizing.engine.offgrid.wording import controller_rating, headline, inverter_rating
from sizing.engine.offgrid.year import CONTROLLER_EFFICIENCY
from sizing.models import Project, Run
from sizing.models.offgrid import OffGridPlan
from sizing.offgrid import charts
from sizing.offgrid.steps import OWN_LIMITS, OWN_SIZES
from sizing.pages.access import Request, project_view
from sizing.pages.editing import posted_version, refusal_shown
from sizing.pages.result import show_run
from sizing.wiring.answers import standing


def result_context(run: Run) -> dict[str, Any]:
    case, found = codec.load(OffGridCase, run.inputs), codec.load(OffGridResult, run.result)
    design = found.design
    return {
        "case": case,
        "choices": case.choices,
        "found": found,
        "floors": found.floors,
        "system": design.system,
        "year": design.year,
        "report": report_of(design.checks),
        "headline": headline(design.system),
        "controller_rating": controller_rating(design.system),
        "inverter_rating": inverter_rating(design.system),
        "smallest_headline": found.smallest and headline(found.smallest.system),
        "is_smallest": found.smallest and found.smallest.system == design.system,
        "face": case.faces[found.face - 1],
        "darkest_month": MONTHS[found.floors.darkest_month],
        "controller_efficiency": CONTROLLER_EFFICIENCY,
        "weather": run.weather,
        "weather_warnings": run.weather.warnings_for(case.latitude, case.longitude) if run.weather else [],
        "charts": {
            "empty_days": charts.empty_days(design.year),
            "charge": charts.lowest_charge(design.year, case.choices.depth_of_discharge_pct),
            "months": energy.months(design.year.monthly_pv_kwh, design.year.monthly_load_kwh),
            "options": charts.options(found),
        },
    }


@project_view
def result(request: Request, project: Project) -> HttpResponse:
    if not project.is_off_grid:
        return redirect(project)
    plan = OffGridPlan.of(project)
    run = plan.latest_run
    if run is None and project.panel is None:
        return redirect("step", project.pk, "system")
    if request.method == "POST":
        with refusal_shown(request), project.editing(posted_version(request, project)):
            _resize(plan, request.POST.get("sizes"))
            plan.calculate()
        return redirect("off-grid-result", project.pk)
    is_current = run is not None and plan.is_answered_by(run)
    context: dict[str, Any] = {"project": project, "run": run, "is_current": is_current}

    def context_of(done: Run) -> dict[str, Any]:
        shown = result_context(done)
        shown["headline"] = unbroken(shown["headline"])
        return shown | {"standing": standing(project, shown["report"]) if is_current else None}

    return show_run(request, run, context, context_of, "offgrid/result.html", "offgrid/pending.html")


def _resize(plan: OffGridPlan, sizes: str | None) -> None:
    if sizes == "rules":
        for name in (*OWN_SIZES, *OWN_LIMITS):
            setattr(plan, name, None)
    elif sizes == "smallest":
        run = plan.latest_run
        is_usable = run and run.result and plan.is_answered_by(run)
        smallest = codec.load(OffGridResult, run.result).smallest if run and is_usable else None
        if smallest is None:
            raise InputError(Text("The project has changed since that result. Calculate it again first."))
        plan.panel_count, plan.battery_kwh = smallest.system.panel_count, smallest.system.battery_kwh
        vars(plan).update(dict.fromkeys(RESIZED))
    plan.save()
