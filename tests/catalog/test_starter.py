import uuid

import pytest

from catalog import starter
from catalog.layout import MPPT
from catalog.models import Battery, Inverter, Mppt, Panel
from catalog.specs import InverterSpec, MpptSpec
from pvcommon import codec

pytestmark = pytest.mark.django_db


@pytest.fixture(autouse=True)
def _loaded(db):
    starter.load_starter_catalog()


def inverter(model, **more):
    return Inverter.objects.get(model=model, **more).spec


def test_every_shipped_entry_is_loaded_and_plausible():
    assert [model.objects.count() for model in (Panel, Inverter, Battery)] == [49, 161, 10]
    for model in (*starter.TABLES, Mppt):
        for row in model.objects.all():
            row.full_clean(validate_unique=False)


def test_every_column_is_a_field():
    for model, table in starter.TABLES.items():
        assert set(starter.read_table(table)[0]) <= {field.name for field in model._meta.fields} | set(MPPT)


def test_a_restart_keeps_edits_and_deletions():
    Panel.objects.filter(model="JKM430N-54HL4R-B").update(model="Renamed", noct_c=44)
    Inverter.objects.filter(model="SG10RT").delete()
    assert starter.load_starter_catalog() == 0
    assert Panel.objects.get(model="Renamed").noct_c == 44
    assert not Panel.objects.filter(model="JKM430N-54HL4R-B").exists()
    assert not Inverter.objects.filter(model="SG10RT").exists()


def test_a_later_release_adds_only_what_the_site_lacks(monkeypatch):
    Panel.objects.create(manufacturer="Acme", model="Typed first", p_mp_w=400)
    row = {"manufacturer": "Acme", "revision": "", "p_mp_w": "500"}
    added = [row | {"id": str(uuid.uuid4()), "model": model} for model in ("New", "Typed first")]
    read = starter.read_table
    monkeypatch.setattr(starter, "read_table", lambda name: read(name) + added * (name == "panels.csv"))
    assert starter.load_starter_catalog() == 1
    assert [panel.p_mp_w for panel in Panel.objects.search("acme")] == [500, 400]


@pytest.mark.parametrize(
    ("model", "floors"),
    [("PLENTICORE plus G2 10", (120, 405)), ("SB6.0-1AV-41", (100, 210)), ("IQ8P-72-2-INT", (16, 36))],
)
def test_the_tracking_floor_is_apart_from_the_full_power_floor(model, floors):
    assert (inverter(model).mppt_min_v, inverter(model).full_power_min_v) == floors


def test_input_limits():
    assert inverter("QT2").mppts == (MpptSpec(i_max_a=20, i_sc_max_a=25, string_inputs=1),) * 4
    assert [mppt.i_max_a for mppt in inverter("Symo GEN24 10.0 Plus").mppts] == [25, 12.5]
    assert [mppt.i_max_per_string_a for mppt in inverter("X3-HYBRID-10.0-D").mppts] == [20, None]
    assert [mppt.string_inputs for mppt in inverter("S6-GR1P5K").mppts] == [1, 1]
    assert inverter("IQ8X-80-M-INT").panel_i_sc_max_a == 13
    assert inverter("SBSE6.0-50").i_sc_total_max_a == 66
    assert inverter("SE10K").mppts == ()


def test_two_revisions_are_two_entries():
    revisions = Inverter.objects.filter(model="SUN2000-8KTL-M1")
    assert {entry.revision: entry.spec.mppts[0].i_max_a for entry in revisions} == {
        "standard": 11,
        "High Current": 13.5,
    }


def test_of_two_system_voltages_the_lower_counts():
    panel = Panel.objects.get(model="JAM54S31-400/MR")
    assert panel.max_system_v == 1000
    assert "1500 V" in panel.notes


def test_specs_take_two_queries_and_can_be_stored(django_assert_num_queries):
    with django_assert_num_queries(2):
        specs = [entry.spec for entry in Inverter.objects.prefetch_related("mppts")]
    assert [codec.load(InverterSpec, codec.dump(spec)) for spec in specs] == specs
