import pytest

from catalog.models import Battery, Inverter, Panel
from catalog.starter import load_starter_catalog

NAMES = ["=1+1", "+48", "-x", "@a", "'=b", '="c"', "#N/A", "007", 'Żółć; "1,5"']


def contents(entries):
    return [(e.spec, e.datasheet, e.provenance, e.transcribed_by, e.notes) for e in entries]


@pytest.mark.parametrize("extension", ["csv", "xlsx"])
def test_every_field_survives(api, send, owner, public_inverter, extension):
    load_starter_catalog()
    public_inverter.mppts.create()
    for name in NAMES:
        Panel.objects.create(model=name, notes="=a\nb", p_mp_w=100.125, beta_voc_pct=-0.1 - 0.2)
    for model, kind in ((Panel, "panels"), (Inverter, "inverters"), (Battery, "batteries")):
        data = api.get(f"/api/v1/{kind}/export/{extension}/").content
        answer = send(data)
        assert (answer["rejected"], answer["warnings"]) == ([], [])
        assert contents(model.objects.filter(owner=owner)) == contents(model.objects.filter(owner=None))
        assert {outcome["status"] for outcome in send(data)["outcomes"]} == {"unchanged"}


def test_an_export_follows_the_list(client, owner, outsider, public_panel, private_panel):
    def exported(user, **query):
        client.force_login(user)
        text = client.get("/catalog/export/panel.csv", query).text
        return {name for name in ("Słońce", "Secret") if name in text}

    assert exported(owner) == {"Słońce", "Secret"}
    assert exported(owner, public="false") == {"Secret"}
    assert exported(outsider) == {"Słońce"}


@pytest.mark.parametrize("name", ["panel.xlsx", "inverter.xlsx", "battery.csv"])
def test_a_template_is_recognised_as_empty(client, send, name):
    assert "no equipment" in send(client.get(f"/catalog/template/{name}").content, 400)["file"][0]
