import pytest

from catalog.importers.pdf import read_datasheet
from tests.pdf_files import STC, class_columns, pdf, table


def read(*blocks):
    reading = read_datasheet(pdf("= STC", class_columns(STC), *blocks))
    return reading.panels[0], " ".join(map(str, reading.warnings))


POLISH = [
    ("Współczynnik temperaturowy mocy", "–0,30 %/°C"),
    ("Współczynnik temperaturowy napięcia obwodu otwartego", "–0,26 %/°C"),
    ("Współczynnik temperaturowy prądu zwarciowego", "0,046 %/°C"),
    ("Nominalna temperatura pracy ogniwa", "44±2°C"),
    ("Liczba ogniw", "108 szt."),
    ("Wymiary", "1134 x 1722 x 30 mm"),
    ("Maksymalne napięcie systemu", "1000/1500 V"),
    ("Maksymalne zabezpieczenie szeregowe", "25 A"),
    ("Współczynnik dwustronności", "80 ± 5%"),
]
GERMAN = [
    ("[Temperaturkoeffizient P#sub[MPP]]", "γ", "(%/K)", "−0,30"),
    ("[Temperaturkoeffizient U#sub[OC]]", "β", "(%/K)", "−0,26"),
    ("[Temperaturkoeffizient I#sub[SC]]", "α", "(%/K)", "+0,046"),
    ("NMOT", "", "(°C)", "44"),
    ("Zellen", "", "", "6 × 18 Halbzellen"),
    ("Abmessungen", "", "", "1.722 mm × 1.134 mm × 30 mm"),
    ("Maximale Systemspannung", "", "(V)", "1.500 (IEC) / 1.000 (UL)"),
    ("Rückstrombelastbarkeit", "", "(A)", "25"),
    ("Bifazialität", "", "", "80 %"),
]
PAIRS = [
    ("Pmax", "-0.30%/K", "Maximum system voltage", "1000 V"),
    ("Voc", "-0.26%/K", "Max. series fuse rating", "25A"),
    ("Isc", "0.046%/K", "NOCT (800 W/m², 20 °C, 1 m/s)", "44 °C"),
    ("Solar cells", "Mono 182 × 91 mm, 108 pcs", "Dimensions", "1722 × 1134 mm"),
    ("Bifaciality", "φVoc: 98 %, φPmax: 80 %", "Operating temperature", "-40 to 85 °C"),
]
ACROSS = [
    ("Temp. coefficient Pmax", "Temp. coefficient Voc", "Temp. coefficient Isc"),
    ("-0.30 %/K", "-0.26 %/K", "0.046 %/K"),
]


@pytest.mark.parametrize("rows", [POLISH, GERMAN, PAIRS])
def test_ratings(rows):
    panel, _ = read(table(rows))
    assert (panel.gamma_pmp_pct, panel.beta_voc_pct, panel.alpha_isc_pct) == (-0.3, -0.26, 0.046)
    assert (panel.noct_c, panel.cells_in_series, panel.length_mm, panel.width_mm) == (44, 54, 1722, 1134)
    assert (panel.max_system_v, panel.max_fuse_a, panel.bifaciality_pct) == (1000, 25, 80)


@pytest.mark.parametrize(("volts", "amps"), [("-99.1 mV/K", "7 mA/K"), ("-0,0991 V/°C", "0,007 A/°C")])
def test_absolute_coefficients_become_percent(volts, amps):
    panel, _ = read(table([("Temperature coefficient Voc", volts), ("Temperature coefficient Isc", amps)]))
    assert panel.beta_voc_pct == pytest.approx(-0.26, abs=0.0005)
    assert panel.alpha_isc_pct == pytest.approx(0.05, abs=0.0005)


@pytest.mark.parametrize(
    ("rows", "warning"),
    [
        ([("Temperature coefficient of Voc", "0.26 %/K")], "Voc: the value read is not plausible"),
        ([("Temperature coefficient of Voc", "-0.26")], "Voc: not found"),
        ([("Temperature coefficient of Vmp", "-0.31 %/K")], "Voc: not found"),
        ([("Temperature coefficients Pmax / Voc", "-0.30 %/K / -0.26 %/K")], "Voc: not found"),
        (
            [("Temperature coefficient of Voc", f"{x} %/K") for x in (-0.26, -0.28)],
            "Voc: the datasheet gives several",
        ),
        (ACROSS, "Voc: not found"),
    ],
)
def test_a_doubtful_coefficient_stays_unknown(rows, warning):
    panel, warnings = read(table(rows))
    assert panel.beta_voc_pct is None
    assert warning in warnings


def test_an_empty_cell_does_not_take_its_neighbours_value():
    panel, _ = read(
        table([("Maximum series fuse", "", "Frame height", "30"), ("NOCT", "", "Panels per pallet", "36")])
    )
    assert (panel.max_fuse_a, panel.noct_c) == (None, None)


@pytest.mark.parametrize("volts", ["1500 V (IEC), 1000 V (UL)", "1500V (IEC 61730) / 1000V (UL 61730)"])
def test_the_lower_system_voltage_is_taken_and_said_so(volts):
    panel, warnings = read(table([("Maximum system voltage", volts)]))
    assert panel.max_system_v == 1000
    assert "The lowest, 1,000, is filled in" in warnings


@pytest.mark.parametrize(
    ("footer", "maker"),
    [
        ("Copyright Helio Vane Sp. z o.o.", "Helio Vane"),
        ("www.heliovane.example", "Heliovane"),
        ("Page 2", ""),
    ],
)
def test_manufacturer(footer, maker):
    assert read(footer)[0].manufacturer == maker
