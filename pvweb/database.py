"""What PostgreSQL needs beyond Django's defaults."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from django.conf import settings
from django.db import DataError, OperationalError, connection
from django.http import HttpRequest, HttpResponse
from django.utils.deprecation import MiddlewareMixin

from pvweb.datadir import locked
from pvweb.views import bad_request

_SETUP_LOCK = int.from_bytes(b"pvweb")


def _read_again(execute: Callable[..., Any], sql: Any, params: Any, many: bool, context: Any) -> Any:
    """A read outside a transaction is safe to repeat when the server drops the connection under it."""
    database = context["connection"]
    try:
        return execute(sql, params, many, context)
    except OperationalError:
        if not (database.connection.broken and database.autocommit and str(sql).startswith("SELECT")):
            raise
    database.close()
    context["cursor"].cursor = database.cursor().cursor
    return execute(sql, params, many, context)


def on_connect(connection: Any, **kwargs: Any) -> None:
    if connection.vendor == "postgresql" and _read_again not in connection.execute_wrappers:
        connection.execute_wrappers.insert(0, _read_again)


class NulMiddleware(MiddlewareMixin):
    """PostgreSQL has no NUL in text. Forms refuse one, but the admin's filters, for example, pass it on."""

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        is_nul = isinstance(error, DataError) and ("0x00" in str(error) or r"\u0000" in str(error))
        return bad_request(request, error) if is_nul else None


@contextmanager
def setup_lock() -> Iterator[None]:
    """Machines that share a PostgreSQL share no disk, so there the lock is the server's."""
    if connection.vendor != "postgresql":
        with locked(settings.DATA_DIR / "setup.lock"):
            yield
        return
    holder = connection.copy()
    try:
        holder.cursor().execute("SELECT pg_advisory_lock(%s)", [_SETUP_LOCK])
        yield
    finally:
        holder.close()
