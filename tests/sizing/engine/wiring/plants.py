"""Plants of every shape that the wiring rules and the diagram must handle."""

from dataclasses import replace

from catalog.specs import BatterySpec, InverterSpec, PanelSpec
from sizing.engine.offgrid.values import System
from sizing.engine.system import Design, Layout, StringGroup
from sizing.engine.temperatures import ZONES
from sizing.engine.wiring.values import Battery, Cables, Plant

PANEL = PanelSpec(
    model="P 300", p_mp_w=300, v_oc_v=40, v_mp_v=33, i_sc_a=10, i_mp_a=9, beta_voc_pct=-0.3, max_fuse_a=20
)
ONE_PHASE = InverterSpec(model="One 3k", ac_rated_w=3000, ac_max_a=14, phases=1)
THREE_PHASE = InverterSpec(model="Three 10k", ac_rated_w=10_000, ac_max_va=11_000, phases=3)
MICRO = InverterSpec(model="Micro 350", kind="micro", ac_rated_w=350, ac_max_a=1.52, phases=1)
ISLAND = System(
    panels_in_series=2,
    parallel_strings=5,
    kwp=3,
    controller_a=80,
    battery_kwh=10,
    battery_v=48,
    inverter_w=2000,
    surge_w=4000,
)
TEN = StringGroup(1, 10)


def plant(*layouts, panel=PANEL, inverter=ONE_PHASE, strings=(TEN,), units=1, cables=None, **more):
    design = Design(panel, layouts or (Layout(inverter, tuple(strings), units),))
    return Plant(design=design, temperatures=ZONES["III"], cables=Cables(**cables or {}), **more)


_LONG = "Zażółć Wielkopolskie Zakłady <b>&</b> " + "WM" * 20
PLANTS = {
    "one string": plant(),
    "three faces": plant(inverter=THREE_PHASE, strings=[StringGroup(n, 8 + n, 1, n) for n in (1, 2, 3)]),
    "fused": plant(inverter=THREE_PHASE, strings=[StringGroup(1, 10, 4)]),
    "joined": plant(inverter=THREE_PHASE, strings=[StringGroup(1, 10, 4)], cables={"strings_joined": True}),
    "two inverters": plant(Layout(ONE_PHASE, (TEN,)), Layout(THREE_PHASE, (TEN, StringGroup(2, 12, 2, 2)))),
    "micro": plant(inverter=MICRO, strings=[StringGroup(1, 1)], units=20),
    "hybrid": plant(
        inverter=replace(THREE_PHASE, kind="hybrid", model=_LONG),
        strings=[TEN, StringGroup(2, 10)],
        battery=Battery(10.2, BatterySpec(model=_LONG), 2),
    ),
    "off-grid": plant(
        inverter=InverterSpec(), strings=[StringGroup(1, 2, 5)], off_grid=ISLAND, cables={"dc_length_m": 5}
    ),
    "unknown": plant(
        panel=PanelSpec(p_mp_w=300),
        inverter=InverterSpec(),
        strings=[StringGroup(1, 9, 3)],
        units=5,
        battery=Battery(5),
    ),
}
