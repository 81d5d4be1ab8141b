"""The California Energy Commission's lists, as the CSV libraries of SAM."""

import re
from collections.abc import Callable, Mapping

from catalog.importers.reading import Draft, Values, scaled
from catalog.kinds import evident_kind
from catalog.models import Inverter, Panel
from catalog.specs import percent_per_kelvin
from pvcommon.columns import is_no_value
from pvcommon.messages import InputError, Text
from pvcommon.numbers import parse_number

Row = Mapping[str, str]  # by folded column name

_SOURCE = {"datasheet": "CEC list (SAM library)"}
_MODULE = {
    "p_mp_w": "stc",
    "v_oc_v": "v oc ref",
    "v_mp_v": "v mp ref",
    "i_sc_a": "i sc ref",
    "i_mp_a": "i mp ref",
    "noct_c": "t noct",
}
_LOADS = (0.1, 0.2, 0.3, 0.5, 0.75, 1)  # those of the CEC test
_COMPANY = re.compile(
    r"\S+(?:(?: [^\s\d]+){0,7} (?i:co|corp|corporation|company|inc|ltd|limited|llc|gmbh|ag|group|solar|"
    r"energy|power|technology|technologies|electronics|electric|industries|cells)[.,]*)?(?= )"
)
TEST_VOLTAGES = Text(
    "The CEC list gives the voltages and the current at which an inverter was tested, not its limits. "
    "The voltage and current checks say “unknown” until you copy the limits from the datasheet."
)


def row_reader(header: list[str]) -> Callable[[Row], Draft] | None:
    if {"name", "v oc ref", "i sc ref"} <= set(header):
        return read_module
    return read_inverter if {"name", "paco", "pdco"} <= set(header) else None


def is_legend(row: Row) -> bool:
    """SAM puts a row of units and a row of variable names under the header."""
    return row.get("name", "").lower() in ("units", "[0]")


def read_module(row: Row) -> Draft:
    values: Values = {name: _number(row, column) for name, column in _MODULE.items()}
    values["beta_voc_pct"] = _percent(_number(row, "beta oc"), values["v_oc_v"])
    values["alpha_isc_pct"] = _percent(_number(row, "alpha sc"), values["i_sc_a"])
    values["gamma_pmp_pct"] = _number(row, "gamma r") or _number(row, "gamma pmp")
    values["cells_in_series"] = round(_number(row, "n s") or 0) or None
    values["bifacial"] = row.get("bifacial", "").lower() in ("1", "1.0", "1,0", "y", "yes", "true")
    for name in ("length", "width"):
        values[f"{name}_mm"] = scaled(_number(row, name), 1000)
    return Draft(Panel, _name(row) | values, _SOURCE)


def read_inverter(row: Row) -> Draft:
    values = _name(row) | {"ac_rated_w": _number(row, "paco"), "nominal_v": _number(row, "vdco")}
    if row.get("cec hybrid", "").lower() == "y":
        values["kind"] = "hybrid"
    values |= evident_kind(values, _number(row, "vdcmax"))
    values["efficiency_points"] = _sandia_points(row)
    return Draft(Inverter, values, _SOURCE | {"notes": str(TEST_VOLTAGES)})


def _sandia_points(row: Row) -> list[list[float]]:
    """The Sandia inverter model at the nominal voltage."""
    ac, dc, start, bend = (_number(row, name) or 0 for name in ("paco", "pdco", "pso", "c0"))
    if dc <= start:
        return []
    slope = ac / (dc - start) - bend * (dc - start)
    inputs = [dc * load for load in _LOADS if dc * load > start]
    points = [[round(w, 1), round((w - start) * (slope + bend * (w - start)), 1)] for w in inputs]
    return points if all(0 < out <= into for into, out in points) else []


def _name(row: Row) -> Values:
    """Older lists run the maker and the model together. A wrong split costs nothing: names match whole."""
    name, maker = row.get("name", ""), row.get("manufacturer", "")
    if not (maker and name.startswith(maker)):
        company = _COMPANY.match(name)
        maker = name.partition(": ")[0] if ": " in name else company[0] if company else ""
    return {"manufacturer": maker.strip(), "model": name[len(maker) :].lstrip(": ")}


def _number(row: Row, column: str) -> float | None:
    cell = row.get(column, "")
    try:
        return None if is_no_value(cell) else parse_number(cell) or None
    except InputError as error:
        raise InputError(Text("{name}: {error}", name=column, error=error.text)) from None


def _percent(per_kelvin: float | None, at_stc: float | None) -> float | None:
    return round(percent_per_kelvin(per_kelvin, at_stc), 6) if per_kelvin and at_stc else None
