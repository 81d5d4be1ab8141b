"""Which figure a column of our own table holds, and in which unit."""

import re
from dataclasses import dataclass
from functools import cache
from typing import Any

from django.conf import settings
from django.utils import translation

from catalog.layout import MPPT, NAME, SOURCE, figure_names
from catalog.limits import LIMITS
from catalog.models import Entry, Inverter, Mppt
from pvcommon.tables import fold

MPPT_COUNT = "mppt_count"
_WATTS: dict[str, float] = {"w": 1, "wp": 1, "kw": 1000, "kwp": 1000}
_FACTORS: dict[str, dict[str, float]] = {
    "W": _WATTS,
    "Wp": _WATTS,
    "VA": {"va": 1, "kva": 1000},
    "V": {"v": 1, "vdc": 1},
    "A": {"a": 1},
    "mm": {"mm": 1, "cm": 10, "m": 1000},
    "%": {"pct": 1},
    "%/K": {"pct": 1},
    "°C": {"c": 1},
    "kWh": {"kwh": 1, "wh": 0.001},
}
# A coefficient in these units is a change of the named figure, not a percentage.
ABSOLUTE: dict[str, tuple[str, dict[str, float]]] = {
    "beta_voc_pct": ("v_oc_v", {"v": 1, "mv": 0.001}),
    "alpha_isc_pct": ("i_sc_a", {"a": 1, "ma": 0.001}),
    "gamma_pmp_pct": ("p_mp_w", {"w": 1}),
}
_ALIASES = {
    "manufacturer": "maker brand make producent marka",
    "model": "name modelname nazwa",
    "revision": "version rewizja wersja",
    "notes": "note comment comments uwagi",
    "p_mp_w": "pmax pmpp pnom power moc",
    "v_oc_v": "uoc opencircuitvoltage",
    "v_mp_v": "vmpp ump umpp",
    "i_sc_a": "shortcircuitcurrent",
    "i_mp_a": "impp",
    "beta_voc_pct": "beta tcvoc tkvoc tkuoc",
    "gamma_pmp_pct": "gamma tcpmax pmaxcoefficient",
    "alpha_isc_pct": "alpha tcisc",
    "noct_c": "nmot",
    "ac_rated_w": "acpower pac ratedpower",
    "dc_max_v": "maxdcvoltage",
    MPPT_COUNT: "mppts numberofmppts liczbamppt",
}
_UNIT = re.compile(r"(pct|k?wp?|k?va|k?wh|m?v|vdc|m?a|[mc]?m|c)(?:(?:per)?(?:deg|o)?[kc])?")
_NUMBERED = re.compile(r"mppt(\d{1,3})(.+)")


@dataclass(frozen=True)
class Column:
    name: str
    unit: str = ""
    mppt: int | None = None


def column_names(model: type[Entry]) -> list[str]:
    """Every column but those of the MPPTs."""
    points = ["efficiency_points"] if model is Inverter else []
    return [*NAME, *figure_names(model), *points, *SOURCE]


def field_of(model: type[Entry], name: str) -> Any:
    return (Mppt if name in MPPT else model)._meta.get_field(name)


def factors(name: str) -> dict[str, float]:
    """The units that a figure may be given in."""
    own = _FACTORS.get(LIMITS[name].unit, {}) if name in LIMITS else {}
    return {"": 1} | own | (ABSOLUTE[name][1] if name in ABSOLUTE else {})


def unit_of(text: str) -> str | None:
    """`mV/°C` gives `mv`."""
    match = _UNIT.fullmatch(_squeezed(text))
    return match[1] if match else None


def recognise(model: type[Entry], title: str) -> Column | None:
    text, mppt = _squeezed(title), None
    if numbered := _NUMBERED.fullmatch(text):
        text, mppt = numbered[2], int(numbered[1])
    spellings = _spellings(model)
    for cut in range(len(text), max(0, len(text) - 11), -1):
        if not (names := spellings.get(text[:cut])):
            continue
        unit = unit_of(text[cut:]) if text[cut:] else ""
        fits = [name for name in names if unit in factors(name) and (mppt is None or (mppt and name in MPPT))]
        if len(fits) == 1:  # only the unit tells `ac_max_a` from `ac_max_va`
            return Column(fits[0], unit or "", mppt)
    return None


def _squeezed(text: str) -> str:
    return fold(text.replace("%", " pct ")).replace(" ", "")


@cache
def _spellings(model: type[Entry]) -> dict[str, set[str]]:
    """A field's name with and without its unit, its label in each language, and shorthands."""
    found: dict[str, set[str]] = {}
    for name in [*column_names(model), *([*MPPT, MPPT_COUNT] if model is Inverter else [])]:
        stem = name.rpartition("_")[0] if name in LIMITS and LIMITS[name].unit else name
        spellings = [name, stem, *_ALIASES.get(name, "").split()]
        for code in () if name == MPPT_COUNT else dict(settings.LANGUAGES):
            with translation.override(code):
                spellings.append(str(field_of(model, name).verbose_name))
        for spelling in spellings:
            found.setdefault(_squeezed(spelling), set()).add(name)
    return found
