import csv

import pytest

from catalog.models import Panel

OND = """PVObject_=pvGInverter
  Manufacturer=Acme
  Model=A 5
  Converter=TConverter
    PNomConv=5.000
    PMaxOUT=5.500
    PMaxDC=5.200
    IMaxDC=37.5
    VMppMin=120
    VMPPMax=800
    VAbsMax=1000
    Vmpp_PMax=240.0
    EfficMax=97.00
    EfficEuro=95.00
    MonoTri=Tri
    ProfilPIO=TCubicProfile
      NPtsEff=3
      Point_1=500.0,470.5
      Point_2=2500.0,2440.0
      Point_3=5150.0,5000.0
      Point_4=9000.0,1.0
    End of TCubicProfile
  End of TConverter
  NbInputs=3
  NbMPPT=2
End of PVObject pvGInverter
"""


@pytest.mark.parametrize(
    ("encoding", "line_end", "mark"),
    [("utf-8-sig", "\n", "."), ("cp1250", "\r\n", ","), ("utf-16", "\r", ".")],
)
def test_a_pan_however_it_was_saved(send, pan, encoding, line_end, mark):
    (panel,) = send(pan.replace("\n", line_end).replace(".", mark).encode(encoding))["panels"]
    expected = {"manufacturer": "Słońce", "beta_voc_pct": -0.282, "i_sc_a": 13.847, "length_mm": 2279}
    assert expected.items() <= panel.items()
    assert (panel["cells_in_series"], panel["max_system_v"], panel["bifacial"]) == (72, 1000, False)


def test_a_zero_coefficient_is_unknown_and_does_not_pass(send, check, pan):
    (panel,) = send(pan.replace("-139.59", "0.0"))["panels"]
    assert check(panel["id"])["voc_cold", 1]["verdict"] == "unknown"


def test_counting_both_halves_leaves_the_cells_unknown(send, pan):
    assert send(pan.replace("NCelS=72", "NCelS=144"))["panels"][0]["cells_in_series"] is None


@pytest.mark.parametrize(
    ("old", "new", "reason"),
    [
        ("End of PVObject pvModule", "", "cut short"),
        ("-139.59", "139.59", "minus sign"),
        ("Voc=49.50", "Voc=high", "Voc: “high”"),
        ("NCelS", "GRef=800\nNCelS", "1000 W/m²"),
        ("pvModule", "pvBattery", "neither"),
    ],
)
def test_a_faulty_pan_is_refused(send, pan, old, new, reason):
    assert reason in send(pan.replace(old, new), 400)["file"][0]
    assert not Panel.objects.exists()


@pytest.mark.parametrize(
    "data", [b"\x08pvModule\x00\x00" + bytes(range(256)), b"\x00\x00pvModule;\xa6\x07Acme"]
)
def test_a_binary_pan_asks_for_text(send, data):
    assert "as text" in send(data, 400)["file"][0]


def test_other_figures_under_a_known_name_become_a_revision_once(send, pan):
    other = pan.replace("13.847", "13.9")
    ids = [send(text)["panels"][0]["id"] for text in (pan, other, other, pan)]
    assert ids[:2] == ids[:1:-1]
    assert dict(Panel.objects.values_list("revision", "i_sc_a")) == {"": 13.847, "2": 13.9}


@pytest.mark.parametrize("mark", ".,")
def test_an_ond_gives_voltages_but_no_current_or_array_limit(send, check, mark):
    (inverter,) = send(OND.replace(".", mark))["inverters"]
    assert inverter["efficiency_points"] == [[500, 470.5], [2500, 2440], [5150, 5000]]
    assert [inverter[name] for name in ("ac_rated_w", "mppt_min_v", "full_power_min_v")] == [5000, 120, 240]
    assert {inverter[name] for name in ("pv_max_wp", "ac_max_va", "eff_max_pct", "i_sc_total_max_a")} == {
        None
    }
    assert [set(mppt.values()) for mppt in inverter["mppts"]] == [{None}, {None}]
    assert "37.5 A" in inverter["notes"]
    found = check(inverter=inverter["id"])
    assert (found["voc_cold", 1]["limit"], found["verdict"]) == (1000, "unknown")


def test_limits_typed_in_later_survive_the_same_ond(send, api):
    url = f"/api/v1/inverters/{send(OND)['inverters'][0]['id']}/"
    api.patch(url, {"mppts": [{"i_sc_max_a": 30}, {"i_sc_max_a": 15}]})
    (outcome,) = send(OND)["outcomes"]
    assert (outcome["status"], [figure["old"] for figure in outcome["kept"]]) == ("unchanged", [30, 15])


def test_an_optimiser_inverter_is_not_checked_as_plain_strings(send, check):
    (inverter,) = send(OND.replace("Acme", "SolarEdge"))["inverters"]
    found = check(inverter=inverter["id"])
    assert (inverter["kind"], found["verdict"]) == ("optimizer", "unknown")
    assert found.get(("voc_cold", 1), {}).get("verdict") != "pass"


def test_a_remark_about_optimisers_flags_the_panel(send, check, pan):
    (panel,) = send(pan.replace("    Manufacturer=", "    Str_1=With a DC optimizer\n    Manufacturer="))[
        "panels"
    ]
    assert (panel["has_optimizer"], check(panel["id"])["verdict"]) == (True, "unknown")


def test_a_table_gives_the_flag_and_cannot_call_solaredge_a_string_inverter(send):
    panels = send("model,p_mp_w,has_optimizer\nA,400,yes\nB,400,no\nC Tigo,400,no\nD Maxima,400,\n")["panels"]
    assert {row["model"][0] for row in panels if row["has_optimizer"]} == {"A", "C"}
    (inverter,) = send("manufacturer,model,kind,ac_rated_w\nSolarEdge,SE5K,string,5000\n")["inverters"]
    assert inverter["kind"] == "optimizer"


def test_real_pan_files(send, check, samples):
    with (samples / "equipment" / "expected_pan.csv").open() as table:
        for row in csv.DictReader(table):
            answer = send((samples / "equipment" / row["file"]).read_bytes())
            spec = Panel.objects.get(pk=answer["panels"][0]["id"]).spec
            for name in ("p_mp_w", "v_oc_v", "i_sc_a", "beta_voc_v"):
                assert getattr(spec, name) == (pytest.approx(float(row[name])) if row[name] else None)
            assert ("optimisers" in answer["panels"][0]["notes"]) == ("Maxim" in row["file"])
            found = check(answer["panels"][0]["id"])
            assert spec.has_optimizer == ("Maxim" in row["file"])
            cold = found["voc_cold", None if spec.has_optimizer else 1]
            assert ("unusually small" in cold["message"]) == ("FirstSolar" in row["file"])


def test_real_ond_files(send, samples):
    found = [send(path.read_bytes())["inverters"][0] for path in samples.glob("equipment/*.[oO][nN][dD]")]
    ratings = {(row["ac_rated_w"], row["dc_max_v"], len(row["mppts"])) for row in found}
    assert {(40_000, 1000, 4), (250_000, 1500, 12), (2_750_000, 1500, 1)} < ratings
    assert all(len(row["efficiency_points"]) > 5 and row["eff_max_pct"] > 98 for row in found)
