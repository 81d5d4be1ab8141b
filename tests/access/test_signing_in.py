"""Throttling, passwords, tokens and the closed site."""

import re
import threading
from datetime import timedelta

import pytest
from django.test import Client
from django.utils import timezone
from rest_framework.test import APIClient

from pvweb.accounts.allowances import Tally, address_of
from pvweb.accounts.models import Token, User
from sizing.models import Project
from tests.access import routes
from tests.cases import designed_project

RIGHT, NEW = "owner's password", "south-facing 35"
NEW_TWICE = {"new_password1": NEW, "new_password2": NEW}


def sign_in(password, name="owner", page="/accounts/login/", address="192.0.2.1", **more):
    return Client(REMOTE_ADDR=address, **more).post(page, {"username": name, "password": password})


@pytest.mark.parametrize("page", ["/accounts/login/", "/admin/login/"])
@pytest.mark.parametrize("name", ["owner", "nobody"])
def test_the_eleventh_guess_waits_a_quarter_of_an_hour(owner, page, name):
    assert {
        sign_in("wrong", name, page, HTTP_X_FORWARDED_FOR=f"198.51.100.{n}").status_code for n in range(10)
    } == {200}
    refused = sign_in(RIGHT, name.upper())
    assert refused.status_code == 429 and "15 minutes" in refused.text
    assert 880 < int(refused["Retry-After"]) <= 900
    assert sign_in(RIGHT, address="192.0.2.2").status_code == 302
    Tally.objects.update(ends_at=timezone.now() - timedelta(seconds=1))
    assert sign_in(RIGHT).status_code == 302


def test_right_passwords_are_not_counted_and_clear_nothing(owner):
    assert [sign_in(word).status_code for word in ["wrong", RIGHT, RIGHT] * 10] == [200, 302, 302] * 9 + [
        200,
        429,
        429,
    ]


def test_spreading_guesses_over_names_or_addresses_does_not_help(owner):
    assert [sign_in("wrong", f"name{n}").status_code for n in range(51)][-2:] == [200, 429]
    assert [sign_in("wrong", address=f"198.51.100.{n}").status_code for n in range(101)][-2:] == [200, 429]


@pytest.mark.parametrize(
    ("proxies", "https", "forwarded", "address"),
    [
        (None, False, "203.0.113.9", "192.0.2.1"),
        (None, True, "forged, 203.0.113.9", "203.0.113.9"),
        (0, True, "203.0.113.9", "192.0.2.1"),
        (2, False, "forged, 203.0.113.9:5120, 192.0.2.7", "203.0.113.9"),
        (1, False, "", "192.0.2.1"),
        (3, False, "203.0.113.9", "192.0.2.1"),
        (1, False, "[2001:db8::7]:443", "2001:db8::/64"),
        (1, False, "::ffff:203.0.113.9", "203.0.113.9"),
    ],
)
def test_only_our_own_proxies_are_believed(rf, settings, proxies, https, forwarded, address):
    settings.PROXIES, settings.SECURE_PROXY_SSL_HEADER = proxies, ("HTTP_X", "https") if https else None
    assert address_of(rf.get("/", REMOTE_ADDR="192.0.2.1", HTTP_X_FORWARDED_FOR=forwarded)) == address


@pytest.fixture
def ask_for_link(owner, settings):
    settings.SENDS_MAIL = True
    User.objects.update(email="ola@example.org")

    def ask(email="OLA@example.org"):
        response = Client().post("/accounts/reset/", {"email": email}, follow=True)
        for thread in threading.enumerate():
            if thread.name == "mail":
                thread.join()
        return response

    return ask


def test_a_link_sets_a_password_once_even_while_locked_out(ask_for_link, mailoutbox, client, owner):
    elsewhere = Client()
    elsewhere.force_login(owner)
    assert [sign_in("wrong", address="127.0.0.1").status_code for _ in range(11)][-1] == 429
    ask_for_link()
    (letter,) = mailoutbox
    link = re.search(r"http://testserver(\S+)", letter.body)[1]
    assert letter.to == ["ola@example.org"]
    assert "Sign out" in client.post(client.get(link).url, NEW_TWICE, follow=True).text
    assert sign_in(NEW).status_code == 302
    assert elsewhere.get("/accounts/").status_code == 302
    assert "used already" in Client().get(link, follow=True).text


