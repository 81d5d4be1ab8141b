import os
import shutil
from pathlib import Path

import pytest
from django.core.cache import cache
from hypothesis import settings
from rest_framework.test import APIClient

from pvweb.accounts.models import Token, User
from sizing.models import Run
from tests.server import Site
from tests.services import absent_programs

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=50, database=None)
settings.load_profile("seeded")

BROWSERS = ("chromium", "chromium-browser", "google-chrome")


def pytest_addoption(parser):
    parser.addoption("--no-skips", action="store_true", help="count a skipped test as a failure")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """`-m database` picks the tests whose outcome may depend on DATABASE_URL."""
    for item in items:
        if {"db", "transactional_db"} & set(item.fixturenames) or item.get_closest_marker("django_db"):
            item.add_marker("database")


def _refuse_skip(config, report):
    if report.skipped and config.getoption("--no-skips"):
        report.outcome = "failed"
    return report


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    return _refuse_skip(item.config, (yield))


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report(collector):
    return _refuse_skip(collector.config, (yield))


@pytest.fixture(scope="session")
def samples():
    """The folder of other people's real files, which is no part of this repository."""
    folder = Path(os.environ.get("PVWEB_SAMPLES", Path(__file__).parents[2] / "shared" / "samples"))
    if not folder.is_dir():
        pytest.skip("real sample files are absent: point PVWEB_SAMPLES at them")
    return folder


@pytest.fixture
def owner(db):
    return User.objects.create_user("owner", password="owner's password")


@pytest.fixture
def outsider(db):
    return User.objects.create_user("outsider", password="outsider's password")


@pytest.fixture
def api_for(db):
    """`api_for(user)` is an API client with a real token. It posts JSON unless told `format="multipart"`."""
    cache.clear()
    return lambda user: APIClient(HTTP_AUTHORIZATION=f"Token {Token.objects.issue(user)}")


@pytest.fixture
def api(api_for, owner):
    return api_for(owner)


@pytest.fixture
def work(db):
    """`work()` does the queued runs here and now, oldest first, and those that they queue."""
    from sizing.tasks import calculate

    def work():
        while run := Run.objects.filter(status=Run.Status.QUEUED).last():
            calculate(str(run.pk))

    return work


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    """A running `pvweb serve`. Its database is its own, not the one that the `db` fixture gives."""
    with Site(tmp_path_factory.mktemp("site")) as site:
        yield site


@pytest.fixture(scope="session")
def servers():
    """For tests that start a Redis and a PostgreSQL of their own."""
    if absent := absent_programs():
        pytest.skip(f"not installed: {absent}")


@pytest.fixture(scope="module")
def browser():
    path = next(filter(None, map(shutil.which, BROWSERS)), None)
    if not path:
        pytest.skip("Chromium is not on PATH")
    from playwright.sync_api import sync_playwright

    with pytest.MonkeyPatch.context() as patch, sync_playwright() as playwright:
        # Playwright keeps an event loop running in this thread, which Django takes for async code.
        patch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "1")
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture
def page(browser, site):
    """A new visitor's tab on `site`. A script error or a breach of the content policy fails the test."""
    faults = []
    with browser.new_context(base_url=site.url) as context:
        page = context.new_page()
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("console", lambda note: "Content Security Policy" in note.text and faults.append(note.text))
        yield page
    assert not faults
