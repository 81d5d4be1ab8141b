import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

PAN = """PVObject_=pvModule
  PVObject_Commercial=pvCommercial
    Manufacturer=Słońce
    Model=M 540
    Width=1.134
    Height=2.279
  End of PVObject pvCommercial
  NCelS=72
  NCelP=2
  PNom=540.0
  Isc=13.847
  Voc=49.50
  Imp=12.965
  Vmp=41.65
  muISC=6.9
  muVocSpec=-139.59
  VMaxIEC=1500
  VMaxUL=1000
End of PVObject pvModule
"""


@pytest.fixture
def owner(django_user_model):
    return django_user_model.objects.create_user("owner")


@pytest.fixture
def pan():
    return PAN


@pytest.fixture
def as_file():
    return lambda data: SimpleUploadedFile("upload", data.encode() if isinstance(data, str) else data)


@pytest.fixture
def send(api, as_file):
    """`send(data, expect=201, **fields)` imports through the API and gives the answer's body."""

    def send(data, expect=201, client=api, **fields):
        answer = client.post(
            "/api/v1/catalog-imports/", {"file": as_file(data), **fields}, format="multipart"
        )
        assert answer.status_code == expect, answer.content
        return answer.json()

    return send


@pytest.fixture
def check(api, panel_figures):
    """The string checks by code and MPPT. Panel M and a roomy inverter, unless ids are given."""
    roomy = {"ac_rated_w": 6000, "dc_max_v": 1000, "mppts": [{"i_max_a": 30, "i_sc_max_a": 40}]}

    def check(panel=None, inverter=None, strings=({"mppt": 1, "panels": 8, "parallel": 1},)):
        body = {"panel": panel or panel_figures, "inverter": inverter or roomy, "strings": strings}
        answer = api.post("/api/v1/string-checks/", body | {"temperatures": {"zone": "III"}})
        assert answer.status_code == 200, answer.content
        found = answer.json()
        return {(row["code"], row["mppt"]): row for row in found["checks"]} | {"verdict": found["verdict"]}

    return check
