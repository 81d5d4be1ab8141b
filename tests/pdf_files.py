"""PDF datasheets of made-up panels, typeset on demand."""

import json
from functools import cache

import typst

# Pmax, Voc, Vmp, Isc and Imp of each class.
STC = [(420, 38.11, 31.52, 14.07, 13.33), (425, 38.32, 31.71, 14.15, 13.41), (430, 38.53, 31.9, 14.23, 13.48)]
NOCT = [(316, 36.2, 29.35, 11.36, 10.77), (320, 36.4, 29.53, 11.42, 10.84), (323, 36.6, 29.7, 11.49, 10.88)]
BNPI = [
    (465, 38.21, 31.5, 15.59, 14.77),
    (471, 38.42, 31.69, 15.68, 14.86),
    (476, 38.63, 31.88, 15.77, 14.94),
]
MODELS = ["HV-420N", "HV-425N", "HV-430N"]
LABELS = [
    "Maximum power Pmax (W)",
    "Open-circuit voltage Voc (V)",
    "Voltage at maximum power Vmp (V)",
    "Short-circuit current Isc (A)",
    "Current at maximum power Imp (A)",
]
RATINGS = [
    ("Temperature coefficient of Pmax", "−0.30 %/°C"),
    ("Temperature coefficient of Voc", "−0.26 %/°C"),
    ("Temperature coefficient of Isc", "+0.046 %/°C"),
    ("Nominal operating cell temperature", "44 ± 2 °C"),
    ("Number of cells", "108 (6 × 18)"),
    ("Dimensions", "1722 × 1134 × 30 mm"),
    ("Pallet dimensions", "1760 × 1150 × 1250 mm"),
    ("Maximum system voltage", "1500 V DC"),
    ("Maximum series fuse", "25 A"),
]


@cache
def pdf(*blocks):
    """Typst markup as a PDF."""
    source = "\n\n".join(["#set page(margin: 1cm)\n#set text(size: 7pt)", *blocks])
    return typst.compile(source.encode(), ignore_system_fonts=True)


def table(rows):
    """A cell that starts with `[` is markup."""
    cells = [str(cell) for row in rows for cell in row]
    quoted = [cell if cell.startswith("[") else json.dumps(cell, ensure_ascii=False) for cell in cells]
    return f"#table(columns: {len(rows[0])}, {', '.join(quoted)})"


def class_columns(classes, labels=LABELS, header=()):
    return table([*header, *zip(labels, *classes, strict=True)])


def datasheet_pdf():
    """Heliovane HV-420N, HV-425N and HV-430N, with the figures of `STC` and `RATINGS`."""
    return pdf(
        "= Electrical data at STC",
        class_columns(STC, header=[["Model", *MODELS]]),
        "= Electrical data at NOCT",
        class_columns(NOCT),
        table(RATINGS),
        "© Heliovane GmbH",
    )


def scanned_pdf():
    """A page that is one picture."""
    pixels = 'bytes(range(64).map(n => n * 4)), format: (encoding: "luma8", width: 8, height: 8)'
    return pdf(f"#image({pixels}, width: 100%)")


def inverter_pdf():
    rows = [
        ("Max. PV power", "7500 W"),
        ("Max. input voltage", "1000 V"),
        ("MPPT voltage range", "160 - 950 V"),
        ("Max. input current per MPPT", "16 A"),
        ("Max. short-circuit current", "20 A"),
    ]
    return pdf("= Heliovane HV-5K three-phase inverter", table(rows))
