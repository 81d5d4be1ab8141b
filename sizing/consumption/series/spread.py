"""Intervals of any length on a grid of equal cells."""

import numpy as np

from pvcommon.codec import Floats

CELL_S = 300


def spread(start_s: Floats, length_s: Floats, amounts: Floats, edges: Floats) -> Floats:
    """Each interval's amount, shared evenly over the cells it lies in."""
    moments = np.concatenate([start_s, start_s + length_s])
    order = moments.argsort(kind="stable")
    rate = amounts / length_s
    rates = np.concatenate([rate, -rate])[order].cumsum()
    so_far = np.concatenate([[0], (rates[:-1] * np.diff(moments[order])).cumsum()])
    return np.maximum(np.diff(np.interp(edges, moments[order], so_far)), 0)
