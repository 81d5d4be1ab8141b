import pytest

from sizing.models import Project
from tests.cases import stored_panel
from tests.project_files import version_1


@pytest.fixture
def full(api):
    """A project with something in every section."""
    response = api.post("/api/v1/project-imports/", version_1())
    assert response.status_code == 201, response.json()
    return Project.objects.get(pk=response.json()["id"])


@pytest.fixture
def cabin(api):
    face = {"width_m": 6, "length_m": 4}
    panel = stored_panel(length_mm=1640, width_mm=992)
    body = {"kind": "off_grid", "latitude": 52.23, "longitude": 21.012, "panel": panel.pk, "faces": [face]}
    return Project.objects.get(pk=api.post("/api/v1/projects/", body).json()["id"])
