"""The same three classes, set out in the ways that makers set them out."""

import pytest

from catalog.importers.pdf import read_datasheet
from pvcommon.messages import InputError
from tests.pdf_files import BNPI, LABELS, MODELS, NOCT, RATINGS, STC, class_columns, pdf, table

POLISH = [
    "Moc maksymalna [W]",
    "Napięcie obwodu otwartego [V]",
    "Napięcie w punkcie mocy maksymalnej [V]",
    "Prąd zwarciowy [A]",
    "Natężenie prądu w punkcie mocy maksymalnej [A]",
]
GERMAN = ["Nennleistung", "Leerlaufspannung", "Spannung im MPP", "Kurzschlussstrom", "Strom im MPP"]
SYMBOLS = ["[P#sub[MPP] (W)]", "[U#sub[OC] (V)]", "[U#sub[MPP] (V)]", "[I#sub[SC] (A)]", "[I#sub[MPP] (A)]"]
UNITS = ["Wp", "V", "V", "A", "A"]
GAINS = [
    (441, 38.11, 31.52, 14.77, 14.0),
    (462, 38.11, 31.52, 15.48, 14.66),
    (525, 38.21, 31.62, 17.59, 16.6),
]
LOW_LIGHT = [(82.5, 35.9, 30.9, 2.81, 2.67), (85, 36.1, 31.3, 2.85, 2.71)]


def each(change, classes):
    return [[change(figure) for figure in entry] for entry in classes]


def commas(classes):
    return each(lambda figure: str(figure).replace(".", ","), classes)


def mixed(first, second):
    return [entry for pair in zip(first, second, strict=True) for entry in pair]


def beside(*blocks):
    return f"#grid(columns: {len(blocks)}, gutter: 8pt, {', '.join(f'[{block}]' for block in blocks)})"


def as_rows(classes, header=SYMBOLS):
    return table([["Type", *header], *([f"HV-{entry[0]}N", *entry] for entry in classes)])


def tagged_rows():
    rows = [
        [f"{label} at {condition}", *(entry[index] for entry in classes)]
        for index, label in enumerate(LABELS)
        for condition, classes in (("NOCT", NOCT), ("STC", STC))
    ]
    return table(rows)


def slashed(separator):
    pairs = zip(STC, NOCT, strict=True)
    return [[f"{a}{separator}{b}" for a, b in zip(*pair, strict=True)] for pair in pairs]


LAYOUTS = {
    "NOCT first": ["= NMOT", class_columns(NOCT), "= STC", class_columns(STC)],
    "interleaved columns": [class_columns(mixed(NOCT, STC), header=[["Condition", *["NOCT", "STC"] * 3]])],
    "interleaved rows": [tagged_rows()],
    "one heading for both": ["= Electrical data (STC / NOCT)", class_columns(mixed(STC, NOCT))],
    "slashes": ["= STC/NOCT", class_columns(slashed("/"))],
    "spaced slashes": ["= STC / NOCT", class_columns(slashed(" / "))],
    "shared labels": [class_columns(STC + NOCT, header=[["", "STC", "", "", "NOCT", "", ""]])],
    "side by side": [beside("= NOCT\n" + class_columns(NOCT), "= STC\n" + class_columns(STC))],
    "beside the ratings": [beside("= STC\n" + class_columns(STC), table(RATINGS))],
    "captions beneath": [class_columns(STC), "STC: 1000 W/m², 25 °C", class_columns(NOCT), "NOCT: 800 W/m²"],
    "swapped headings": [class_columns(STC), "= STC", class_columns(NOCT)],
    "rows": ["= STC", as_rows(STC), "= NOCT", as_rows(NOCT)],
    "rows with long headers": ["= STC", as_rows(STC, [f"[#box(width: 45pt)[{x}]]" for x in LABELS])],
    "rows side by side": [beside("= STC\n" + as_rows(STC), "= NOCT\n" + as_rows(NOCT))],
    "rows with both": [
        table(
            [["STC", *[""] * 4, "NOCT", *[""] * 4], SYMBOLS * 2]
            + [[*a, *b] for a, b in zip(STC, NOCT, strict=True)]
        )
    ],
    "rows with gains between": ["= STC", as_rows([STC[0], *GAINS, *STC[1:]])],
    "gain table": ["= STC", class_columns(STC), "= Bifacial output at STC", class_columns(GAINS)],
    "low light": ["= STC", class_columns(STC), "Measured at STC but for the light", class_columns(LOW_LIGHT)],
    "Polish": ["= Parametry elektryczne (STC)", class_columns(commas(STC), POLISH)],
    "German": ["= Standardtestbedingungen", class_columns(commas(STC), GERMAN)],
    "name, symbol and unit cells": [
        "= STC",
        table(list(zip(GERMAN, SYMBOLS, ["(W)", "V", "V", "A", "A"], *STC, strict=True))),
    ],
    "units in cells": [
        "= STC",
        class_columns([[f"{figure} {unit}" for figure, unit in zip(e, UNITS, strict=True)] for e in STC]),
    ],
    "footnote marks": [
        "= STC#super[1]",
        class_columns(each(lambda x: f"[{x}#super(typographic: false)[2]]", STC)),
    ],
    "turned on its side": [f"#rotate(-90deg, reflow: true)[= STC\n{class_columns(STC)}]"],
    "highest first": ["= STC", class_columns(STC[::-1])],
    "two languages": ["= STC", class_columns(STC), "#pagebreak()\n= STC", class_columns(STC, GERMAN)],
}