def test_asking_tells_nobody_who_has_an_account_and_floods_no_mailbox(ask_for_link, mailoutbox):
    answers = [ask_for_link(email) for email in ["ola@example.org", "nobody@example.org"] * 5]
    assert len({re.sub(r'value="\w{64}"', "", answer.text) for answer in answers}) == 1
    assert "on its way" in answers[0].text and len(mailoutbox) == 3
    assert ask_for_link().status_code == 429


def test_without_mail_the_page_says_so(client, db, mailoutbox):
    for answer in (
        client.get("/accounts/reset/"),
        client.post("/accounts/reset/", {"email": "a@example.org"}),
    ):
        assert "not set up to send email" in answer.text and 'name="email"' not in answer.text


def test_sign_up_takes_an_address_that_another_account_has(ask_for_link, client):
    form = {"username": "ola", "email": "ola@example.org", "password1": NEW, "password2": NEW}
    assert client.post("/accounts/signup/", form).status_code == 302
    assert User.objects.get(username="ola").email == "ola@example.org"


@pytest.mark.parametrize(
    ("page", "change"), [("password", NEW_TWICE), ("email", {"email": "new@example.org"})]
)
def test_a_change_needs_the_password_and_counts_as_a_guess(client, owner, page, change):
    def send(password):
        return client.post(f"/accounts/{page}/", change | {"old_password": password}).status_code

    client.force_login(owner)
    assert send(RIGHT) == 302
    changed = User.objects.get()
    assert changed.check_password(NEW) if page == "password" else changed.email == "new@example.org"
    assert [send("wrong") for _ in range(11)] == [200] * 10 + [429]


def test_a_token_is_shown_once_and_works_until_revoked(client, owner):
    client.force_login(owner)
    made = client.post("/accounts/", {"name": "<b>CRM"})
    key = re.search(r"[0-9a-f]{48}", made.text)[0]
    api, later = APIClient(HTTP_AUTHORIZATION=f"Token {key}"), client.get("/accounts/").text
    assert "no-store" in made["Cache-Control"] and "&lt;b&gt;CRM" in later
    assert key not in f"{later} {list(Token.objects.values())} {dict(client.session)}"
    assert api.get("/api/v1/projects/").status_code == 200
    client.post(f"/accounts/tokens/{Token.objects.get().pk}/revoke/")
    assert api.get("/api/v1/projects/").status_code == 401


def test_tokens_are_for_accounts_and_twenty_at_most(client, owner):
    client.force_login(User.objects.create_guest())
    assert client.post("/accounts/", {"name": "a"}).status_code == 302
    client.force_login(owner)
    assert "20 tokens at most" in [client.post("/accounts/", {"name": "a"}) for _ in range(21)][-1].text
    assert Token.objects.count() == 20


def test_a_closed_site_makes_no_accounts_and_no_guests(client, api, owner, settings):
    link = api.post(f"/api/v1/projects/{designed_project(api).pk}/link/").json()["url"]
    settings.SIGNUP = False
    pages = [
        url
        for url in routes.GENERAL
        if not url.startswith(("/accounts", "/api", "/admin", "/language", "/healthz"))
    ]
    for page in pages:
        assert {send(page).url.partition("?")[0] for send in (client.get, client.post)} == {
            "/accounts/login/"
        }
    assert (
        client.post("/accounts/signup/", {"username": "a", "password1": NEW, "password2": NEW}).status_code
        == 403
    )
    assert User.objects.count() == 1 and "/signup/" not in client.get("/accounts/login/").text
    assert (
        {client.get(url).status_code for url in (link, "/healthz")}
        == {api.get("/api/v1/projects/").status_code}
        == {200}
    )


def test_a_guest_from_before_the_closing_keeps_their_work_by_signing_in(client, owner, settings):
    page = client.post("/projects/new/").url
    settings.SIGNUP = False
    client.post(client.get(page).url, {"username": "owner", "password": RIGHT})
    assert Project.objects.get().owner == owner
    assert client.get(page, follow=True).status_code == 200
