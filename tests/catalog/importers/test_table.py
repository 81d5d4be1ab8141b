import io

import openpyxl
import pytest

from catalog.importers.files import MAX_MB
from catalog.importers.table import MAX_ROWS
from catalog.models import Inverter, Panel

HEADER = "model,p_mp_w,v_oc_v,v_mp_v,i_sc_a,i_mp_a,beta_voc_pct\n"
M = "M,540,49.5,41.65,13.847,12.965,-0.282\n"
INVERTERS = "model,revision,ac_rated_w,dc_max_v,mppt1_i_max_a,mppt1_i_sc_max_a,mppt2_i_max_a\n"


@pytest.mark.parametrize(
    "table",
    [
        HEADER + M,
        HEADER + ",W,V,V,A,A,%/K\n" + M,
        "Model,Pmax,Voc,Isc,Beta\n,kW,V,A,mV/K\nM,0.54,49.5,13.847,-139.59\n",
        "Cennik\n\nIsc [A];MODEL;Voc (V);Pmax (kWp);Voc coefficient (mV/°C)\n13,847;M;49,5;0,54;-139,59\n",
        "Name\tRated power\tv_oc_v\ti_sc_a\tbeta_voc_pct\nM\t540 W\t49.5V\t13.847\t-139.59 mV/K\n",
        "model,p_mp_w,v_oc_v,i_sc_a,beta_voc_pct,beta_voc_v\nM,540,49.5,13.847,,-0.13959\n",
    ],
)
def test_headers_and_units_are_forgiven(send, table):
    (panel,) = send(table)["panels"]
    assert [panel[name] for name in ("p_mp_w", "v_oc_v", "i_sc_a", "beta_voc_pct")] == [
        540,
        49.5,
        13.847,
        -0.282,
    ]


def test_thousands_and_unused_columns(send):
    answer = send('model,p_mp_w,max_system_v,price,v_oc (A)\nM,540,"1,500",3,4\n')
    assert (answer["panels"][0]["max_system_v"], answer["panels"][0]["v_oc_v"]) == (1500, None)
    assert "price, v_oc (A)" in answer["warnings"][0]


@pytest.mark.parametrize(
    ("old", "new", "reason"),
    [
        ("-0.282", "-0.003", "fraction"),
        ("-0.282", "0.282", "minus sign"),
        ("49.5,41.65", "41.65,49.5", "swapped"),
        ("540", "569", "Vmp × Imp"),
        ("540", "", "required"),
        ("540", "1e308 kW", "Enter a value"),
        ("49.5", "inf", "not a number"),
        ("49.5", "49,5", "more cells"),
    ],
)
def test_a_slip_rejects_its_row_only(send, old, new, reason):
    answer = send(f"Title\n{HEADER}{M}\n,,,\n{M.replace('M', 'N').replace(old, new)}")
    (rejected,) = answer["rejected"]
    assert (len(answer["panels"]), rejected["row"]) == (1, 6)
    assert reason in rejected["error"]


def test_a_workbook_counts_its_empty_rows(send):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for number, (model, watts) in {4: ("model", "p_mp_w"), 5: ("M", 540), 9: ("N", 0.54)}.items():
        book.active[f"B{number}"], book.active[f"C{number}"] = model, watts
    book.save(file)
    assert [found["row"] for found in send(file.getvalue())["rejected"]] == [9]


def test_revisions_are_two_entries_but_twins_are_rejected(send):
    rows = "X,A,5000,600,11\nX,B,5000,600,13.5\nx,b,5000,600,13.5\nY,,5000,600,11\nY,,5000,600,13.5\n"
    answer = send(INVERTERS + rows)
    assert [row["mppts"][0]["i_max_a"] for row in answer["inverters"]] == [11, 13.5]
    assert [found["row"] for found in answer["rejected"]] == [5, 6]


def test_two_strings_on_one_input(send, check):
    (inverter,) = send(INVERTERS + "X,,8000,1000,13,30,\n")["inverters"]
    found = check(inverter=inverter["id"], strings=[{"mppt": 1, "panels": 8, "parallel": 2}])
    assert found["operating_current", 1]["verdict"] == "warn"
    short = next(row for row in found.values() if row != found["verdict"] and row["limit"] == 30)
    assert (short["verdict"], round(short["value"], 1)) == ("fail", 34.6)


