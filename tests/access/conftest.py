"""An owner with one of everything. Whatever of theirs holds text holds SECRET."""

import pytest
from django.contrib.auth.models import Group
from django.contrib.auth.tokens import default_token_generator
from django.contrib.contenttypes.models import ContentType
from django.utils.http import urlsafe_base64_encode

from catalog.models import PendingUpload
from pvweb.accounts.models import Token, User
from sizing.models import Project, Run
from sizing.models.sharing import ClientLink
from tests.access.routes import SECRET
from tests.meter_files import upload
from tests.production_files import totals
from tests.project_files import version_1


@pytest.fixture
def ids(api, owner, work):
    def post(route, body=None, **options):
        response = api.post(f"/api/v1/{route}", body, **options)
        assert response.status_code < 300, response.content
        return response.json().get("id")

    file = version_1() | {"weather_file_name": SECRET, "client": {"name": SECRET}}
    file["project"] |= {"name": SECRET, "place": SECRET}
    for entry in (file["panel"], file["inverters"][0]["datasheet"], file["economics"]["battery"]):
        entry["model"] = SECRET
    project = Project.objects.get(pk=post("project-imports/", file))
    site = {"latitude": 52.23, "longitude": 21.012, "weather": project.weather_id, "panel": project.panel_id}
    cabin = post("projects/", site | {"kind": "off_grid", "name": SECRET})
    log = upload(totals("2023-01", [100] * 12, "MS"), f"{SECRET}.csv")
    post(f"projects/{project.pk}/production/", {"file": log}, format="multipart")
    api.patch("/api/v1/company/", {"name": SECRET})
    Token.objects.issue(owner, SECRET)
    User.objects.filter(pk=owner.pk).update(email=f"{SECRET}@example.org")
    found = {
        "run": post(f"projects/{project.pk}/calculate/"),
        "money": post(f"projects/{project.pk}/money/"),
        "cabin_run": post(f"projects/{cabin}/off-grid/calculate/"),
        "sweep": post(
            "sweeps/", {"weather": project.weather_id, "arrays": [{"kwp": 5, "tilt": 35, "azimuth": 180}]}
        ),
        "design": post("designs/", {"project": project.pk}),
    }
    work()
    post(f"projects/{project.pk}/link/")
    link = project.client_links.get()
    of_another_user = default_token_generator.make_token(User(pk=0))
    return found | {
        "project": project.pk,
        "cabin": cabin,
        "weather": project.weather_id,
        "meter_file": project.meter_file_id,
        "panel": project.panel_id,
        "inverter": project.inverters.get().inverter_id,
        "battery": api.get(f"/api/v1/projects/{project.pk}/economics/").json()["battery"],
        "upload": project.production_files.get().pk,
        "pvgis": Run.objects.create(
            owner=owner, project=project, kind="pvgis", inputs={}, status="failed"
        ).pk,
        "held": PendingUpload.objects.hold(owner, SECRET, f"model;p_mp_w\n{SECRET};1".encode(), False).pk,
        "user": owner.pk,
        "token": owner.tokens.first().pk,
        "group": Group.objects.create(name=SECRET).pk,
        "link": link.token,
        "link_row": f"{ContentType.objects.get_for_model(ClientLink).pk}/{link.pk}",
        "forged_reset": f"{urlsafe_base64_encode(str(owner.pk).encode())}/{of_another_user}",
    }
