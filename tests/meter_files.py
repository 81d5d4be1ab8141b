"""Small meter files in the layouts that operators use."""

import datetime as dt
import io

import openpyxl
from django.core.files.uploadedfile import SimpleUploadedFile

MONDAY = dt.datetime(2024, 1, 15)
DAY_KWH = 15.0


def kwh_at(moment):
    """Half a kWh an hour, and 3.5 from 18:00 to 19:00."""
    return 3.5 if moment.hour == 18 else 0.5


def moments(days=2, minutes=60, start=MONDAY):
    return [start + dt.timedelta(minutes=minutes * n) for n in range(days * 1440 // minutes)]


def table(header, row, *, days=2, minutes=60, start=MONDAY):
    """`row` formats the start `t`, the end `e`, the hour `n`, a running `total` and the figures below."""
    lines, total = [header], 12345.0
    for t in moments(days, minutes, start):
        kwh = kwh_at(t) * minutes / 60
        figures = {"kwh": kwh, "wh": kwh * 1000, "kw": kwh_at(t), "w": kwh_at(t) * 1000, "half": kwh / 2}
        lines.append(
            row.format(t=t, e=t + dt.timedelta(minutes=minutes), n=t.hour + 1, total=total, **figures)
        )
        total += kwh
    return "\n".join(lines).encode()


def plain(**kwargs):
    return table("Start;Import kWh", "{t};{kwh}", **kwargs)


def workbook(*sheets):
    book = openpyxl.Workbook()
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(file := io.BytesIO())
    return file.getvalue()


def upload(data, name="meter.csv"):
    return SimpleUploadedFile(name, data)


def green_button(*series):
    """Each series is (unit code, flow direction, power of ten, hourly values), from MONDAY in New York."""
    entries = [
        (
            "/clock",
            "",
            "<LocalTimeParameters><dstOffset>3600</dstOffset><tzOffset>-18000</tzOffset></LocalTimeParameters>",
        )
    ]
    for n, (uom, flow, power, values) in enumerate(series):
        kind = f"<flowDirection>{flow}</flowDirection>"
        kind += f"<powerOfTenMultiplier>{power}</powerOfTenMultiplier><uom>{uom}</uom>"
        readings = "".join(
            f"<IntervalReading><timePeriod><duration>3600</duration><start>{1705294800 + 3600 * hour}</start>"
            f"</timePeriod><value>{value}</value></IntervalReading>"
            for hour, value in enumerate(values)
        )
        entries += [
            (f"/Reading/{n}/Block/1", "", f"<IntervalBlock>{readings}</IntervalBlock>"),
            (f"/Reading/{n}", f'<link rel="related" href="/Type/{n}"/>', "<MeterReading/>"),
            (f"/Type/{n}", "", f"<ReadingType>{kind}</ReadingType>"),
        ]
    body = "".join(
        f'<entry><link rel="self" href="{a}"/>{b}<content>{c}</content></entry>' for a, b, c in entries
    )
    return f'<feed xmlns="http://www.w3.org/2005/Atom">{body}</feed>'.encode()