@pytest.mark.parametrize(
    "table", [INVERTERS + "X,,8000,1000,25,,12.5", "model;AC power (kW);i_max_a\nX;8;25/12,5"]
)
def test_unequal_mppts_keep_their_own_limits(send, check, table):
    strings = [{"mppt": mppt, "panels": 8, "parallel": 1} for mppt in (1, 2)]
    found = check(inverter=send(table)["inverters"][0]["id"], strings=strings)
    assert [found["operating_current", mppt]["verdict"] for mppt in (1, 2)] == ["pass", "warn"]


def test_one_figure_serves_every_counted_mppt(send):
    answer = send("model,ac_rated_w,mppts,i_max_a\nX,5000,3,16\nY,5000,3,16/12\nZ,5000,999,16\n")
    assert [mppt["i_max_a"] for mppt in answer["inverters"][0]["mppts"]] == [16] * 3
    assert [found["name"] for found in answer["rejected"]] == ["Y", "Z"]


def test_only_va_is_accepted_with_the_assumption_shown(send):
    assert any("apparent" in text for text in send("model,ac_max_kva\nX,5.5\n")["outcomes"][0]["warnings"])
    assert Inverter.objects.get().spec.rated_w == 5500


def test_a_preview_shows_what_is_changed_wiped_and_kept(send):
    send(HEADER + M)
    answer = send("model,p_mp_w,v_oc_v,beta_voc_pct\nm,540,49.6,\nNew,400,,\n", 200, preview=True)
    old, new = answer["outcomes"]
    changes = {change["field"]: (change["old"], change["new"]) for change in old["changes"]}
    assert changes == {"v_oc_v": (49.5, 49.6), "beta_voc_pct": (-0.282, None)}
    assert {figure["field"] for figure in old["kept"]} == {"v_mp_v", "i_sc_a", "i_mp_a"}
    assert (new["status"], answer["panels"][1]["id"], Panel.objects.get().v_oc_v) == ("new", None, 49.5)


def test_entries_are_the_callers_and_come_once(send, api, api_for, outsider):
    public = Panel.objects.create(model="M", p_mp_w=500)
    (first,), (again,) = (send(HEADER + M)["panels"] for _ in range(2))
    (theirs,) = send(HEADER + M, client=api_for(outsider))["panels"]
    assert first == again == api.get(f"/api/v1/panels/{first['id']}/").json()
    assert api.get(f"/api/v1/panels/{theirs['id']}/").status_code == 404
    assert (Panel.objects.count(), Panel.objects.get(pk=public.pk).p_mp_w) == (3, 500)


def test_a_change_is_saved_in_place(send):
    first, second = (send(INVERTERS + f"X,,5000,{volts},11\n")["inverters"][0] for volts in (600, 550))
    spec = Inverter.objects.get().spec
    assert (first["id"], spec.dc_max_v, len(spec.mppts)) == (second["id"], 550, 1)


@pytest.mark.parametrize(
    "data", ["", "\n", "a,b\n1,2\n", HEADER, HEADER + "M,0.5\n", b"PK\x03\x04x", b"%PDF-1.4"]
)
def test_nothing_usable_is_bad_input(send, data):
    assert send(data, 400)["file"]


def test_limits(send):
    assert "rows" in send(HEADER + "M,1\n" * MAX_ROWS, 413)["detail"]
    assert "MB" in send(b"x" * (MAX_MB * 2**20 + 1), 413)["detail"]


def test_a_stray_byte_does_not_garble_the_names(send):
    assert send("model,p_mp_w,notes\nŻółć,400,".encode() + b"\xb0")["panels"][0]["model"] == "Żółć"


def test_the_full_power_floor_stays_apart_from_the_tracking_floor(send, check):
    table = "model,ac_rated_w,dc_max_v,MPPT minimum,MPPT maximum,Full power from\nX,5000,1000,120,800,400\n"
    (inverter,) = send(table)["inverters"]
    assert (inverter["mppt_min_v"], inverter["full_power_min_v"]) == (120, 400)
    found = check(inverter=inverter["id"])
    assert {row["verdict"] for row in found.values() if row != found["verdict"] and row["limit"] == 120} == {
        "pass"
    }
