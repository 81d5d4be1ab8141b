"""A Celery broker with no server: a file for each message, and a named pipe that wakes the worker.

Kombu's own file transport polls, so it is either slow to notice a message or busy while idle.
"""

import os
import select
import time
import uuid
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from queue import Empty
from typing import Any

from kombu.transport import virtual
from kombu.utils import json


class Channel(virtual.Channel):
    do_restore = False  # unfinished runs are found again in the database

    def _folder(self, queue: str) -> Path:
        folder: Path = self.connection.folder / queue
        folder.mkdir(parents=True, exist_ok=True)
        return folder

    def _waiting(self, queue: str) -> list[str]:
        return sorted(entry.path for entry in os.scandir(self._folder(queue)) if entry.name.endswith(".json"))

    def _put(self, queue: str, message: Any, **kwargs: Any) -> None:
        draft = self._folder(queue) / f"{time.time_ns()}-{uuid.uuid4().hex}.draft"
        draft.write_text(json.dumps(message))
        draft.rename(draft.with_suffix(".json"))
        self.connection.ring()

    def _get(self, queue: str, timeout: float | None = None) -> Any:
        for path in map(Path, self._waiting(queue)):
            # Another worker may take it first, and a power cut may have left it empty.
            with suppress(FileNotFoundError, ValueError):
                content = path.read_bytes()
                path.unlink()
                return json.loads(content)
        raise Empty

    def _size(self, queue: str) -> int:
        return len(self._waiting(queue))


class Transport(virtual.Transport):
    Channel = Channel
    client: Any
    cycle: Any
    driver_type = driver_name = "pvweb"

    @property
    def folder(self) -> Path:
        return Path(self.client.transport_options["folder"])

    @cached_property
    def _bell(self) -> int:
        self.folder.mkdir(parents=True, exist_ok=True)
        with suppress(FileExistsError):
            os.mkfifo(self.folder / "bell", 0o600)
        # Open for writing too, or the pipe would read as ended whenever no sender holds it.
        return os.open(self.folder / "bell", os.O_RDWR | os.O_NONBLOCK)

    def ring(self) -> None:
        with suppress(BlockingIOError):  # a full pipe is already ringing
            os.write(self._bell, b"!")

    def drain_events(self, connection: Any, timeout: float | None = None, **kwargs: Any) -> None:
        bell = self._bell
        while True:
            with suppress(Empty):
                self.cycle.get(self._deliver)
                return
            if not select.select([bell], [], [], timeout)[0]:
                raise TimeoutError
            with suppress(BlockingIOError):
                os.read(bell, 65536)

    def close_connection(self, connection: Any) -> None:
        super().close_connection(connection)
        if "_bell" in vars(self):
            os.close(vars(self).pop("_bell"))
