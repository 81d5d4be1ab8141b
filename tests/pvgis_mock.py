"""A loopback PVGIS: `with pvgis_mock(OVERLOADED, YEAR) as mock: fetch_year(mock.url, ...)`."""

import threading
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qs, urlsplit

from tests.weather_files import pvgis_json


@dataclass(frozen=True)
class Reply:
    status: int = 200
    body: bytes | None = None  # None is a year for the place asked for
    headers: dict = field(default_factory=dict)
    silent: bool = False
    trickle: bool = False


YEAR = Reply()
RATE_LIMITED = Reply(429, b"Too Many Requests")
OVERLOADED = Reply(529, b"Site is overloaded")
OVER_THE_SEA = Reply(
    400, b'{"message": "Location over the sea. Please, select another location", "status": 400}'
)
HTML_PAGE = Reply(200, b"<!doctype html><html><body><h1>Maintenance</h1></body></html>")
NOTHING = Reply(200, b"")
SILENCE = Reply(silent=True)
TRICKLE = Reply(body=b" " * 10_000, trickle=True)


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        mock = self.server
        reply = mock.replies[min(len(mock.requests), len(mock.replies) - 1)]
        mock.requests.append(self.path)
        if reply.silent:
            mock.closing.wait()
            return
        body = self._year() if reply.body is None else reply.body
        with suppress(ConnectionError):
            self.send_response(reply.status)
            for name, value in {"Content-Length": len(body), **reply.headers}.items():
                self.send_header(name, value)
            self.end_headers()
            while reply.trickle and not mock.closing.wait(0.02):
                self.wfile.write(b" ")
            self.wfile.write(body)

    def _year(self):
        query = parse_qs(urlsplit(self.path).query)
        return pvgis_json(float(query["lat"][0]), float(query["lon"][0]))

    def log_message(self, *_):
        """Keeps the test output clean."""


@contextmanager
def pvgis_mock(*replies):
    """Gives the replies in turn, and the last one from then on. Has `url` and the paths in `requests`."""
    with ThreadingHTTPServer(("127.0.0.1", 0), _Handler) as mock:
        mock.replies, mock.requests, mock.closing = replies or (YEAR,), [], threading.Event()
        mock.url = f"http://127.0.0.1:{mock.server_port}"
        threading.Thread(target=mock.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield mock
        finally:
            mock.closing.set()
            mock.shutdown()
