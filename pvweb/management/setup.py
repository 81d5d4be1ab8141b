"""Getting a database ready for use."""

import secrets
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from itertools import chain, count

from django.core.management import CommandError, call_command
from django.db import OperationalError, connection

from pvweb.accounts.models import User
from pvweb.database import setup_lock


@contextmanager
def migrated() -> Iterator[None]:
    """Bring the tables up to date, and keep other commands from setting up until the block ends."""
    with ExitStack() as stack:
        try:
            stack.enter_context(setup_lock())
            connection.ensure_connection()
        except OperationalError as error:
            raise CommandError(f"The database cannot be opened: {error}") from error
        call_command("migrate", interactive=False, verbosity=0)
        yield


def create_first_admin() -> tuple[str, str] | None:
    """The name and password of a new administrator, unless the site has one."""
    if User.objects.filter(is_superuser=True).exists():
        return None
    names = chain(["admin"], (f"admin{number}" for number in count(2)))
    name = next(name for name in names if not User.objects.filter(username__iexact=name).exists())
    password = secrets.token_hex(10)
    User.objects.create_superuser(name, password=password)
    return name, password
