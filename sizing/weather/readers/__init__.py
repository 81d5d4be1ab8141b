"""Weather files, recognised by their content. A format's `read` gives None for another's file."""

import re
from collections.abc import Iterable

from pvcommon.decoding import decode
from pvcommon.messages import InputError, Text, TooLargeError
from pvcommon.tables import Rows, read_sheets, split_rows
from pvcommon.workbooks import is_workbook
from sizing.weather.assembly import assemble
from sizing.weather.readers import epw, ministry, plain, pvgis, sam, tmy2, tmy3
from sizing.weather.record import MissingSiteError, Record
from sizing.weather.year import Weather

__all__ = ["MAX_BYTES", "MissingSiteError", "read_weather"]

MAX_BYTES = 50 * 2**20


def read_weather(data: bytes, *, latitude: float | None = None, longitude: float | None = None) -> Weather:
    """The coordinates are used only where the file has none."""
    if len(data) > MAX_BYTES:
        raise TooLargeError(Text("A weather file may be up to {mb} MB.", mb=MAX_BYTES // 2**20))
    record = _from_sheets(read_sheets(data)) if is_workbook(data) else _from_text(decode(data))
    if record is None:
        raise InputError(
            Text(
                "This is not a weather file that can be read. Use a PVGIS typical year, EPW, TMY3, TMY2, "
                "NSRDB or SAM CSV, a Polish ministry year, or a table with the columns “time” and “GHI”."
            )
        )
    return assemble(record, latitude, longitude)


def _from_text(text: str) -> Record | None:
    if re.match(r"\s*\{", text) or '"tmy_hourly"' in text[:5000]:
        return pvgis.read_json(text)
    return tmy2.read(text) or _from_sheets([split_rows(text)])


def _from_sheets(sheets: Iterable[Rows]) -> Record | None:
    formats = (epw, pvgis, tmy3, sam, ministry, plain)
    return next((record for rows in sheets for module in formats if (record := module.read(rows))), None)
