from datetime import timedelta

import pytest
from django.contrib.sessions.models import Session
from django.core.management import call_command
from django.test import Client
from django.utils import timezone

from catalog.models.upload import PendingUpload
from pvweb.accounts.models import User
from pvweb.cleanup import clean_up
from sizing.models import Project, Run, WeatherYear
from sizing.models.sharing import ClientLink
from tests.cases import designed_project

LONG_AGO = timezone.now() - timedelta(days=500)


@pytest.fixture
def guest(owner, api):
    """An old guest with a calculated project, their own catalog entries and a live session."""
    designed_project(api).calculate()
    owner.tokens.all().delete()
    User.objects.update(is_guest=True, date_joined=LONG_AGO)
    Project.objects.update(updated_at=LONG_AGO)
    owner.refresh_from_db()
    Client().force_login(owner)
    return owner


def expire_sessions():
    Session.objects.update(expire_date=LONG_AGO)


def test_a_guest_goes_only_once_their_session_has(guest, capsys):
    assert set(clean_up().values()) == {0}
    expire_sessions()
    call_command("cleanup")
    assert "abandoned guests: 1\nRemoved expired sessions: 1" in capsys.readouterr().out
    assert not any(model.objects.exists() for model in (User, Project, Run, WeatherYear, Session))


@pytest.mark.parametrize(
    "reason",
    [
        lambda: User.objects.update(is_guest=False),
        lambda: User.objects.update(date_joined=timezone.now()),
        lambda: Project.objects.update(updated_at=timezone.now()),
        lambda: ClientLink.objects.create(project=Project.objects.get()),
    ],
    ids=["an account", "a new guest", "recent work", "a client's link"],
)
def test_what_is_kept_without_a_session(guest, reason):
    expire_sessions()
    reason()
    clean_up()
    assert Project.objects.exists() and Run.objects.exists()


def test_a_wrong_secret_key_removes_nobody(guest, settings):
    settings.SECRET_KEY = "another"
    assert clean_up()["abandoned guests"] == 0


def test_only_old_uploads_go(owner):
    old, new = (PendingUpload.objects.hold(owner, name, b"x", False) for name in ("old", "new"))
    PendingUpload.objects.filter(pk=old.pk).update(created_at=LONG_AGO)
    assert clean_up()["unconfirmed uploads"] == 1
    assert PendingUpload.objects.get() == new
