import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from sizing.models import Project, Run
from tests.cases import stored_inverter, stored_panel
from tests.pages import fields_of, submit

HTMX = {"HX-Request": "true"}


def stored():
    return Project.objects.get()


@pytest.mark.parametrize(
    ("typed", "kwh"),
    [
        ({"yearly_kwh_0": "4 000", "yearly_kwh_1": "3000,5", "yearly_kwh_2": "4,000"}, 3666.83),
        (
            {
                "consumption_method": "monthly",
                "yearly_kwh_0": "?",
                **{f"monthly_kwh_{i}": 250 for i in range(12)},
            },
            3000,
        ),
        ({"consumption_method": "estimate", "residents": 2, "added_car_km": "10 000"}, 4600),
    ],
)
def test_three_ways_to_give_consumption(client, at_step, typed, kwh):
    submit(client, at_step(2), typed)
    assert (stored().demand.annual_kwh, stored().export_credit_share) == (pytest.approx(kwh, abs=0.01), 0.8)


@pytest.mark.parametrize(
    ("number", "typed", "words"),
    [
        (2, {"yearly_kwh_0": "-5", "added_car_km": "123"}, "from 100 to 200,000 kWh"),
        (2, {"yearly_kwh_0": ""}, "at least one year"),
        (2, {"consumption_method": "monthly"}, "twelve months"),
        (2, {"self_consumption_share": "130"}, "to 100 %"),
        (3, {"faces-0-azimuth": "-90", "faces-0-tilt": "20"}, "PVGIS"),
        (3, {"faces-0-tilt": "steep"}, "not a number"),
        (4, {"count_1": "0"}, "at least one panel"),
        (4, {"count_1": "2.5"}, "whole number"),
        (5, {"strings0-0-panels": "many"}, "not a number"),
    ],
)
def test_impossible_values_get_a_message_and_stay_as_typed(client, at_step, number, typed, words):
    page = submit(client, at_step(number), typed)
    assert "has-error" in page.text
    assert words in page.text
    assert fields_of(page).items() >= typed.items()
    assert stored().steps_done == number - 1


def test_back_saves_too_and_the_project_resumes_where_it_was_left(client, at_step):
    page = submit(client, at_step(3), {"faces-0-tilt": "20", "action": "back"})
    assert (page.context["step"].slug, stored().faces.get().tilt) == ("consumption", 20)
    assert client.get(stored().get_absolute_url(), follow=True).context["step"].slug == "roof"
    assert client.get(f"/projects/{stored().pk}/steps/inverter/", follow=True).context["step"].slug == "roof"


def test_faces_are_added_and_removed(client, at_step):
    page = submit(client, at_step(3), {"faces-0-azimuth": "90", "action": "add"})
    page = submit(client, page, {"faces-1-azimuth": "270", "action": "add"})
    submit(client, page, {"faces-0-tilt": "bad", "action": "remove-0"})
    assert [(face.number, face.azimuth) for face in stored().faces.all()] == [(1, 270), (2, 0)]


def test_the_roof_preview_rates_a_face_without_saving_it(client, at_step):
    preview = submit(client, at_step(3), {"faces-0-azimuth": "90"}, headers=HTMX)
    assert 0.72 < preview.context["step"].drawn[0]["share"] < 0.85  # SAM: 0.775 on a Warsaw year
    assert stored().faces.get().azimuth == 180


def test_a_horizon_is_typed_or_uploaded(client, at_step):
    page = submit(client, at_step(3), {"action": "stay", **{f"heights_{i}": i for i in range(8)}})
    assert stored().horizon[4] == [180, 4]
    page = submit(
        client, page, {"action": "stay", "horizon_file": SimpleUploadedFile("h.txt", b"5\n10\n15\n20\n")}
    )
    submit(client, page)
    assert stored().horizon[:4] == [[0, 5], [90, 10], [180, 15], [270, 20]]


def test_the_suggested_count_follows_the_panel_until_it_is_edited(client, at_step):
    page, small = at_step(4), str(stored_panel().pk)
    assert fields_of(submit(client, page, {"panel": small}, headers=HTMX))["count_1"] in ("19", "20", "21")
    submit(client, page, {"panel": small, "count_1": "7"})
    assert stored().panel_counts == (7,)


def test_the_checks_follow_the_typing_and_a_failing_design_says_so_on_its_result(client, at_step, work):
    page = submit(client, at_step(4), {"panel": stored_panel().pk, "count_1": "7"})
    page = client.get(page.request["PATH_INFO"], {"inverter": stored_inverter().pk})
    assert fields_of(page)["strings0-0-panels"] == "7"
    eleven = {"strings0-0-panels": "11"}
    assert "11 panels reach 473 V" in submit(client, page, eleven, headers=HTMX).text
    result = submit(client, page, eleven).request["PATH_INFO"]
    work()
    assert stored().panel_counts == (11,)
    assert "do not build it" in client.get(result).text


def test_a_second_tab_does_not_overwrite_the_first_unawares(client, at_step):
    page = at_step(2)
    submit(client, page, {"yearly_kwh_0": "5000"})
    refused = submit(client, page, {"yearly_kwh_0": "6000"})
    assert "changed elsewhere" in refused.text
    assert stored().yearly_kwh == [5000]
    submit(client, refused)
    assert stored().yearly_kwh == [6000]


def test_without_a_worker_the_result_page_waits(client, at_step):
    page = submit(client, at_step(5))
    assert "Waiting for a worker" in page.text
    Run.objects.update(status="running", touched_at="2020-01-01T00:00Z", created_at="2020-01-01T00:00Z")
    assert "No worker has taken this up" in client.get(page.request["PATH_INFO"]).text
