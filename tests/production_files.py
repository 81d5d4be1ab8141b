"""Made-up production logs in the layouts of inverter portals."""

import numpy as np
import pandas as pd

DAY_KWH = 12.0  # a triangle from 06:00 to 18:00 with a peak of 2 kW


def log(start="2024-06-13", days=3, minutes=5):
    """`kw` at each moment, `kwh` in the interval from it, and the counters `today` and `lifetime`."""
    times = pd.date_range(start, periods=days * 1440 // minutes, freq=f"{minutes}min")
    kw = np.maximum(2 - np.abs(times.hour + times.minute / 60 - 12).to_numpy() / 3, 0)
    frame = pd.DataFrame({"kw": kw, "kwh": kw * minutes / 60}, times)
    frame["today"] = frame.kwh.groupby(times.date).cumsum() - frame.kwh
    frame["lifetime"] = 8000 + frame.kwh.cumsum() - frame.kwh
    return frame


def csv(columns, index=None, *, above="", **options):
    frame = pd.DataFrame(columns, index)
    return (above + frame.to_csv(**{"index_label": "Time", "float_format": "%.4f"} | options)).encode()


def totals(start, kwh, unit="D"):
    times = pd.date_range(start, periods=len(kwh), freq=unit)
    return csv({"Production (kWh)": kwh}, times, date_format="%Y-%m" if unit == "MS" else None)
