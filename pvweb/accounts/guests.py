"""A guest's work follows them into whichever account they sign in to, through whichever login page."""

from typing import Any

from django.apps import apps
from django.db import transaction
from django.http import HttpRequest

from pvweb.accounts.models import User

# The session is a guest's only key to their projects. Browsers keep no cookie longer than this.
GUEST_SESSION_S = 400 * 24 * 3600


def on_login(request: HttpRequest, user: User, **kwargs: Any) -> None:
    if user.is_guest:
        request.session.set_expiry(GUEST_SESSION_S)
    elif guest := User.objects.filter(pk=getattr(request, "guest_id", 0), is_guest=True).first():
        hand_over(guest, user)


@transaction.atomic
def hand_over(guest: User, heir: User) -> None:
    for model in apps.get_models():
        if any(field.name == "owner" and field.related_model is User for field in model._meta.fields):
            model._base_manager.filter(owner=guest).update(owner=heir)
    guest.delete()