def figures(reading):
    return [(p.p_mp_w, p.v_oc_v, p.v_mp_v, p.i_sc_a, p.i_mp_a) for p in reading.panels]


@pytest.mark.parametrize("layout", LAYOUTS)
def test_only_the_stc_figures_are_taken(layout):
    reading = read_datasheet(pdf(*LAYOUTS[layout]))
    assert figures(reading) == STC
    assert {panel.i_sc_bnpi_a for panel in reading.panels} == {None}


@pytest.mark.parametrize(
    "blocks",
    [
        ["= BNPI", class_columns(BNPI), "= STC", class_columns(STC), "= NOCT", class_columns(NOCT)],
        [class_columns(mixed(STC, BNPI), header=[["", *["STC", "BNPI"] * 3]])],
        ["= STC and BNPI", class_columns(mixed(STC, BNPI))],
    ],
)
def test_bnpi_gives_only_its_current(blocks):
    reading = read_datasheet(pdf(*blocks))
    assert figures(reading) == STC
    assert [(p.bifacial, p.i_sc_bnpi_a) for p in reading.panels] == [(True, entry[3]) for entry in BNPI]


def test_bnpi_for_only_some_classes_is_left_unknown():
    reading = read_datasheet(pdf("= STC", class_columns(STC), "= BNPI", class_columns(BNPI[1:])))
    assert [(p.bifacial, p.i_sc_bnpi_a) for p in reading.panels] == [(True, None)] * 3
    assert "Isc at BNPI: not found in the datasheet." in map(str, reading.warnings)


@pytest.mark.parametrize(
    "blocks",
    [
        ["= NOCT", class_columns(NOCT), "STC: 1000 W/m²"],
        ["= BNPI", class_columns(BNPI), "STC: 1000 W/m²"],
        ["= STC / NOCT", class_columns(NOCT)],
        [class_columns(NOCT), "STC: 1000 W/m²"],
        ["= NOCT", class_columns(NOCT), "= BNPI", class_columns(BNPI)],
        [class_columns(STC)],
        ["STC: 1000 W/m², 25 °C", "= With light on both faces", class_columns(BNPI)],
    ],
)
def test_a_table_that_may_not_be_at_stc_is_refused(blocks):
    with pytest.raises(InputError, match="not clear which figures"):
        read_datasheet(pdf(*blocks))


def test_a_table_with_no_heading_is_taken_with_a_warning():
    reading = read_datasheet(pdf(class_columns(STC), "Measured at STC."))
    assert figures(reading) == STC
    assert "no STC heading" in str(reading.warnings[0])


def test_a_class_whose_figures_disagree_is_left_out():
    reading = read_datasheet(pdf("= STC", class_columns([*STC[:2], (430, 38.53, 29.7, 14.23, 13.48)])))
    assert figures(reading) == STC[:2]
    assert "430 W class is left out" in str(reading.warnings[0])


def test_a_class_with_an_empty_cell_is_left_out_and_shifts_nothing():
    reading = read_datasheet(pdf("= STC", class_columns([STC[0], (425, "", 31.71, 14.15, 13.41), STC[2]])))
    assert figures(reading) == [STC[0], STC[2]]


def test_a_gap_among_the_classes_is_pointed_out():
    reading = read_datasheet(pdf("= STC", class_columns([*STC, (440, 38.95, 32.28, 14.39, 13.63)])))
    assert "One may be missing" in str(reading.warnings[0])


def test_an_odd_rating_is_taken_where_the_name_repeats_it():
    odd = (421, *STC[0][1:])
    assert figures(read_datasheet(pdf("HV-421", "= STC", class_columns([odd])))) == [odd]


def test_one_class_as_a_list():
    lines = [f"{label}: {figure}" for label, figure in zip(LABELS, STC[0], strict=True)]
    assert figures(read_datasheet(pdf("= STC", *lines))) == STC[:1]


@pytest.mark.parametrize(
    ("title", "models"),
    [
        (table([MODELS]), MODELS),
        ("HV54-420-430/MB", ["HV54-420/MB", "HV54-425/MB", "HV54-430/MB"]),
        ("HV-XXXN.08", ["HV-420N.08", "HV-425N.08", "HV-430N.08"]),
        ("Vane Black 420–430", ["Vane Black 420", "Vane Black 425", "Vane Black 430"]),
        ("Output 420-430 W", ["", "", ""]),
    ],
)
def test_model_names(title, models):
    assert [p.model for p in read_datasheet(pdf(title, "= STC", class_columns(STC))).panels] == models
