from sizing.consumption.meter.flows import Choices
from sizing.models import Project
from sizing.models.meter import MeterFile
from tests.meter_files import plain, table, upload
from tests.pages import submit

METER = {"consumption_method": "meter"}
UNCLEAR = table("When;A;<b>B</b>", "{t};{wh};0")


def test_an_upload_is_shown_before_going_on_and_can_be_deleted(client, at_step):
    page = submit(client, at_step(2), METER | {"meter_files": upload(plain())})
    assert "15 Jan 2024 to 16 Jan 2024" in page.text
    assert "363 days were not measured" in page.text
    assert submit(client, page).request["PATH_INFO"].endswith("/roof/")
    project = Project.objects.get()
    assert len(project.demand.metered_kwh) == 8760
    client.post(f"/projects/{project.pk}/meter/{project.meter_file_id}/delete/")
    assert not MeterFile.objects.exists()


def test_the_method_needs_a_file(client, at_step):
    assert "Upload a meter file" in submit(client, at_step(2), METER).text


def test_nothing_is_stored_while_the_picker_waits(client, at_step):
    page = submit(client, at_step(2), METER | {"meter_files": upload(UNCLEAR)})
    assert "&lt;b&gt;B" in page.text
    assert not MeterFile.objects.exists()
    submit(client, page, {"meter_files": upload(UNCLEAR), "import_columns": "A", "unit": "Wh"})
    assert Project.objects.get().meter_file.summary.import_kwh == 30


def test_another_users_file_is_out_of_reach(client, at_step, outsider):
    theirs = MeterFile.objects.upload(outsider, [upload(plain())], Choices())
    assert "Upload a meter file" in submit(client, at_step(2), METER | {"meter_file": theirs.pk}).text
    address = f"/projects/{Project.objects.get().pk}/meter/"
    assert "Jan 2024" not in client.post(address, {"use": theirs.pk}).text
    assert client.post(f"{address}{theirs.pk}/delete/").status_code == 404
    client.force_login(outsider)
    assert client.post(address).status_code == 404


def test_the_browser_sends_the_file_again_with_the_answers(page):
    page.goto("/")
    page.click("text=Size my system")
    page.click("button[value=next]")
    page.check("[value=meter]")
    page.set_input_files("#meter-files", {"name": "a.csv", "mimeType": "text/csv", "buffer": UNCLEAR})
    page.check("[name=import_columns][value=A]")
    page.select_option("[name=unit]", "Wh")
    page.click("text=Read the file this way")
    page.wait_for_selector(".heat-map")
    page.wait_for_selector("#total strong")
    page.click("button[value=next]")
    page.wait_for_url("**/roof/")
