"""Any CSV, text table or workbook as rows of trimmed text cells. Empty rows are left out."""

import csv
import io
import re
from array import array
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from operator import itemgetter

from pvcommon.decoding import decode
from pvcommon.folding import plain_words
from pvcommon.messages import InputError, Text, TooLargeError
from pvcommon.workbooks import is_workbook, workbook_sheets

Rows = list[list[str]]

MAX_ROWS = 1_200_000
MAX_CELLS = 15_000_000
HEADER_SEARCH_ROWS = 100

_DECLARED = re.compile(r'\s*"?sep=(.)"?[,;\t]*\n', re.IGNORECASE)
_QUOTED = re.compile(r'"[^"]{0,2000}"')
_SPACED_NUMBERS = re.compile(r" *-?\d+([.,]\d+)?( +-?\d+([.,]\d+)?)+ *")
_SAMPLE = 200_000


class Sheet(Rows):
    """Rows that remember the number which a spreadsheet shows beside each."""

    def __init__(self) -> None:
        super().__init__()
        self.numbers = array("I")


@dataclass(frozen=True)
class Table:
    above: Rows  # titles and notes
    header: list[str]
    rows: Rows

    def find(self, pattern: str) -> int | None:
        """The first column whose whole folded name matches the regular expression."""
        return next((i for i, name in enumerate(self.header) if re.fullmatch(pattern, fold(name))), None)

    def column(self, index: int) -> list[str]:
        return column(self.rows, index)


def column(rows: Rows, index: int) -> list[str]:
    try:
        return list(map(itemgetter(index), rows))
    except IndexError:
        return [row[index] if index < len(row) else "" for row in rows]


def fold(name: str) -> str:
    """A header cell as plain words. Only its start counts, since a cell can be of any length."""
    return plain_words(name[:500])


def find_table(rows: Rows, is_header: Callable[[Sequence[str]], object]) -> Table | None:
    """The table under the first row whose folded cells `is_header` accepts. Repeated headers are dropped."""
    for number, row in enumerate(rows[:HEADER_SEARCH_ROWS]):
        if is_header([fold(cell) for cell in row[:500]]):
            return Table(rows[:number], row, [below for below in rows[number + 1 :] if below != row])
    return None


def read_sheets(data: bytes, max_rows: int = MAX_ROWS) -> Iterator[Sheet]:
    """Each sheet that holds something. A text file is one sheet."""
    if not is_workbook(data):
        yield split_rows(decode(data), max_rows)
        return
    for sheet in workbook_sheets(data):
        if rows := _tidy(sheet, max_rows):
            yield rows


def read_rows(data: bytes, max_rows: int = MAX_ROWS) -> Rows:
    """The first sheet that holds something."""
    if rows := next(read_sheets(data, max_rows), None):
        return rows
    raise InputError(Text("The file is empty."))


def split_rows(text: str, max_rows: int = MAX_ROWS) -> Sheet:
    """Rows of decoded text that is parted by tabs, semicolons, bars, commas or spaces."""
    if declared := _DECLARED.match(text):
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = _separator(text[:_SAMPLE])
    if text.count(separator) > MAX_CELLS and separator != " ":
        raise _too_many_cells()
    lines = io.TextIOWrapper(io.BytesIO(text.encode()), "utf-8")  # StringIO takes four bytes a character
    try:
        return _tidy(csv.reader(lines, delimiter=separator, skipinitialspace=True), max_rows)
    except InputError:
        raise
    except (csv.Error, ValueError) as error:
        raise InputError(
            Text("The file is not a table, or a quotation mark in it is never closed.")
        ) from error


def _separator(sample: str) -> str:
    """The mark that most lines hold equally often. Commas come last, as they may be decimal."""
    lines = [line for line in _QUOTED.sub("q", sample).split("\n") if line.strip()][:1000]
    scores = {
        mark: max(Counter(line.count(mark) for line in lines if mark in line).values(), default=0)
        for mark in "\t;|,"
    }
    spaced = sum(bool(_SPACED_NUMBERS.fullmatch(line[:2000])) for line in lines)
    if spaced > len(lines) / 2:
        return " "
    best = max(scores.values())
    everywhere = [mark for mark in "\t;" if lines and all(mark in line for line in lines)]
    return next(mark for mark in scores if mark in everywhere or scores[mark] >= 0.6 * best)


def _tidy(raw: Iterable[list[str]], max_rows: int) -> Sheet:
    seen: dict[str, str] = {}  # equal cells share one string, which saves most of the memory
    rows = Sheet()
    cells = 0
    for number, row in enumerate(raw):
        cells += len(row)
        if cells > MAX_CELLS:
            raise _too_many_cells()
        tidy = list(map(_unwrapped if '="' in "".join(row) else str.strip, row))
        if any(tidy):
            rows.append(list(map(seen.setdefault, tidy, tidy)).copy())  # a copy has no spare room
            rows.numbers.append(number + 1)
        if len(seen) > 2**18:
            seen.clear()
        if len(rows) > max_rows or number > 2 * MAX_ROWS:
            raise TooLargeError(Text("The table has more than {rows} rows.", rows=max_rows))
    return rows


def _unwrapped(cell: str) -> str:
    cell = cell.strip()
    return cell[2:-1].strip() if cell.startswith('="') and cell.endswith('"') else cell


def _too_many_cells() -> TooLargeError:
    return TooLargeError(Text("The table has more than {cells} cells.", cells=MAX_CELLS))
