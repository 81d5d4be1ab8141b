"""A guest's work follows them into whichever account they sign in to, through whichever login page."""

from collections.abc import Iterator
from typing import Any

from django.apps import apps
from django.db import IntegrityError, transaction
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse

from pvweb.accounts.models import User
from pvweb.middleware import Handler

# The session is a guest's only key to their projects. Browsers keep no cookie longer than this.
GUEST_SESSION_S = 400 * 24 * 3600


def remember_guest(get_response: Handler) -> Handler:
    """`login()` wipes the old user from the request and the session before it tells anyone."""

    def middleware(request: HttpRequest) -> HttpResponse:
        if request.method == "POST" and getattr(request.user, "is_guest", False):
            request.guest_id = request.user.pk  # type: ignore[attr-defined]
        return get_response(request)

    return middleware


def on_login(request: HttpRequest, user: User, **kwargs: Any) -> None:
    if user.is_guest:
        request.session.set_expiry(GUEST_SESSION_S)
    elif guest := User.objects.filter(pk=getattr(request, "guest_id", 0), is_guest=True).first():
        hand_over(guest, user)


@transaction.atomic
def hand_over(guest: User, heir: User) -> None:
    moved = [
        _move(rows.filter(pk=pk), heir) for rows in _owned(guest) for pk in rows.values_list("pk", flat=True)
    ]
    # Deleting the guest would take with it a row that could not move, and whatever rests on that row.
    if all(moved):
        guest.delete()


def _owned(user: User) -> Iterator[QuerySet[Any]]:
    for model in apps.get_models():
        if any(field.name == "owner" and field.related_model is User for field in model._meta.fields):
            yield model._base_manager.filter(owner=user)


def _move(row: QuerySet[Any], heir: User) -> bool:
    """False where the heir already has a row that must be unique."""
    try:
        with transaction.atomic():
            row.update(owner=heir)
    except IntegrityError:
        return False
    return True
