import hashlib
import secrets
from typing import Any

from django.contrib.auth import login
from django.contrib.auth import models as auth
from django.db import models
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from pvweb.accounts.allowances import Allowance, address_of

NEW_GUESTS = Allowance("guests", 100, 60)


class UserManager(auth.UserManager["User"]):
    def create_guest(self) -> "User":
        return self.create_user(f"guest-{secrets.token_hex(12)}", is_guest=True)

    def admit(self, request: HttpRequest) -> None:
        """A visitor becomes a guest on first saving something, so that it has an owner."""
        if not request.user.is_authenticated:
            NEW_GUESTS.spend(address_of(request))
            login(request, self.create_guest())


class User(auth.AbstractUser):
    """A guest is a user with no password, known only by a session, so everything stored has one owner."""

    is_guest = models.BooleanField(default=False, editable=False)

    objects = UserManager()  # type: ignore[misc]


def has_account(user: Any) -> bool:
    return user.is_authenticated and not user.is_guest


def _digest(key: str) -> str:
    # Keys are long and random, so a fast unsalted hash is enough and can be looked up.
    return hashlib.sha256(key.encode()).hexdigest()


class TokenManager(models.Manager["Token"]):
    def issue(self, user: User, name: str = "") -> str:
        """Make a token and return its key, which is stored nowhere."""
        key = secrets.token_hex(24)
        self.create(user=user, name=name, digest=_digest(key), prefix=key[:6])
        return key

    def find(self, key: str) -> "Token | None":
        return self.select_related("user").filter(digest=_digest(key), user__is_active=True).first()


class Token(models.Model):
    user = models.ForeignKey(User, models.CASCADE, related_name="tokens", verbose_name=_("user"))
    name = models.CharField(_("name"), max_length=60, blank=True)
    digest = models.CharField(max_length=64, unique=True, editable=False)
    prefix = models.CharField(_("starts with"), max_length=6, editable=False)
    created_at = models.DateTimeField(_("created"), auto_now_add=True)

    objects = TokenManager()

    class Meta:
        ordering = ["-created_at"]
        verbose_name = _("API token")
        verbose_name_plural = _("API tokens")

    def __str__(self) -> str:
        return f"{self.prefix}…"
