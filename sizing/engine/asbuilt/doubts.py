"""What a total can hide, and signs that the files and the project do not belong together."""

from collections.abc import Sequence

import numpy as np

from pvcommon.codec import Floats
from pvcommon.messages import Plural, Text
from sizing.consumption.production.values import LONGEST_FINE_S
from sizing.consumption.series.values import DAY
from sizing.engine.asbuilt.cells import CELL_HOURS, CELLS_A_DAY, Cells
from sizing.engine.asbuilt.periods import Period

_HIGHEST_COEFFICIENT = 1.25
_HIGHEST_PERFORMANCE_RATIO = 1.05
_SHIFT_HOURS = 1.5


def doubts(
    total: Period,
    days: Sequence[Period],
    made: Cells,
    typical: Floats,
    has_sunlight: bool,
    coefficient: float,
) -> tuple[Text, ...]:
    idle = sum(day.coverage > 0.5 and day.measured_kwh < 0.005 * day.expected_kwh for day in days)
    shift = _shift_hours(made, typical)
    notes = {
        Text(
            "The readings are more than this array can make. Check their unit, and that the project has "
            "as many "
            "panels as the roof."
        ): coefficient > _HIGHEST_COEFFICIENT or total.ratio > max(2, 1 + total.tolerance.total),
        Text("The readings are about a thousandth of the expected. Check their unit."): 0.0002
        < total.ratio
        < 0.003,
        Text(
            "The performance ratio is higher than panels reach. The sensor may be dirty, shaded or in "
            "another plane."
        ): (total.performance_ratio or 0) > _HIGHEST_PERFORMANCE_RATIO,
        Plural(
            "{n} day shows no production at all, and counts as such: an outage, snow, or a logger that "
            "wrote zeros.",
            "{n} days show no production at all, and count as such: an outage, snow, or a logger that "
            "wrote zeros.",
            idle,
        ): idle,
        Text(
            "Production comes {hours:.1f} hours off the time of day that the design expects. Check the "
            "roof's "
            "direction and the logger's clock.",
            hours=shift,
        ): shift > _SHIFT_HOURS and len(days) >= 7,
        Text(
            "The files differ where they overlap. The finer or newer one was used, and they were not "
            "added up. For "
            "several inverters, export the whole plant."
        ): made.disagrees,
        Text("The irradiance is for other times than the production, so it was not used."): has_sunlight
        and total.corrected_kwh is None,
        Text(
            "A monthly total counts as a whole month. If the system ran for only part of one, delete that "
            "row."
        ): (made.length_s >= 28 * DAY).any(),
    }
    return tuple(note for note, applies in notes.items() if applies)


def _shift_hours(made: Cells, typical: Floats) -> float:
    """Between the middle of the measured day's energy and that of the expected."""
    fine = made.cover * (made.length_s <= LONGEST_FINE_S)
    days = [(cells * fine).reshape(-1, CELLS_A_DAY).sum(axis=0) for cells in (made.amount, typical)]
    if not all(day.sum() > 1e-6 for day in days):
        return 0.0
    measured, expected = (np.average(np.arange(CELLS_A_DAY), weights=day) for day in days)
    return float(abs(measured - expected)) * CELL_HOURS
