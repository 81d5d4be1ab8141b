"""The cells of an XLSX or XLS workbook, as text."""

import datetime as dt
import io
import re
import zipfile
from collections.abc import Iterator

from python_calamine import CalamineWorkbook

from pvcommon.messages import InputError, Text, TooLargeError

MAX_UNPACKED_MB = 200
MAX_SHEET_CELLS = 6_000_000

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_COLUMN = re.compile(rb"""r=["']([A-Za-z]{1,7})\d""")
_ROW = re.compile(rb"""r=["'][A-Za-z]{0,7}(\d{1,12})""")
_UNREADABLE = Text("This is not a readable Excel workbook. Unpack it, remove its password or save it as CSV.")


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLE))


def workbook_sheets(data: bytes) -> Iterator[list[list[str]]]:
    try:
        if data.startswith(_ZIP):
            _check_archive(zipfile.ZipFile(io.BytesIO(data)))
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        for name in book.sheet_names:
            sheet = book.get_sheet_by_name(name)
            if sheet.height:
                yield [[_as_text(cell) for cell in row] for row in sheet.iter_rows()]
    except (InputError, GeneratorExit, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # a panic in the Rust reader is not an Exception
        raise InputError(_UNREADABLE) from error


def _check_archive(archive: zipfile.ZipFile) -> None:
    if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED_MB * 2**20:
        raise TooLargeError(Text("The workbook unpacks to more than {mb} MB.", mb=MAX_UNPACKED_MB))
    if "xl/workbook.xml" not in archive.namelist():
        raise InputError(_UNREADABLE)
    for name in archive.namelist():
        if _area(archive, name) > MAX_SHEET_CELLS:
            raise TooLargeError(Text("A sheet spans more than {cells} cells.", cells=MAX_SHEET_CELLS))


def _area(archive: zipfile.ZipFile, name: str) -> int:
    """The reader allocates the whole rectangle, so one stray far cell would exhaust the memory."""
    rows, columns, tail = 0, 0, b""
    with archive.open(name) as part:
        while chunk := part.read(2**22):
            rows = max([rows, *map(int, set(_ROW.findall(tail + chunk)))])
            columns = max([columns, *map(_column_number, set(_COLUMN.findall(tail + chunk)))])
            tail = chunk[-32:]
    return rows * columns


def _column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters.upper())))


def _as_text(cell: object) -> str:
    if isinstance(cell, float):
        return f"{cell:.15g}"
    if isinstance(cell, dt.timedelta):
        minutes, seconds = divmod(round(cell.total_seconds()), 60)
        return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
    if isinstance(cell, dt.datetime):  # dragged-down times drift to 00:59:59.999
        return (cell + dt.timedelta(seconds=0.5)).isoformat(" ", "seconds")
    return str(cell)
