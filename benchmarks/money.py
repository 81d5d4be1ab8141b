"""The net present value of 20 arrays by 8 batteries over 25 years."""

import time

import numpy as np

from benchmarks.timing import best_ms
from pvcommon.codec import Floats
from sizing.consumption.load import build_load
from sizing.engine.battery import Storage
from sizing.engine.demand import Demand
from sizing.engine.inverter import hourly_ac_kwh
from sizing.engine.money.finance import Sizes
from sizing.engine.money.lifetime import LEVEL_STEP, House, Systems
from sizing.engine.money.prices import polish_hourly
from sizing.engine.money.terms import Costs, Exports, Rate, Tariff, Terms
from sizing.engine.system import Array, Face, YieldOptions
from sizing.weather.synthesis import built_in_year

SITE, TIMEZONE = (52.41, 16.93), "Europe/Warsaw"  # Poznań
KWP, BATTERY_KWH = np.linspace(0.5, 10, 20), np.arange(8) * 2.0
LIMIT_MS = 2000


def main() -> int:
    weather = built_in_year(*SITE)
    terms = Terms(
        "PLN",
        Tariff(day=Rate(0.4982, 0.3469), levies_per_kwh=0.0435, vat_pct=23),
        Exports(
            scheme="net_billing_hourly", prices=polish_hourly().per_kwh, deposit_factor=1.23, refund_pct=30
        ),
        Costs(
            cost_per_kwp=3000,
            battery_cost_per_kwh=1100,
            degradation_pct=0.5,
            price_growth_pct=3,
            discount_pct=5,
        ),
    )

    def search(step: float = LEVEL_STEP) -> Floats:
        house = House(build_load(Demand(4000), weather, TIMEZONE).hourly_kwh, TIMEZONE, terms)
        pv = [hourly_ac_kwh(weather, [Array(Face(35, 180), kwp)], YieldOptions(), kwp / 1.1) for kwp in KWP]
        kwp, usable = np.tile(KWP, BATTERY_KWH.size), np.repeat(BATTERY_KWH, KWP.size)
        sizes = Sizes(kwp, kwp / 1.1, usable)
        return house.npv(Systems(sizes, np.tile(pv, (BATTERY_KWH.size, 1)), Storage(usable)), step)

    ms = best_ms({"search": search}, 3, time.perf_counter)["search"]
    error = np.abs(search() - search(step=0.004)).max()
    print(f"Largest gap to a simulation of 30 levels of degradation: {error:.0f} PLN")
    print("met   " if ms < LIMIT_MS else "MISSED", f"20 x 8 sizes, 25 years: {ms:.0f} ms (under {LIMIT_MS})")
    return int(ms >= LIMIT_MS)
