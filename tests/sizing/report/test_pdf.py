import io
import re

import pypdfium2 as pdfium
import pytest
from django.utils import translation
from PIL import Image

from pvcommon.messages import InputError
from sizing.charts import energy
from sizing.models import Project
from sizing.money import answers
from sizing.report.current import money_run
from sizing.report.pdf import report_pdf
from sizing.report.pdf.plot import Plot
from tests.cases import designed_project
from tests.meter_files import upload


def read(pdf):
    return [" ".join(page.get_textpage().get_text_range().split()) for page in pdfium.PdfDocument(pdf)]


def pages(api, project):
    response = api.get(f"/api/v1/projects/{project.pk}/report.pdf", HTTP_ACCEPT="application/pdf")
    assert (response.status_code, response["Content-Type"]) == (200, "application/pdf")
    return read(response.content)


def change(api, project, route="", **body):
    assert api.patch(f"/api/v1/projects/{project.pk}/{route}", body).status_code == 200


def picture(size=(2000, 500), kind="JPEG", mode="RGB"):
    Image.new(mode, size).save(file := io.BytesIO(), kind)
    return file.getvalue()


def test_a_project_never_calculated_gets_a_whole_report(api, full):
    first, *rest = pages(api, full)
    assert "7 panels (1.75 kWp) on one 1.5 kW inverter" in first
    assert "cannot be confirmed" in first and "Battery's match to the inverter. Not checked" in first
    assert "It costs about" in first and "is an estimate" not in first
    titles = ["Roof layout", "Checks", "Energy against", "Monthly yield", "From sunlight", "Money"]
    titles += ["Single-line diagram", "Cables and protection", "Materials", "Assumptions and sources"]
    assert re.search(".*".join(titles), " ".join(rest))
    assert re.search(r"301.0[34] V 450 V", rest[0])  # 7 × 43.005 V against the inverter's limit
    pages(api, full)
    assert full.runs.get().kind == "assessment"


def test_the_money_is_what_the_money_tab_finds(api, work, full):
    on_the_spot = money_run(full).result
    answers.calculate(full)
    work()
    assert money_run(full) == answers.latest_run(full)
    assert money_run(full).result | {"sizes": None} == on_the_spot


def test_many_failed_strings_hide_no_other_fault(api, full):
    row = {"inverter": full.inverters.get().inverter_id, "strings": [{"mppt": 1, "panels": 11}]}
    change(api, full, inverters=[row] * 6)
    first = pages(api, full)[0]
    assert "473 V" in first and "Does not fit the roof" in first and "more are listed" in first


def test_an_edit_during_the_work_is_noticed(api, full):
    change(api, full, dc_loss_pct=20)
    with pytest.raises(InputError, match="changed a moment ago"):
        report_pdf(full)


def test_an_edit_is_never_paired_with_the_old_result(api):
    project = designed_project(api)
    first = pages(api, project)[0]
    assert "is an estimate" in first and "Do not build" not in first
    row = {"inverter": project.inverters.get().inverter_id, "strings": [{"mppt": 1, "panels": 11}]}
    change(api, project, inverters=[row])
    first = pages(api, project)[0]
    assert "11 panels (2.75 kWp)" in first and "Do not build" in first and "473 V" in first


@pytest.mark.parametrize(
    ("route", "body", "said"),
    [
        ("", {"faces": [{"panel_count": 7, "width_m": 3, "length_m": 3}]}, "Does not fit the roof"),
        ("wiring/", {"dc_length_m": 500}, "DC cable"),
    ],
)
def test_a_fault_beyond_the_strings_is_on_page_one(api, full, route, body, said):
    change(api, full, route, **body)
    first = pages(api, full)[0]
    assert "Do not build" in first and said in first


def test_a_datasheet_that_loses_a_limit_ends_the_pass(api, full):
    pages(api, full)
    full.panel.beta_voc_pct = None
    full.panel.save()
    assert "cannot be confirmed" in pages(api, full)[0]


def test_off_grid(api, cabin):
    first, *rest = pages(api, cabin)
    assert "off-grid" in first and "cannot be confirmed" in first
    assert "Fridge All day 1 75 W 12 h 900 Wh" in rest[0]
    assert "Single-line diagram" in " ".join(rest)


def test_without_prices_there_is_no_money(api):
    found = pages(api, designed_project(api, latitude=48.85, longitude=2.35))
    assert "Savings are not shown" in found[0] and "Net present value" not in " ".join(found)


def test_text_stays_text_and_charts_stay_vectors(api, full):
    markup = '#panic("x") *b* $a$ <i> @r ] \\'
    api.patch("/api/v1/company/", {"name": "Zażółć gęślą jaźń", "contact": markup})
    api.post("/api/v1/company/logo/", {"file": upload(picture())}, format="multipart")
    api.patch(
        f"/api/v1/inverters/{full.inverters.get().inverter_id}/", {"model": 'Łąka <b> font-family="x" \x01'}
    )
    pdf = report_pdf(Project.objects.get(pk=full.pk))
    found = read(pdf)
    assert "Zażółć gęślą jaźń" in found[0] and markup in found[0]
    assert 'Inverter 1: Maker Łąka <b> font-family="x"' in next(
        page for page in found if "Single-line" in page
    )
    images = [one for page in pdfium.PdfDocument(pdf) for one in page.get_objects() if one.type == 3]
    assert len(images) == 1


def test_numbers_follow_the_language(full):
    with translation.override("pl"):
        assert "1,75 kWp" in read(report_pdf(full))[0]


def test_bars_are_as_tall_as_their_values():
    svg = Plot(energy.months([100] * 12, [300] * 12), 400, 200).svg()
    heights = sorted({float(height) for height in re.findall(r'height="([\d.]+)" fill', svg)})
    assert heights[1] / heights[0] == pytest.approx(3, abs=0.01)


def test_an_unfinished_design_is_refused(api, client, owner):
    pk = api.post("/api/v1/projects/", {"latitude": 52, "longitude": 21}).json()["id"]
    response = api.get(f"/api/v1/projects/{pk}/report.pdf", HTTP_ACCEPT="application/pdf")
    assert response.status_code == 400 and "Choose a panel" in response.json()["non_field_errors"][0]
    client.force_login(owner)
    assert "Finish the design" in client.get(f"/projects/{pk}/report.pdf", follow=True).text


@pytest.mark.parametrize(
    ("data", "status"),
    [
        (picture(kind="PNG", mode="I;16"), 201),
        (picture(mode="CMYK"), 201),
        (picture(kind="GIF"), 400),
        (b"<svg/>", 400),
        (picture()[:900], 400),
        (picture((6000, 6000), "PNG", "1"), 413),
    ],
    ids=["deep", "cmyk", "gif", "svg", "cut", "huge"],
)
def test_logos(api, data, status):
    assert api.post("/api/v1/company/logo/", {"file": upload(data)}, format="multipart").status_code == status
    assert api.get("/api/v1/company/").json()["logo"].startswith("data:image/png") == (status == 201)


def test_the_diagram_has_a_sheet_wide_enough_to_read(api, full):
    sheets = pdfium.PdfDocument(report_pdf(full))
    (sheet,) = (one for one in sheets if "Single-line diagram" in one.get_textpage().get_text_range())
    assert round(sheet.get_width()) == 842  # 297 mm
