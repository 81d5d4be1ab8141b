"""Timing that holds up on a busy machine."""

import time
from collections.abc import Callable, Mapping


def best_ms(
    cases: Mapping[str, Callable[[], object]], rounds: int, clock: Callable[[], float] = time.process_time
) -> dict[str, float]:
    """Each case's best time. The cases take turns, so that a slow spell hits them all."""
    best = dict.fromkeys(cases, float("inf"))
    for _ in range(rounds):
        for name, case in cases.items():
            start = clock()
            case()
            best[name] = min(best[name], 1000 * (clock() - start))
    return best
