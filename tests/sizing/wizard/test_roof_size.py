import pytest

from sizing.models import Project, RoofFace
from tests.cases import designed_project, stored_panel
from tests.pages import fields_of, submit

CHIMNEY = {"left_m": 0, "bottom_m": 0, "width_m": 1, "length_m": 1}
FACE = {"width_m": 5.68, "length_m": 4.62, "orientation": "portrait"}  # 5 x 2 panels of 1 x 2 m


def typed(face, *obstacles):
    rows = {f"obstacle_{n}_{name}": v for n, box in enumerate(obstacles) for name, v in box.items()}
    return {f"faces-0-{name}": value for name, value in (face | rows).items()}


def sized_panel():
    return stored_panel(model="Sized", width_mm=1000, length_mm=2000)


def test_measurements_are_kept_and_an_emptied_obstacle_goes(client, at_step):
    page = submit(client, at_step(3), typed(FACE | {"width_m": "5,68"}, CHIMNEY) | {"action": "stay"})
    assert (RoofFace.objects.get().width_m, RoofFace.objects.get().obstacles) == (5.68, [CHIMNEY])
    assert fields_of(page)["faces-0-obstacle_0_width_m"] == "1"
    submit(client, page, typed({}, dict.fromkeys(CHIMNEY, "")))
    assert RoofFace.objects.get().obstacles == []


@pytest.mark.parametrize(
    ("face", "obstacle", "reason"),
    [
        (FACE, CHIMNEY | {"left_m": 5}, "Obstacle 1 reaches outside the face"),
        (FACE, CHIMNEY | {"bottom_m": 4}, "Obstacle 1 reaches outside the face"),
        ({}, CHIMNEY, "Give both"),
        ({"width_m": 5}, CHIMNEY, "Give both"),
        (FACE | {"margin_m": 3}, CHIMNEY, "leaves nothing"),
        (FACE | {"width_m": 5680}, CHIMNEY, "50"),
    ],
)
def test_the_wizard_and_the_api_refuse_alike(client, at_step, api, face, obstacle, reason):
    page = submit(client, at_step(3), typed(face, obstacle))
    assert reason in str(page.context["step"].faces.errors)
    body = {"latitude": 52, "longitude": 21, "faces": [face | {"obstacles": [obstacle]}]}
    response = api.post("/api/v1/projects/", body)
    assert (response.status_code, reason in response.text) == (400, True)


def test_half_an_obstacle_is_refused(client, at_step, api):
    assert "all four figures" in submit(client, at_step(3), typed(FACE, {"left_m": 1})).text
    body = {"faces": [FACE | {"obstacles": [{"left_m": 1}]}]}
    assert api.patch(f"/api/v1/projects/{designed_project(api).pk}/", body).status_code == 400


def test_the_room_caps_the_suggestion_and_the_count(client, at_step):
    panel = sized_panel()
    page = submit(client, at_step(3), typed(FACE, CHIMNEY))
    page = submit(client, page, {"panel": panel.pk, "action": "suggest"})
    assert (fields_of(page)["count_1"], "the roof has room for 9" in page.text) == ("9", True)
    assert "Only 9 panels of this size fit" in submit(client, page, {"count_1": "10"}).text
    assert Project.objects.get().panel_counts == (9,)


def test_a_panel_of_unknown_size_is_not_capped_and_says_so(client, at_step):
    panel = stored_panel()
    page = submit(client, at_step(3), typed(FACE))
    page = submit(client, page, {"panel": panel.pk, "count_1": "40", "action": "stay"})
    assert "fit on the roof is unchecked" in page.text
    assert Project.objects.get().panel_counts == (40,)


def test_a_roof_that_shrinks_outdates_the_result_and_then_warns(api, client, owner, work):
    project = designed_project(api, faces=[FACE], panel=str(sized_panel().pk))
    url = f"/api/v1/projects/{project.pk}/"

    def calculated():
        api.post(url + "calculate/")
        work()
        return api.get(url + "result/").json()["result"]

    result = calculated()
    assert (result["warnings"], len(result["roof"][0]["strings"][0]["panels"])) == ([], 7)
    (face,) = api.get(url).json()["faces"]
    assert api.patch(url, {"faces": [face | {"length_m": 3}]}).json()["panel_room"] == [5]
    stale = api.get(url + "result/").json()
    assert (stale["is_current"], stale["result"]["roof"]) == (False, result["roof"])
    assert "7 panels on face 1, which has room for 5" in calculated()["warnings"][0]
    client.force_login(owner)
    page = client.get(f"/projects/{project.pk}/result/").text
    assert "Does not fit the roof" in page
    assert ("which has room for 5" in page, "2 do not fit" in page, page.count(">1</text>")) == (
        True,
        True,
        5,
    )
