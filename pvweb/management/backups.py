"""Copies of a site that keeps its data in SQLite."""

import sqlite3
from contextlib import closing
from pathlib import Path

from django.conf import settings
from django.core.management import CommandError
from django.db import connection

from pvweb.datadir import SECRET_KEY_FILE, locked

DATABASE_FILE = "pvweb.sqlite3"


def _live_database() -> Path:
    if connection.vendor != "sqlite":
        raise CommandError("This site's data is in PostgreSQL: use pg_dump and pg_restore (docs/deploy.md).")
    return Path(connection.settings_dict["NAME"])


def _check(database: Path) -> None:
    try:
        with closing(sqlite3.connect(f"{database.resolve().as_uri()}?mode=rw", uri=True)) as opened:
            opened.execute("SELECT 1 FROM sizing_project LIMIT 1")
            (verdict,) = opened.execute("PRAGMA quick_check(1)").fetchone()
    except sqlite3.Error as error:
        verdict = error
    if verdict != "ok":
        raise CommandError(f"{database} is not a sound pvweb database: {verdict}")


def _copy(source: Path, target: Path) -> None:
    """Through SQLite, because a copy of the file would miss what is still in its write-ahead log."""
    try:
        with closing(sqlite3.connect(source)) as old, closing(sqlite3.connect(target)) as new:
            old.backup(new)
    except sqlite3.Error as error:
        raise CommandError(f"{target} could not be written: {error}") from error


def _write_key(folder: Path, key: str) -> None:
    """Without the key every session would end, and with it each guest's way to their projects."""
    with locked(folder / SECRET_KEY_FILE) as file:
        file.truncate()
        file.write(key)


def back_up(folder: Path) -> None:
    _check(_live_database())
    try:
        folder.mkdir(mode=0o700, parents=True)
    except OSError as error:
        raise CommandError(f"The new folder {folder} cannot be made: {error.strerror}") from error
    _copy(_live_database(), folder / DATABASE_FILE)
    _write_key(folder, settings.SECRET_KEY)


def restore(folder: Path) -> None:
    live = _live_database()
    _check(folder / DATABASE_FILE)
    if not (folder / SECRET_KEY_FILE).is_file():
        raise CommandError(f"{folder} has no {SECRET_KEY_FILE}, so it is not a whole backup.")
    if live.exists():
        raise CommandError(
            f"{live} exists, and is never overwritten. Stop pvweb and move {live.parent} aside first."
        )
    _copy(folder / DATABASE_FILE, live)
    _write_key(settings.DATA_DIR, (folder / SECRET_KEY_FILE).read_text())
