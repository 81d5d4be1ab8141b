import io

import pytest
from django.core.management import call_command

from catalog.models import Panel

INVERTERS = """Name,Vac,Pso,Paco,Pdco,Vdco,C0,Vdcmax,Idcmax,Mppt_low,Mppt_high
Units,V,W,W,W,V,1/W,V,A,V,V
[0],a,b,c,d,e,f,g,h,i,j
Acme: A 5 [240V],240,20,5000,5200,400,-2e-06,800,13,200,800
"""


def test_test_voltages_never_become_limits(send, check):
    (inverter,) = send(INVERTERS)["inverters"]
    assert (inverter["manufacturer"], inverter["efficiency_points"][-1]) == ("Acme", [5200, 5000])
    found = check(inverter=inverter["id"])
    assert {row["limit"] for key, row in found.items() if key != "verdict"}.isdisjoint({800, 13, 200})
    assert {found[code, 1]["verdict"] for code in ("voc_cold", "operating_current")} == {"unknown"}


@pytest.mark.parametrize(("pattern", "kind"), [("CEC Inverters*", "inverters"), ("sam-library*", "panels")])
def test_real_lists(send, samples, pattern, kind):
    answer = send(next((samples / "equipment").glob(pattern)).read_bytes())
    assert (len(answer[kind]), answer["rejected"]) == (200, [])


def test_the_command_adds_every_module_but_leaves_existing_ones(db):
    edited = Panel.objects.create(manufacturer="A10Green", model="Technology A10J-S72-175", p_mp_w=170)
    call_command("load-cec-modules", stdout=(out := io.StringIO()))
    assert out.getvalue() == "21534 added, 1 already present, 0 rejected.\n"
    assert Panel.objects.get(pk=edited.pk).p_mp_w == 170
    spec = Panel.objects.search("a10j s72 180").get().spec
    assert (spec.manufacturer, spec.beta_voc_v) == ("A10Green Technology", pytest.approx(-0.159321))
