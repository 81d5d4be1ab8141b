"""What holds for the site as a whole."""

import gzip
from io import StringIO

import pytest
from django.core.management import call_command
from django.db import OperationalError
from django.http import HttpResponse
from django.templatetags.static import static
from django.test import Client
from django.utils import translation

from pvcommon.messages import Text
from pvweb import views
from pvweb.middleware import TextGZipMiddleware

pytestmark = pytest.mark.django_db


def test_no_migration_is_pending():
    output = StringIO()
    call_command("makemigrations", "--dry-run", "--no-input", stdout=output)
    assert "No changes detected" in output.getvalue()


def test_djangos_checks_pass():
    output = StringIO()
    call_command("check", "--fail-level", "WARNING", stdout=output)
    assert "no issues" in output.getvalue()


def test_the_openapi_schema_is_valid_and_has_no_warnings():
    output = StringIO()
    call_command("spectacular", "--validate", "--fail-on-warn", stdout=output)
    assert "/api/v1/sweeps/" in output.getvalue()


def test_the_api_docs_draw_under_the_content_policy(page):
    page.goto("/api/v1/docs/")
    page.get_by_text("/api/v1/panels/", exact=True).first.wait_for()
    assert page.get_by_role("button", name="Authorize").first.is_visible()


def test_health_follows_the_database(client, monkeypatch):
    def refuse():
        raise OperationalError

    assert client.get("/healthz").status_code == 200
    with monkeypatch.context() as patch:
        patch.setattr(views.connection, "cursor", refuse)
        assert client.get("/healthz").status_code == 503


def test_texts_follow_djangos_language():
    with translation.override("pl"):
        assert str(Text("This field is required.")) == "To pole jest wymagane."
        assert str(Text("{v:.1f} V", v=473.1)) == "473,1 V"


def test_error_pages_are_our_own(client, rf):
    too_long = {"CONTENT_LENGTH": str(51 * 2**20)}
    answers = {
        400: client.get("/", headers={"host": "elsewhere.example"}),
        403: Client(enforce_csrf_checks=True).post("/accounts/login/"),
        404: client.get("/nothing/"),
        413: client.post("/accounts/login/", {"file": "x"}, **too_long),
        500: views.server_error(rf.get("/")),
    }
    for status, answer in answers.items():
        assert answer.status_code == status
        assert answer.text.count("<h1") == 1 and "Your projects" in answer.text


def test_a_static_file_is_compressed_and_kept(client, settings):
    address = static("css/base.css")
    plain, packed = client.get(address), client.get(address, headers={"accept-encoding": "gzip"})
    original = (settings.ASSETS_DIR / "static/css/base.css").read_bytes()
    assert plain.getvalue() == gzip.decompress(packed.getvalue()) == original
    assert "immutable" in packed["Cache-Control"]


def test_a_changed_file_gets_a_new_address(settings, tmp_path):
    settings.STATICFILES_DIRS = [tmp_path]
    (tmp_path / "a.js").write_text("1")
    before = static("a.js")
    (tmp_path / "a.js").write_text("22")
    assert static("a.js") != before


def test_only_plotlys_script_is_served(client):
    assert client.get(static("plotly/plotly.min.js")).status_code == 200
    assert client.get("/static/plotly/widgetbundle.js").status_code == 404


@pytest.mark.parametrize(
    ("kind", "encoding"),
    [("text/html", "gzip"), ("application/json", "gzip"), ("application/pdf", None), ("image/png", None)],
)
def test_only_text_is_compressed(rf, kind, encoding):
    middleware = TextGZipMiddleware(lambda request: HttpResponse("a" * 1000, content_type=kind))
    assert middleware(rf.get("/", headers={"accept-encoding": "gzip"})).get("Content-Encoding") == encoding
