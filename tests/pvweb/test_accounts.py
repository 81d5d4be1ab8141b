import pytest
from django.urls import reverse

from pvweb.accounts.models import User
from sizing.models import Project, Run, WeatherYear

PASSWORD = "south-facing 35"


def project_of(user):
    weather = WeatherYear.objects.create(
        owner=user, source="built-in", latitude=52, longitude=17, monthly_ghi_kwh_m2=[], notes=[], data={}
    )
    return Project.objects.create(owner=user, latitude=52, longitude=17, weather=weather)


@pytest.fixture
def guest(db, client):
    guest = User.objects.create_guest()
    client.force_login(guest)
    Run.objects.submit(owner=guest, kind="sweep", inputs={}, project=project_of(guest))
    return guest


def owners():
    return {model.objects.get().owner.username for model in (Project, Run, WeatherYear)}


def sign_up(client, name, query=""):
    return client.post(
        reverse("signup") + query, {"username": name, "password1": PASSWORD, "password2": PASSWORD}
    )


def test_a_guest_keeps_their_session_for_over_a_year(client, guest):
    assert client.session.get_expiry_age() > 365 * 24 * 3600


def test_signing_up_keeps_a_guests_work(client, guest):
    assert "guest-" not in client.get(reverse("signup")).text
    response = sign_up(client, "ola")
    assert response.url == reverse("project-list")
    assert owners() == {"ola"}
    assert not User.objects.get().is_guest
    assert "Sign out" in client.get(reverse("login")).text
    assert client.login(username="ola", password=PASSWORD)


def test_a_taken_name_is_refused_and_changes_nothing(client, guest, owner):
    response = sign_up(client, "OWNER")
    assert "already exists" in response.text and 'value="OWNER"' in response.text
    assert User.objects.get(pk=guest.pk).is_guest


def test_sign_up_never_changes_an_existing_account(client, owner):
    client.force_login(owner)
    sign_up(client, "other")
    assert User.objects.get().username == "owner"


@pytest.mark.parametrize(("target", "reached"), [("/catalog/", "/catalog/"), ("//example.org/", None)])
def test_sign_up_returns_only_to_this_site(client, db, target, reached):
    assert sign_up(client, "ola", f"?next={target}").url == (reached or reverse("project-list"))


@pytest.mark.parametrize("page", ["login", "admin:login"])
def test_signing_in_brings_a_guests_work_along(client, guest, page):
    User.objects.create_superuser("ola", password=PASSWORD)
    client.post(reverse(page), {"username": "ola", "password": "wrong"})
    assert owners() == {guest.username}
    client.post(reverse(page), {"username": "ola", "password": PASSWORD})
    assert owners() == {"ola"}
    assert not User.objects.filter(is_guest=True).exists()


def test_changing_accounts_moves_nothing(client, owner, outsider):
    project_of(owner)
    client.force_login(owner)
    response = client.post(reverse("login"), {"username": "outsider", "password": "outsider's password"})
    assert response.status_code == 302
    assert Project.objects.get().owner == owner
