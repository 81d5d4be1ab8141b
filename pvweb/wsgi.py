"""The WSGI application."""

import os
from collections.abc import Iterator
from contextlib import closing, suppress
from tempfile import SpooledTemporaryFile
from typing import Any

from django.conf import settings
from django.core.wsgi import get_wsgi_application
from django.urls import reverse

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "pvweb.settings")
_django = get_wsgi_application()
reverse("healthz")  # imports every view now, so that the first visitor does not wait for it

_BLOCK = 2**16


def _blocks(stream: Any, limit: int) -> Iterator[bytes]:
    while limit > 0 and (block := stream.read(_BLOCK)):
        limit -= len(block)
        yield block


def application(environ: dict[str, Any], start_response: Any) -> Iterator[bytes]:
    stream = environ["wsgi.input"]
    with SpooledTemporaryFile(_BLOCK) as body:
        # Django takes a body of undeclared length for an empty one.
        if environ.get("HTTP_TRANSFER_ENCODING", "").lower() == "chunked":
            for block in _blocks(stream, settings.MAX_UPLOAD_BYTES + settings.FORM_OVERHEAD_BYTES + 1):
                body.write(block)
            environ |= {"wsgi.input": body, "CONTENT_LENGTH": str(body.tell())}
            body.seek(0)
        with closing(_django(environ, start_response)) as response:
            yield from response
    # A client that is cut off while it sends shows a broken connection instead of our refusal.
    if environ.get("wsgi.input_terminated"):
        with suppress(OSError):
            for _block in _blocks(stream, 10 * settings.MAX_UPLOAD_BYTES):
                pass
