import random

import pytest

from catalog.importers.pdf import document, read_datasheet
from catalog.plausibility import panel_errors
from catalog.specs import PanelSpec
from pvcommon.messages import InputError, TooLargeError
from tests.pdf_files import STC, class_columns, datasheet_pdf, inverter_pdf, pdf, scanned_pdf


def test_a_datasheet_gives_one_complete_panel_per_class():
    reading = read_datasheet(datasheet_pdf())
    assert [panel.model for panel in reading.panels] == ["HV-420N", "HV-425N", "HV-430N"]
    assert reading.warnings == ()
    assert reading.panels[1] == PanelSpec(
        manufacturer="Heliovane", model="HV-425N", p_mp_w=425, v_oc_v=38.32, v_mp_v=31.71, i_sc_a=14.15,
        i_mp_a=13.41, beta_voc_pct=-0.26, gamma_pmp_pct=-0.3, alpha_isc_pct=0.046, noct_c=44,
        cells_in_series=54, length_mm=1722, width_mm=1134, max_system_v=1500, max_fuse_a=25,
    )  # fmt: skip


def locked_pdf():
    """Its password is not the empty one."""
    lock = b"/Encrypt<</Filter/Standard/V 1/R 2/P -4/O(%b)/U(%b)>>" % (b"o" * 32, b"u" * 32)
    return (
        b"%PDF-1.4\n1 0 obj<</Type/Catalog/Pages 2 0 R>>endobj\n2 0 obj<</Type/Pages/Kids[]/Count 0>>endobj\n"
        b"trailer<</Root 1 0 R" + lock + b">>\n%%EOF"
    )


@pytest.mark.parametrize(
    ("make", "error", "message"),
    [
        (scanned_pdf, InputError, "it is a scan"),
        (inverter_pdf, InputError, "inverter's datasheet"),
        (lambda: pdf("#lorem(200)"), InputError, "No table of a panel's"),
        (locked_pdf, InputError, "password"),
        (lambda: datasheet_pdf()[:300], InputError, "damaged"),
        (lambda: b"", InputError, "not a PDF"),
        (lambda: b"%PDF-" + bytes(20 * 2**20), TooLargeError, "at most 20 MB"),
        (lambda: pdf(*["#pagebreak()"] * 12), TooLargeError, "at most 12 pages"),
        (lambda: pdf(*[class_columns(STC * 4)] * 36), TooLargeError, "too many panels"),
        (lambda: pdf("#lorem(10000)"), TooLargeError, "at most 60,000 characters"),
    ],
)
def test_refusals_name_the_cause(make, error, message):
    with pytest.raises(error, match=message):
        read_datasheet(make())


def test_a_slow_file_is_given_up(monkeypatch):
    monkeypatch.setattr(document, "MAX_SECONDS", 0)
    with pytest.raises(TooLargeError, match="seconds to read"):
        read_datasheet(datasheet_pdf())


@pytest.mark.parametrize("seed", range(12))
def test_mutated_bytes_are_refused_or_give_sound_panels(seed):
    chance, data = random.Random(seed), bytearray(datasheet_pdf())
    for _ in range(2**seed // 8 + 1):
        data[chance.randrange(len(data))] = chance.randrange(256)
    try:
        panels = read_datasheet(bytes(data)).panels
    except InputError:
        return
    assert panels
    assert not any(map(panel_errors, panels))


@pytest.mark.parametrize(
    ("file", "model", "electrical", "ratings"),
    [
        ("JKM430*.pdf", "JKM455N-54HL4R-B", (455, 40.17, 14.01, None), (-0.25, 1000, 25, None)),
        ("JKM445*.pdf", "JKM470N-48HL4M-BDV", (470, 36.87, 15.85, 17.55), (-0.25, 1500, 35, 80)),
        ("LR_5*.pdf", "LR5-54HABB-415M", (415, 37.77, 13.94, None), (-0.265, 1500, 30, 70)),
    ],
)
def test_real_datasheets(samples, file, model, electrical, ratings):
    panels = read_datasheet(next(samples.glob(f"equipment/{file}")).read_bytes()).panels
    top = panels[-1]
    assert (len(panels), top.model) == (6, model)
    assert (top.p_mp_w, top.v_oc_v, top.i_sc_a, top.i_sc_bnpi_a) == electrical
    assert (top.beta_voc_pct, top.max_system_v, top.max_fuse_a, top.bifaciality_pct) == ratings


def test_a_real_datasheet_whose_letters_are_drawings(samples):
    with pytest.raises(InputError, match="no text to read"):
        read_datasheet(next(samples.glob("equipment/DB-JAM*.pdf")).read_bytes())
