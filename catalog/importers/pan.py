"""A PVsyst PAN file: one panel."""

from collections.abc import Iterator

from catalog.importers.pvsyst import Block
from catalog.importers.reading import Draft, Values, scaled
from catalog.kinds import PANEL_OPTIMIZER
from catalog.models import Panel
from catalog.specs import percent_per_kelvin
from pvcommon.messages import InputError, Text

_STC = {"p_mp_w": "PNom", "v_oc_v": "Voc", "v_mp_v": "Vmp", "i_sc_a": "Isc", "i_mp_a": "Imp"}
_LOWEST_CELL_V = 0.45  # no working cell has a lower Voc


def read_pan(file: Block) -> Draft:
    if file.number("GRef") not in (None, 1000) or file.number("TRef") not in (None, 25):
        raise InputError(Text("This file's figures are not at 1000 W/m² and 25 °C (GRef and TRef)."))
    values: Values = {name: file.number(key) for name, key in _STC.items()}
    sides = sorted(filter(None, (scaled(file.number(key), 1000) for key in ("Width", "Height"))))
    bifaciality = scaled(file.number("BifacialityFactor"), 100)
    optional = {
        "gamma_pmp_pct": file.number("muPmpReq"),
        "alpha_isc_pct": _percent(file.number("muISC"), values["i_sc_a"]),
        "noct_c": file.number("NOCT"),
        "cells_in_series": _cells_in_series(file),
        "max_system_v": min(_system_voltages(file), default=None),
        "bifaciality_pct": bifaciality,
        "bifacial": bool(bifaciality) or file.mentions(r"\bbi-?facial") or None,
        "has_optimizer": file.mentions(PANEL_OPTIMIZER) or None,
        **(dict(zip(("width_mm", "length_mm"), sides, strict=True)) if len(sides) == 2 else {}),
    }
    values["beta_voc_pct"] = _percent(file.number("muVocSpec"), values["v_oc_v"])
    values |= {name: value for name, value in optional.items() if value is not None}
    notes = list(_notes(file))
    return Draft(Panel, file.name() | values, file.source(notes), tuple(notes))


def _percent(thousandths_per_kelvin: float | None, at_stc: float | None) -> float | None:
    if not thousandths_per_kelvin or not at_stc:
        return None
    return scaled(percent_per_kelvin(thousandths_per_kelvin, at_stc), 0.001)


def _system_voltages(file: Block) -> set[float]:
    return set(filter(None, map(file.number, ("VMaxIEC", "VMaxUL"))))


def _cells_in_series(file: Block) -> int | None:
    """NCelS leaves out the parallel half of a half-cut panel, unless the file's author counted every cell."""
    cells, volts = file.number("NCelS"), file.number("Voc")
    return round(cells) if cells and volts and volts / cells >= _LOWEST_CELL_V else None


def _notes(file: Block) -> Iterator[Text]:
    if len(_system_voltages(file)) > 1:
        yield Text(
            "The file gives a system voltage of {iec} V under IEC and {ul} V under UL. The lower is used.",
            iec=file.number("VMaxIEC"),
            ul=file.number("VMaxUL"),
        )
    if file.mentions(PANEL_OPTIMIZER):
        yield Text("The file mentions optimisers, so the panel is marked as having them built in.")
