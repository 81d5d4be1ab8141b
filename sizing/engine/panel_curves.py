"""A panel's I-V curves in several conditions, as points to plot."""

from dataclasses import dataclass

import numpy as np

from catalog.specs import PanelSpec
from pvcommon.messages import Text
from sizing.engine.iv_curve import TYPICAL_ALPHA_PCT, Diode, fit_diode

IRRADIANCES_W_M2 = (1000, 800, 600, 400, 200)
TEMPERATURES_C = (75, 50, 25, 0, -25)
# Closer together towards Voc, where the curve bends.
_SHARES_OF_VOC = 1 - np.linspace(1, 0, 60) ** 2


@dataclass(frozen=True)
class PanelCurve:
    irradiance_w_m2: float
    temp_cell_c: float
    voltage_v: tuple[float, ...]
    current_a: tuple[float, ...]
    power_w: tuple[float, ...]


@dataclass(frozen=True)
class PanelCurves:
    by_irradiance: tuple[PanelCurve, ...] = ()  # the first is at STC
    by_temperature: tuple[PanelCurve, ...] = ()
    notes: tuple[Text, ...] = ()


def panel_curves(panel: PanelSpec) -> PanelCurves:
    diode = fit_diode(panel)
    if diode is None:
        return PanelCurves(
            notes=(Text("No curve can be drawn: it takes a Voc, Vmp, Isc and Imp that agree."),)
        )
    by_irradiance = tuple(_curve(diode, irradiance, 25) for irradiance in IRRADIANCES_W_M2)
    if not panel.beta_voc_pct:
        note = Text("The panel states no Voc coefficient, so its curves at other temperatures are unknown.")
        return PanelCurves(by_irradiance, notes=(note,))
    by_temperature = tuple(_curve(diode, 1000, temperature) for temperature in TEMPERATURES_C)
    note = Text("The panel states no Isc coefficient: {value} %/K is assumed.", value=TYPICAL_ALPHA_PCT)
    return PanelCurves(by_irradiance, by_temperature, (note,) if panel.alpha_isc_pct is None else ())


def _curve(diode: Diode, irradiance_w_m2: float, temp_cell_c: float) -> PanelCurve:
    model = diode.curves(np.array([irradiance_w_m2], float), np.array([temp_cell_c], float))
    volts = model.voltage(0.0) * _SHARES_OF_VOC
    amps = model.current(volts)
    points = (tuple(values.round(3).tolist()) for values in (volts, amps, volts * amps))
    return PanelCurve(irradiance_w_m2, temp_cell_c, *points)
