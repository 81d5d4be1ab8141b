"""Static files, served from where they are installed: no step to collect them, yet compressed and cached."""

import gzip
import zlib
from collections.abc import Iterator
from functools import lru_cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from django.contrib.staticfiles import finders
from django.contrib.staticfiles.storage import StaticFilesStorage
from django.core.files.storage import FileSystemStorage
from django.http import HttpRequest
from django.utils.cache import patch_vary_headers
from whitenoise.middleware import WhiteNoiseMiddleware

from pvweb.middleware import is_text


class PlotlyFinder(finders.BaseFinder):
    """Finds plotly.js in the plotly package, and none of the data sets that lie beside it."""

    prefix, name = "plotly", "plotly.min.js"

    def __init__(self) -> None:
        package = find_spec("plotly")
        assert package and package.origin
        self.storage = FileSystemStorage(Path(package.origin).parent / "package_data")
        self.storage.prefix = self.prefix  # type: ignore[attr-defined]

    def check(self, **kwargs: Any) -> list[Any]:
        return []

    def find(self, path: str, find_all: bool = False, **kwargs: Any) -> Any:
        if path != f"{self.prefix}/{self.name}":
            return []
        found = self.storage.path(self.name)
        return [found] if find_all else found

    def list(self, ignore_patterns: Any) -> Iterator[Any]:
        yield self.name, self.storage


class VersionedStorage(StaticFilesStorage):
    """Gives a file a new address when it changes, so that browsers may keep each one for good."""

    def url(self, name: str | None) -> str:
        found = finders.find(name) if name else None
        if not found or not Path(found).is_file():
            return super().url(name)
        return f"{super().url(name)}?v={_checksum(found, _stamp(found)):08x}"


class StaticMiddleware(WhiteNoiseMiddleware):
    def serve(self, static_file: Any, request: HttpRequest) -> Any:
        response = super().serve(static_file, request)
        patch_vary_headers(response, ["Accept-Encoding"])
        if "v" in request.GET:
            response["Cache-Control"] = "public, max-age=31536000, immutable"
        whole = request.method == "GET" and response.status_code == 200
        if whole and is_text(response) and "gzip" in request.headers.get("Accept-Encoding", ""):
            packed = _gzipped(response.file_to_stream.name, response["ETag"])
            response.streaming_content = [packed]
            response["Content-Encoding"] = "gzip"
            response["Content-Length"] = len(packed)
        return response


@lru_cache(maxsize=256)
def _checksum(path: str, _version: tuple[int, int]) -> int:
    return zlib.crc32(Path(path).read_bytes())


@lru_cache(maxsize=256)
def _gzipped(path: str, _version: str) -> bytes:
    return gzip.compress(Path(path).read_bytes(), 6, mtime=0)


def _stamp(path: str) -> tuple[int, int]:
    status = Path(path).stat()
    return status.st_mtime_ns, status.st_size
