"""Equipment from the worked cases, and a project that uses it."""

from dataclasses import asdict

from catalog.models import Inverter, Panel
from catalog.specs import InverterSpec, MpptSpec, PanelSpec
from sizing.models import Project

PANEL_C = PanelSpec(
    p_mp_w=250, v_oc_v=37.89, v_mp_v=30.15, i_sc_a=8.61, i_mp_a=8.29, beta_voc_pct=-0.3, max_system_v=1000
)
INVERTER_C = InverterSpec(
    ac_rated_w=1500,
    dc_max_v=450,
    mppt_min_v=175,
    mppt_max_v=450,
    start_v=150,
    nominal_v=360,
    mppts=(MpptSpec(i_max_a=13, i_sc_max_a=16, string_inputs=1),),
)
PANEL_M = PanelSpec(
    p_mp_w=540,
    v_oc_v=49.5,
    v_mp_v=41.65,
    i_sc_a=13.847,
    i_mp_a=12.965,
    beta_voc_pct=-0.282,
    max_system_v=1500,
)


def stored_panel(spec=PANEL_C, **more):
    return Panel.objects.create(**asdict(spec) | {"model": "Panel C"} | more)


def stored_inverter(spec=INVERTER_C, **more):
    figures = asdict(spec)
    trackers = figures.pop("mppts")
    inverter = Inverter.objects.create(**figures | {"model": "Inverter C", "efficiency_points": []} | more)
    for tracker in trackers:
        inverter.mppts.create(**tracker)
    return inverter


def designed_project(api, panels=7, **more):
    """Case C in Warsaw, made through the API."""
    body = {
        "latitude": 52.23,
        "longitude": 21.012,
        "panel": str(stored_panel().pk),
        "inverters": [{"inverter": str(stored_inverter().pk), "strings": [{"mppt": 1, "panels": panels}]}],
    }
    response = api.post("/api/v1/projects/", body | more)
    assert response.status_code == 201, response.json()
    return Project.objects.get(pk=response.json()["id"])
