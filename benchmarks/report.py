"""The PDF report over HTTP, for three measured faces, two inverters and a battery. Fails at 2 s."""

import itertools
import time
from tempfile import TemporaryDirectory

from benchmarks.timing import best_ms
from tests.server import Partner, Site

LIMIT_MS = 2000
PANEL = {
    "p_mp_w": 330,
    "v_oc_v": 40.66,
    "v_mp_v": 33.98,
    "i_sc_a": 10.2,
    "i_mp_a": 9.71,
    "beta_voc_pct": -0.4,
}
INVERTER = {"kind": "hybrid", "ac_rated_w": 4500, "dc_max_v": 1000, "mppts": [{"i_max_a": 16}] * 2}


def main() -> int:
    with TemporaryDirectory() as folder, Site(folder) as site:
        partner = site.partner()
        project, losses = _project(partner), itertools.count(10)

        def report() -> None:
            partner.get(f"{project}report.pdf").raise_for_status()

        def after_an_edit() -> None:
            partner.patch(project, json={"dc_loss_pct": next(losses)}).raise_for_status()
            report()

        first = best_ms({"first": report}, 1, time.perf_counter)["first"]
        best = best_ms(
            {"with every calculation": after_an_edit, "already calculated": report}, 5, time.perf_counter
        )
    print(f"       A new server's first report, with every calculation: {first:.0f} ms")
    for name, ms in best.items():
        print("met   " if ms < LIMIT_MS else "MISSED", f"Report, {name}: {ms:.0f} ms (under {LIMIT_MS})")
    return int(max(best.values()) >= LIMIT_MS)


def _project(partner: Partner) -> str:
    inverter = partner.create("inverters/", model="Inverter", **INVERTER)
    strings = [{"mppt": mppt, "panels": 8, "face": face} for mppt, face in ((1, 1), (2, 3), (1, 2))]
    pk = partner.create(
        "projects/",
        latitude=52.41,
        longitude=16.93,
        panel=partner.create("panels/", model="Panel", length_mm=1690, width_mm=1000, **PANEL),
        faces=[{"azimuth": azimuth, "width_m": 9, "length_m": 5} for azimuth in (90, 180, 270)],
        inverters=[{"inverter": inverter, "strings": part} for part in (strings[:2], strings[2:])],
    )
    partner.patch(f"projects/{pk}/economics/", json={"battery_kind": "size"}).raise_for_status()
    return f"projects/{pk}/"
