"""The simulated year, and what a larger array saves in battery."""

from datetime import date, timedelta

from django.utils.formats import date_format
from django.utils.translation import gettext as _

from sizing.charts.energy import bars, month_names
from sizing.charts.figure import ACCENT, FAIL, SUN, Figure, axis, figure, line, point
from sizing.engine.offgrid.values import OffGridResult, Year
from sizing.weather.year import DAYS_IN_MONTH, REFERENCE_YEAR


def empty_days(year: Year) -> Figure:
    days = year.monthly_empty_days
    trace = bars(_("Empty days"), month_names(), days, FAIL) | {"text": list(days), "textposition": "outside"}
    return figure([trace], axis(), axis(_("Days"), range=[0, max(5, max(days) * 1.2)], tickformat="d"))


def lowest_charge(year: Year, depth_of_discharge_pct: float) -> Figure:
    first = date(REFERENCE_YEAR, 1, 1)
    days = [date_format(first + timedelta(day), "MONTH_DAY_FORMAT") for day in range(365)]
    middles = [days[sum(DAYS_IN_MONTH[:month]) + 14] for month in range(12)]
    traces = [
        line(_("Lowest charge of the day"), [], year.daily_lowest_pct, ACCENT) | {"x": days},
        line(_("Cut-off"), [], [100 - depth_of_discharge_pct] * 365, FAIL, dash="dot") | {"x": days},
    ]
    months = axis(type="category", tickvals=middles, ticktext=month_names())
    return figure(traces, months, axis("%", range=[0, 102]))


def options(found: OffGridResult) -> Figure | None:
    if found.smallest is None:
        return None
    counts = [option.panel_count for option in found.options]
    sizes = [option.battery_kwh for option in found.options]
    design, smallest = found.design.system, found.smallest.system
    traces = [
        line(_("Just meets the target"), counts, sizes, ACCENT, mode="lines+markers"),
        point(_("Smallest"), smallest.panel_count, smallest.battery_kwh, SUN),
        point(
            _("This design"),
            design.panel_count,
            design.battery_kwh,
            ACCENT if found.is_reliable else FAIL,
            "diamond",
        ),
    ]
    span = max(*counts, design.panel_count) - min(*counts, design.panel_count)
    return figure(traces, axis(_("Panels"), dtick=span // 8 + 1), axis(_("Battery, kWh"), rangemode="tozero"))
