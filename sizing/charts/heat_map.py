from collections import defaultdict
from itertools import groupby
from typing import Any

import numpy as np
import pandas as pd

from sizing.consumption.meter.record import Hours

LEVELS = 6
_GAP = "gap"


def heat_map(hours: Hours) -> dict[str, Any]:
    """One SVG path for each shade, a unit square to the hour, for `drawings/heat_map.html`."""
    kwh = hours.import_kwh
    top = float(np.nanpercentile(kwh, 98) or np.nanmax(kwh))
    # Most hours are near the base load, so the low shades are the narrow ones.
    bounds = top * (np.arange(1, LEVELS) / LEVELS) ** 2
    levels = np.where(np.isnan(kwh), _GAP, np.digitize(kwh, bounds).astype(str))
    paths: defaultdict[str, str] = defaultdict(str)
    for hour, row in enumerate(levels.T.tolist()):
        day = 0
        for level, run in groupby(row):
            length = len(list(run))
            paths[level] += f"M{day} {hour}.5h{length}"
            day += length
    dates = pd.date_range(end=hours.last_day, periods=len(kwh)).date
    return {
        "box": f"0 0 {len(kwh)} 24",
        "paths": list(paths.items()),
        "dates": list(dict.fromkeys(dates[[0, len(dates) // 2, -1]])),
        "key": [0.0, *bounds.tolist()],
        "has_gaps": _GAP in paths,
    }
