"""Several files at once, each perhaps with several sheets."""

from collections.abc import Callable, Iterable, Sequence
from typing import TypeVar

from pvcommon.messages import InputError, Text, TooLargeError
from sizing.consumption.series.reader import Series
from sizing.consumption.series.values import UnclearError

T = TypeVar("T")
MAX_MB = 50
MAX_FILES = 60
MAX_TABLES = 200
SHEET_LEFT_OUT = Text("A smaller sheet of the workbook was not understood, and was left out.")


def read_files(files: Sequence[bytes], read: Callable[[bytes], list[T]]) -> list[list[T]]:
    """Each file's tables. A refusal says which file it is about."""
    if len(files) > MAX_FILES or sum(map(len, files)) > MAX_MB * 2**20:
        raise TooLargeError(Text("Send at most {n} files and {mb} MB at once.", n=MAX_FILES, mb=MAX_MB))
    found: list[list[T]] = []
    for number, data in enumerate(files, 1):
        try:
            found.append(read(data))
        except InputError as error:
            if len(files) > 1:
                error.text = Text("File {number}: {problem}", number=number, problem=error.text)
                error.args = (error.text,)
            raise
        if sum(map(len, found)) > MAX_TABLES:
            raise TooLargeError(Text("The files hold more than {n} tables.", n=MAX_TABLES))
    return found


def understood(sheets: Iterable[Series], read: Callable[[Series], T], *, ask: bool) -> tuple[list[T], bool]:
    """The sheets that `read` understands, and whether any was left out.

    Only the longest must be understood: the others are mostly summaries or tariffs.
    """
    tables = []
    questions: list[tuple[int, UnclearError | None]] = []
    for series in sheets:
        try:
            with series.asking():
                if ask:
                    raise UnclearError(Text("Choose the columns to read."))
                tables.append(read(series))
        except UnclearError as question:
            questions.append((len(series.table.rows), question))
            continue
        questions.append((len(series.table.rows), None))
    if main := max(questions, key=lambda pair: pair[0])[1]:
        raise main
    return tables, len(tables) < len(questions)
