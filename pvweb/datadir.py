"""Files in the data folder that several processes may reach for at once."""

import fcntl
import os
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TextIO

SECRET_KEY_FILE = "secret-key"


@contextmanager
def locked(path: Path) -> Iterator[TextIO]:
    """Open a file that only this user can read, making it if need be, and keep other processes waiting."""
    with os.fdopen(os.open(path, os.O_RDWR | os.O_CREAT, 0o600), "r+") as file:
        fcntl.flock(file, fcntl.LOCK_EX)
        yield file


def secret_key(folder: Path) -> str:
    with locked(folder / SECRET_KEY_FILE) as file:
        key = file.read().strip()
        if not key:
            key = secrets.token_urlsafe(50)
            file.write(key)
            file.flush()
            os.fsync(file.fileno())
        return key
