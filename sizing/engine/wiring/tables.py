"""Copper cables and the usual ratings of fuses and breakers. Nothing is read beyond these tables."""

from collections.abc import Callable, Iterable, Mapping

from pvcommon.messages import Text
from sizing.engine.checks.verdicts import within
from sizing.engine.wiring.values import Cable

SECTIONS_MM2 = (1.5, 2.5, 4.0, 6.0, 10.0, 16.0)
LARGEST_MM2 = SECTIONS_MM2[-1]


def _by_section(*figures: float) -> dict[float, float]:
    return dict(zip(SECTIONS_MM2, figures, strict=True))


DC_RATING_A = _by_section(24, 33, 44, 57, 79, 107)  # H1Z2Z2-K, two touching, in air at 60 °C
ONE_PHASE_RATING_A = _by_section(16.5, 23, 30, 38, 52, 69)  # PVC, installation method B2
THREE_PHASE_RATING_A = _by_section(15, 20, 27, 34, 46, 62)
OHM_PER_KM = _by_section(13.7, 8.21, 5.09, 3.39, 1.95, 1.24)  # at 20 °C
RESISTANCE_PER_K = 0.00393

FUSES_A = (2, 4, 6, 8, 10, 12, 15, 16, 20, 25, 30, 32)
BREAKERS_A = (6, 10, 16, 20, 25, 32, 40, 50, 63)

NOT_SIZED = Text("Not sized")
NO_SIZE = Text("No size up to 16 mm² will do")


def ohm_per_km(mm2: float, conductor_c: float) -> float:
    return OHM_PER_KM[mm2] * (1 + RESISTANCE_PER_K * (conductor_c - 20))


def next_rating(ratings: Iterable[float], amps: float) -> float | None:
    return min((rating for rating in ratings if within(amps, rating)), default=None)


def carrying(ratings: Mapping[float, float], amps: float, least_mm2: float) -> list[float]:
    return [mm2 for mm2, rating in ratings.items() if mm2 >= least_mm2 and within(amps, rating)]


def thinnest(sections: Iterable[float], drop_pct: Callable[[float], float], limit_pct: float) -> Cable:
    mm2 = next((mm2 for mm2 in sections if within(drop_pct(mm2), limit_pct)), None)
    return Cable(mm2, drop_pct(mm2 or LARGEST_MM2))


def cable_result(cable: Cable) -> Text:
    if cable.mm2 is None:
        return NO_SIZE
    return Text("{mm2} mm², drop {drop:.2f}%", mm2=cable.mm2, drop=cable.drop_pct)
