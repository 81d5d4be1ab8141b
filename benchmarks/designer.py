"""The designer on the starter catalog, on ten times that, and on awkward roofs."""

import os
import random
from dataclasses import replace
from functools import partial

import django

from benchmarks.timing import best_ms
from catalog.specs import InverterSpec, PanelSpec
from sizing.engine.checks import Rules
from sizing.engine.efficiency import curve_for
from sizing.engine.search import Brief, find_designs
from sizing.engine.system import Face
from sizing.engine.temperatures import ZONES
from sizing.weather.synthesis import built_in_year

TARGET_MS = 2000
TENFOLD_AT_MOST = 12
PANEL = PanelSpec(
    p_mp_w=410, v_oc_v=37.3, v_mp_v=31.3, i_sc_a=13.9, i_mp_a=13.1, beta_voc_pct=-0.27, max_system_v=1500
)
ROOFS = {
    "one face, 24": (24,),
    "three faces": (12, 9, 7),
    "60 + 60": (60, 60),
    "10 × 8": (8,) * 10,
    "10 × 200": (200,) * 10,
}
_FIGURES = (
    "ac_rated_w",
    "ac_max_va",
    "pv_max_wp",
    "dc_max_v",
    "nominal_v",
    "start_v",
    "mppt_min_v",
    "mppt_max_v",
)


def starter_inverters() -> dict[str, InverterSpec]:
    """From a database in memory."""
    os.environ.update(DJANGO_SETTINGS_MODULE="pvweb.settings", DATABASE_URL="sqlite://:memory:")
    django.setup()
    from django.core.management import call_command

    from catalog.models import Inverter
    from catalog.starter import load_starter_catalog

    call_command("migrate", verbosity=0)
    load_starter_catalog()
    return {str(row.pk): row.spec for row in Inverter.objects.prefetch_related("mppts")}


def perturbed(inverter: InverterSpec, chance: random.Random) -> InverterSpec:
    """Up to 3% off in its powers, voltages and currents, so that no two share a cached result."""

    def near(value: float | None) -> float | None:
        return value and value * chance.uniform(0.97, 1.03)

    mppts = {mppt: replace(mppt, i_max_a=near(mppt.i_max_a)) for mppt in inverter.mppts}
    figures: dict = {name: near(getattr(inverter, name)) for name in _FIGURES}
    return replace(inverter, **figures, mppts=tuple(mppts[mppt] for mppt in inverter.mppts))


def main() -> int:
    weather, starter, chance = built_in_year(52.41, 16.93), starter_inverters(), random.Random(1)
    tenfold = {f"{key}-{n}": perturbed(spec, chance) for key, spec in starter.items() for n in range(10)}

    def search(counts: tuple[int, ...], inverters: dict[str, InverterSpec]) -> None:
        curve_for.cache_clear()
        faces = tuple(Face(35, 100 + 160 * n / max(len(counts) - 1, 1)) for n in range(len(counts)))
        rules = Rules(ZONES["II"], single_phase_max_w=3680)
        find_designs(weather, Brief(faces=faces, counts=counts, panel=PANEL, rules=rules), inverters)

    cases = {f"9 + 7, {len(rows)} inverters": partial(search, (9, 7), rows) for rows in (starter, tenfold)}
    times = best_ms(cases | {name: partial(search, counts, starter) for name, counts in ROOFS.items()}, 2)
    for name, value in times.items():
        print(f"{name:26}{value:8.0f} ms")
    once, ten_times, *_ = times.values()
    return int(once > TARGET_MS or ten_times > TENFOLD_AT_MOST * once)
