import secrets

from django.contrib.auth import models as auth
from django.db import models


class UserManager(auth.UserManager["User"]):
    def create_guest(self) -> "User":
        return self.create_user(f"guest-{secrets.token_hex(12)}", is_guest=True)


class User(auth.AbstractUser):
    """A guest is a user with no password, known only by a session, so everything stored has one owner."""

    is_guest = models.BooleanField(default=False, editable=False)

    objects = UserManager()  # type: ignore[misc]
