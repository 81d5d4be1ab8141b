"""The Voc coefficient in whichever unit a datasheet prints it."""

from catalog.limits import figure_error
from catalog.specs import percent_per_kelvin
from pvcommon.messages import InputError

VOC_UNITS = ("%/K", "V/K", "mV/K")


def voc_coefficient_pct(value: float, unit: str, v_oc_v: float | None) -> float | None:
    """In %/K; None for volts with no usable Voc to divide by. Raises `InputError` if implausible."""
    if unit != "%/K" and value < 0:
        if v_oc_v is None or figure_error("v_oc_v", v_oc_v):
            return None
        value = percent_per_kelvin(value / 1000 if unit == "mV/K" else value, v_oc_v)
    if error := figure_error("beta_voc_pct", value):
        raise InputError(error)
    return value
