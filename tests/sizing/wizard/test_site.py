import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from sizing.models import Project
from tests import pvgis_mock, weather_files
from tests.pages import fields_of, submit


def stored():
    return Project.objects.get()


def test_town_search_needs_no_diacritics(client):
    assert 'data-place="Łódź"' in client.get("/towns/", {"place": "lodz"}).text


@pytest.mark.parametrize("typed", [{"place": "suwalki"}, {"latitude": "54,1", "longitude": "22,93"}])
def test_a_new_place_brings_its_own_zone_and_weather(client, at_step, typed):
    submit(client, at_step(1), typed)
    project = stored()
    assert (project.place, project.zone, round(project.weather.latitude)) == ("Suwałki", "V", 54)


def test_a_chosen_zone_is_kept(client, at_step):
    submit(client, at_step(1), {"place": "poznan", "zone": "IV"})
    assert stored().temperatures.voc_cold_c == -22


def test_editing_the_hot_cell_does_not_keep_the_old_places_frost(client, at_step):
    page = submit(client, at_step(1), {"place": "Madrid, ES", "action": "stay"})
    submit(client, page, {"place": "suwalki", "vmp_hot_c": "80"})
    assert (stored().temperatures.voc_cold_c, stored().temperatures.vmp_hot_c) == (-24, 80)


def test_an_own_colder_figure_survives_a_corrected_coordinate(client, at_step):
    page = submit(client, at_step(1), {"zone": "", "voc_cold_c": "-30", "action": "stay"})
    submit(client, page, {"latitude": "52.24"})
    assert stored().temperatures.voc_cold_c == -30


def test_abroad_there_is_no_zone_and_the_roof_faces_the_equator(client, at_step):
    submit(client, at_step(1), {"latitude": "-33.9", "longitude": "151.2"})
    assert (stored().zone, stored().faces.get().azimuth) == ("", 0)
    assert -10 < stored().temperatures.voc_cold_c < 6


@pytest.mark.parametrize(
    ("typed", "field"),
    [
        ({"place": "Xqzzyville"}, "place"),
        ({"latitude": "95"}, "latitude"),
        ({"latitude": "0", "longitude": "-30"}, "latitude"),
        ({"zone": "", "voc_cold_c": "5", "vmp_cold_c": "-20"}, "voc_cold_c"),
        ({"zone": "", "voc_cold_c": "25", "vmp_cold_c": "25"}, "voc_cold_c"),
        ({"zone": "", "vmp_hot_c": ""}, "vmp_hot_c"),
    ],
)
def test_bad_values_stay_on_their_field_however_often_they_are_sent(client, at_step, typed, field):
    page = submit(client, submit(client, at_step(1), typed))
    assert list(page.context["step"].form.errors) == [field]
    assert fields_of(page).items() >= typed.items()
    assert stored().steps_done == 0


def test_an_unreadable_file_keeps_the_rest_of_the_form(client, at_step):
    file = SimpleUploadedFile("year.epw", b"not weather")
    page = submit(client, at_step(1), {"place": "gdansk", "source": "file", "file": file})
    assert list(page.context["step"].weather_form.errors) == ["file"]
    assert (fields_of(page)["place"], fields_of(page)["zone"]) == ("Gdańsk", "I")


def test_an_uploaded_year_is_shown_and_kept_and_flagged_when_far_away(client, at_step):
    file = SimpleUploadedFile("<b>year.epw", weather_files.epw())
    page = submit(
        client, at_step(1), {"place": "sydney, AU", "source": "file", "file": file, "action": "stay"}
    )
    assert "&lt;b&gt;year.epw" in page.text
    assert " km" in page.text
    submit(client, page)
    assert stored().weather.source == "epw"


def test_monthly_means(client, at_step):
    months = {
        f"monthly_ghi_{i}": ghi for i, ghi in enumerate([21, 36, 75, 120, 155, 163, 160, 135, 90, 52, 23])
    }
    page = submit(client, at_step(1), {"source": "monthly-means", **months})
    assert "December: This field is required" in page.text
    submit(client, page, {"monthly_ghi_11": "16,5"})
    assert stored().weather.ghi_kwh_m2 == pytest.approx(1046.5, abs=0.1)


@pytest.mark.parametrize("answer", [pvgis_mock.YEAR, pvgis_mock.OVER_THE_SEA])
def test_pvgis_is_preferred_and_a_failure_offers_the_built_in_year(client, at_step, settings, work, answer):
    with pvgis_mock.pvgis_mock(answer) as mock:
        settings.PVGIS_URL = mock.url
        waiting = submit(client, at_step(1))
        assert "Waiting for a worker" in waiting.text
        assert not mock.requests
        work()
    page = client.get(waiting.request["PATH_INFO"], follow=True)
    if answer is pvgis_mock.YEAR:
        assert (stored().weather.source, page.context["step"].slug) == ("pvgis", "consumption")
    else:
        assert stored().weather.source == "built-in"
        assert "Use the built-in year" in page.text
        assert "Try again" in page.text
