"""The search for the least equipment that meets the reliability target."""

from collections.abc import Sequence

import numpy as np

from sizing.engine.offgrid.values import Option
from sizing.engine.offgrid.year import Island

STEPS_PER_KWH = 10
WORTH_SHOWING = 1.5  # times the weight of the smallest


def find_options(island: Island, panel_kwp: float, counts: Sequence[int], most_kwh: float) -> list[Option]:
    """The least battery for each array, the smallest system first. Empty if nothing meets the target.

    A system's weight is its battery plus its array, counted as the battery that would cost as much. More
    battery never adds an empty day, so the batteries of all the arrays are bisected together.
    """
    panels = np.array(counts, np.intp)
    too_small, enough = np.zeros_like(panels), np.full_like(panels, round(most_kwh * STEPS_PER_KWH))
    panel_weight = panel_kwp * island.choices.battery_kwh_per_kwp * STEPS_PER_KWH

    def meets(steps: np.ndarray) -> np.ndarray:
        empty_days = island.empty_days(np.multiply(panels, panel_kwp), steps / STEPS_PER_KWH)
        return empty_days <= island.choices.allowed_empty_days

    if not counts or not (kept := meets(enough)).any():
        return []
    while True:
        kept &= (
            panels * panel_weight + too_small <= WORTH_SHOWING * (panels * panel_weight + enough)[kept].min()
        )
        panels, too_small, enough, kept = panels[kept], too_small[kept], enough[kept], kept[kept]
        if (enough - too_small <= 1).all():
            break
        middle = (too_small + enough + 1) // 2
        is_enough = meets(middle)
        too_small, enough = np.where(is_enough, too_small, middle), np.where(is_enough, middle, enough)
    # More panels are no option unless they save some battery.
    saves = np.diff(enough, prepend=enough[0] + 1) < 0
    ranked = np.argsort(panels * panel_weight + enough, kind="stable")
    return [Option(int(panels[i]), int(enough[i]) / STEPS_PER_KWH) for i in ranked if saves[i]]
