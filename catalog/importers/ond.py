"""A PVsyst OND file: one inverter.

Its voltages are dependable. Its DC current and power are not: IMaxDC is a total for all inputs, which some
authors fill with the operating limit and others with the short-circuit limit, and PMaxDC is the largest array
to some and the converter's intake to others. They go into the notes and never become limits.
"""

from collections.abc import Iterator

from catalog.importers.pvsyst import Block
from catalog.importers.reading import Draft, Values, scaled
from catalog.kinds import evident_kind
from catalog.limits import MAX_MPPTS
from catalog.models import Inverter
from catalog.plausibility import inverter_errors
from catalog.specs import InverterSpec
from pvcommon.messages import InputError, Text

_AS_STATED = {
    "dc_max_v": "VAbsMax",
    "mppt_min_v": "VMppMin",
    "mppt_max_v": "VMPPMax",
    "nominal_v": "VmppNom",
    "full_power_min_v": "Vmpp_PMax",
    "ac_max_a": "IMaxAC",
}
_INFORMATIVE = ("nominal_v", "full_power_min_v", "eff_max_pct", "eff_euro_pct", "efficiency_points")
_UNTOUCHED_EFFICIENCIES = (97, 95)  # what a new file starts with
_MAX_POINTS = 30


def read_ond(file: Block) -> Draft:
    values: Values = {name: file.number(key) for name, key in _AS_STATED.items()}
    values["ac_rated_w"] = scaled(file.number("PNomConv"), 1000)  # in kW, whatever the display unit
    values["phases"] = {"mono": 1, "tri": 3}.get(file.text("MonoTri").lower())
    values = file.name() | {name: value for name, value in (values | _efficiency(file)).items() if value}
    values |= evident_kind(values)
    notes = list(_notes(file))
    for name, error in inverter_errors(InverterSpec(**values)).items():
        if name in _INFORMATIVE:
            del values[name]
            label = str(Inverter._meta.get_field(name).verbose_name)  # type: ignore[union-attr]
            notes.append(Text("“{name}” is left out. {error}", name=label, error=error))
    if mppts := _mppts(file):
        values["mppts"] = mppts
    return Draft(Inverter, values, file.source(notes), tuple(notes))


def _efficiency(file: Block) -> Values:
    """Where there are curves for three voltages, the single curve and its two figures may be leftovers."""
    volts, nominal = file.numbers("VNomEff", 3), file.number("VmppNom")
    index = min(range(3), key=lambda i: abs(volts[i] - nominal)) if volts and nominal else 1
    if points := _points(file.profiles.get(f"profilpiov{index + 1}")):
        peaks, euros = file.numbers("EfficMaxV", 3), file.numbers("EfficEuroV", 3)
        peak, euro = max(peaks, default=None), euros[index] if euros else None
    else:
        points = _points(file.profiles.get("profilpio"))
        peak, euro = file.number("EfficMax"), file.number("EfficEuro")
        if (peak, euro) == _UNTOUCHED_EFFICIENCIES:
            peak = euro = None
    return {"efficiency_points": points, "eff_max_pct": peak, "eff_euro_pct": euro}


def _points(profile: Block | None) -> list[list[float]]:
    if profile is None:
        return []
    used = int(min(profile.number("NPtsEff") or _MAX_POINTS, _MAX_POINTS))
    points = (profile.numbers(f"Point_{number + 1}", 2) for number in range(used))
    return [point for point in points if point and point[0] > 0]


def _mppts(file: Block) -> list[Values]:
    count, inputs = file.number("NbMPPT") or 0.0, file.number("NbInputs")
    if not count.is_integer() or not 0 <= count <= MAX_MPPTS:
        raise InputError(Text("An inverter can have at most {limit} MPPTs.", limit=MAX_MPPTS))
    even = count and inputs and inputs % count == 0
    return [{"string_inputs": int(inputs // count)} if inputs and even else {} for _ in range(int(count))]


def _notes(file: Block) -> Iterator[Text]:
    if amps := file.number("IMaxDC"):
        yield Text(
            "The file gives {amps} A for all DC inputs together, without saying whether that is the "
            "operating or the short-circuit limit. Copy both limits of each MPPT from the datasheet.",
            amps=amps,
        )
    mppts = _mppts(file)
    if len(mppts) > 1 and mppts[0].get("string_inputs", 1) > 1:
        yield Text(
            "The file counts only the total of string inputs. They are shared evenly between the MPPTs."
        )
    if power := file.number("PMaxDC"):
        yield Text(
            "The file gives a maximum DC power of {kw} kW, which need not be the largest array that the "
            "maker allows. It is not used as a limit.",
            kw=power,
        )
    if (power := file.number("PMaxOUT")) and power != file.number("PNomConv"):
        yield Text("The file allows {kw} kW when the inverter is cool. The rated power is used.", kw=power)
    if file.mentions("optimi[sz]er"):
        yield Text("The file mentions optimisers. If this inverter needs them, set its type to say so.")
