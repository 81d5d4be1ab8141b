"""Removing what nobody can reach any more."""

import logging
import threading
import time
from datetime import timedelta

from django.contrib.auth import SESSION_KEY
from django.contrib.sessions.backends.db import SessionStore
from django.contrib.sessions.models import Session
from django.core import signing
from django.db import connection
from django.utils import timezone

from catalog.models.upload import KEPT_FOR, PendingUpload
from pvweb.accounts.models import User
from sizing.models import Project
from sizing.models.sharing import ClientLink

logger = logging.getLogger(__name__)

GUEST_GRACE = timedelta(days=30)
EVERY_S = 6 * 3600


def clean_up() -> dict[str, int]:
    """How many of each thing were removed."""
    now = timezone.now()
    return {
        "abandoned guests": _remove_guests(),
        "expired sessions": Session.objects.filter(expire_date__lt=now).delete()[0],
        "unconfirmed uploads": PendingUpload.objects.filter(created_at__lt=now - KEPT_FOR).delete()[0],
    }


def _signed_in() -> set[str]:
    store = SessionStore()
    live = Session.objects.filter(expire_date__gte=timezone.now()).values_list("session_data", flat=True)
    # Django's own decoding takes a session under another secret key for an empty one.
    return {signing.loads(data, salt=store.key_salt).get(SESSION_KEY) for data in live.iterator()}


def _remove_guests() -> int:
    try:
        signed_in = _signed_in()
    except signing.BadSignature:
        logger.warning("Some sessions were made with another secret key, so no guest is removed.")
        return 0
    cutoff = timezone.now() - GUEST_GRACE
    quiet = (
        User.objects.filter(is_guest=True, date_joined__lt=cutoff, tokens=None)
        .exclude(pk__in=Project.objects.filter(updated_at__gte=cutoff).values("owner"))
        .exclude(pk__in=ClientLink.objects.values("project__owner"))
    )
    abandoned = [pk for pk in quiet.values_list("pk", flat=True) if str(pk) not in signed_in]
    return sum(bool(quiet.filter(pk=pk).delete()[0]) for pk in abandoned)


def _repeat() -> None:
    while True:
        time.sleep(EVERY_S)
        try:
            logger.info("Removed %s", clean_up())
        except Exception:
            logger.exception("Could not clean up")
        finally:
            connection.close()


def start() -> None:
    threading.Thread(target=_repeat, name="clean-up", daemon=True).start()
