"""Checking passwords, for every page that takes one, and what staff may do."""

from collections.abc import Callable
from typing import Any

from django.contrib.auth.backends import ModelBackend
from django.http import HttpRequest

from pvweb.accounts.allowances import Allowance, address_of

GUESSES = Allowance("guesses at a name from an address", 10, 15)
GUESSES_FROM_ADDRESS = Allowance("guesses from an address", 50, 15)
# Far above one address's share, so that one stranger cannot lock the owner out.
GUESSES_AT_NAME = Allowance("guesses at a name", 100, 15)


def guess(request: HttpRequest | None, name: str, check: Callable[[], Any]) -> Any:
    """Paid before the check and refunded if it is right, so parallel guesses cannot slip through."""
    address, name = address_of(request), name.casefold()
    costs = ((GUESSES, f"{address} {name}"), (GUESSES_FROM_ADDRESS, address), (GUESSES_AT_NAME, name))
    for allowance, who in costs:
        allowance.spend(who)
    found = check()
    for allowance, who in costs if found else ():
        allowance.refund(who)
    return found


class Backend(ModelBackend):
    """Staff keep the public catalog. Anything more in the admin needs its own permission."""

    def authenticate(
        self, request: HttpRequest | None, username: Any = None, password: Any = None, **kwargs: Any
    ) -> Any:
        check = super().authenticate
        return guess(request, username or "", lambda: check(request, username, password, **kwargs))

    def has_perm(self, user_obj: Any, perm: str, obj: Any = None) -> bool:
        return _keeps(user_obj, perm.partition(".")[0]) or super().has_perm(user_obj, perm, obj)

    def has_module_perms(self, user_obj: Any, app_label: str) -> bool:
        return _keeps(user_obj, app_label) or super().has_module_perms(user_obj, app_label)


def _keeps(user: Any, app_label: str) -> bool:
    return app_label == "catalog" and user.is_active and user.is_staff
