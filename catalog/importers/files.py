"""An equipment file of any kind, recognised by its content."""

from dataclasses import asdict

from catalog.importers import pvsyst
from catalog.importers.ond import read_ond
from catalog.importers.pan import read_pan
from catalog.importers.reading import Draft, Reading
from catalog.importers.table import read_table
from catalog.models import Panel
from pvcommon.decoding import decode
from pvcommon.messages import InputError, Text, TooLargeError
from pvcommon.workbooks import is_workbook

MAX_MB = 15

_PVSYST = {"pvmodule": read_pan, "pvginverter": read_ond}
_BINARY = Text(
    "This is not a text file. If it is a binary PAN or OND file, open it in PVsyst 6.40 or later and "
    "export it as text. If it is an archive, unpack it first."
)
_UNKNOWN = Text(
    "This is not a PAN or OND text file, a CEC list, or a table with a “model” column and figures as in "
    "the template. Export a binary PVsyst file as text first."
)


def check_size(size: int) -> None:
    if size > MAX_MB * 2**20:
        raise TooLargeError(Text("An equipment file may be up to {mb} MB.", mb=MAX_MB))


def is_pdf(data: bytes) -> bool:
    return b"%PDF-" in data[:1024]


def read_file(data: bytes) -> Reading:
    """Whoever saves the reading of a PDF must have the user's confirmation."""
    check_size(len(data))
    if is_pdf(data):
        return _read_pdf(data)
    reading = (None if is_workbook(data) else _read_pvsyst(_text(data))) or read_table(data)
    if reading is None:
        raise InputError(_UNKNOWN)
    if not reading.drafts and not reading.rejected:
        raise InputError(Text("The table has a header but no equipment under it."))
    return reading


def _text(data: bytes) -> str:
    try:
        return decode(data)
    except InputError:
        if data.strip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n"):
            raise InputError(_BINARY) from None
        raise


def _read_pvsyst(text: str) -> Reading | None:
    if not (match := pvsyst.OBJECT.search(text[:2000])):
        return None
    if not (reader := _PVSYST.get(match[1].lower())):
        raise InputError(Text("This PVsyst file holds neither a panel nor a grid inverter."))
    return Reading([reader(pvsyst.parse(text, match[1]))], may_overwrite=False)


def _read_pdf(data: bytes) -> Reading:
    from catalog.importers.pdf import read_datasheet  # its libraries are slow to import

    sheet = read_datasheet(data)
    found = ({name: value for name, value in asdict(spec).items() if value} for spec in sheet.panels)
    return Reading([Draft(Panel, values) for values in found], [], list(sheet.warnings), may_overwrite=False)
