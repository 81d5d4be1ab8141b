"""A design's simulation, and many candidate designs on one roof."""

from itertools import product

from benchmarks.sweep import OPTIONS, SITE
from benchmarks.timing import best_ms
from catalog.specs import InverterSpec, MpptSpec, PanelSpec
from sizing.engine.simulation import Simulator, simulate
from sizing.engine.system import Design, Face, Layout, StringGroup
from sizing.weather.synthesis import built_in_year

PANEL = PanelSpec(p_mp_w=540, v_oc_v=49.5, v_mp_v=41.65, i_sc_a=13.847, i_mp_a=12.965, beta_voc_pct=-0.282)
FACES = (Face(35, 135), Face(35, 225))


def candidates() -> list[Design]:
    """Made-up inverters in four families, with two strings of 4 to 13 panels."""
    families = ((90, 560, 11), (140, 980, 13.5), (200, 800, 16), (160, 1000, 12.5))
    inverters = [
        InverterSpec(ac_rated_w=watts, mppt_min_v=low, mppt_max_v=high, mppts=(MpptSpec(i_max_a=amps),) * 2)
        for (low, high, amps), watts in product(families, range(3000, 10001, 1000))
    ]
    return [
        Design(PANEL, (Layout(inverter, (StringGroup(1, first), StringGroup(2, second, face=2))),))
        for inverter, first, second in product(inverters, range(4, 14), range(4, 14))
    ]


def main() -> None:
    weather, designs = built_in_year(*SITE), candidates()

    def search() -> float:
        return max(map(Simulator(weather, FACES, PANEL, OPTIONS).energy_kwh, designs))

    cases = {"one full simulation": lambda: simulate(weather, FACES, designs[0], OPTIONS)}
    for name, value in best_ms(cases | {f"{len(designs)} designs' energy": search}, 5).items():
        print(f"{name:22}{value:10.2f} ms")
