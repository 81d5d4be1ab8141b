"""What a simulation had to assume, in sentences for its reader."""

from collections.abc import Iterator

from catalog.specs import InverterSpec, PanelSpec
from pvcommon.messages import Text
from sizing.engine.efficiency import curve_for, is_assumed
from sizing.engine.iv_curve import TYPICAL_ALPHA_PCT, TYPICAL_BETA_PCT, fit_diode
from sizing.engine.system import Design, Layout, YieldOptions


def assumptions(design: Design, options: YieldOptions) -> tuple[Text, ...]:
    notes = list(_panel_notes(design.panel, options))
    for layout in design.layouts:
        notes += [*_rating_notes(layout.inverter), *_input_notes(layout)]
    return tuple(dict.fromkeys(notes))


def _panel_notes(panel: PanelSpec, options: YieldOptions) -> Iterator[Text]:
    if panel.noct_c is None:
        yield Text("The panel states no NOCT: {noct} °C is assumed.", noct=options.noct_c)
    if panel.gamma_pmp_pct is None:
        yield Text(
            "The panel states no power coefficient: {value} %/K is assumed.", value=options.gamma_pmp_pct
        )
    if panel.is_bifacial:
        yield Text("Light on the back of the bifacial panels is not counted.")
    if fit_diode(panel) is None:
        yield Text(
            "The panel's figures give no I-V curve, so losses to the MPPT window and to current limits "
            "are not counted."
        )
        return
    if not panel.beta_voc_pct:
        yield Text(
            "The panel states no Voc coefficient: {value} %/K is assumed, for the yield only.",
            value=TYPICAL_BETA_PCT,
        )
    if panel.alpha_isc_pct is None:
        yield Text("The panel states no Isc coefficient: {value} %/K is assumed.", value=TYPICAL_ALPHA_PCT)


def _name(inverter: InverterSpec) -> str | Text:
    return inverter.name or Text("Inverter")


def _rating_notes(inverter: InverterSpec) -> Iterator[Text]:
    name, watts, va = _name(inverter), inverter.ac_rated_w, inverter.ac_max_va
    if not watts:
        yield Text(
            "{name}: only {va:,.0f} VA is stated. Taken as watts, it defines Rs and is where output clips.",
            name=name,
            va=va,
        )
    elif va and va != watts:
        yield Text(
            "{name}: the rated {watts:,.0f} W defines Rs and is where output clips, not the maximum "
            "of {va:,.0f} VA.",
            name=name,
            watts=watts,
            va=va,
        )
    if is_assumed(inverter):
        yield Text(
            "{name}: no usable efficiency is stated, so a cautious peak of {peak:.1f}% is assumed.",
            name=name,
            peak=curve_for(inverter).peak_pct,
        )


def _input_notes(layout: Layout) -> Iterator[Text]:
    inverter, name = layout.inverter, _name(layout.inverter)
    if inverter.kind == "optimizer":
        yield Text(
            "{name}: optimisers are taken to hold each panel at its best point, with no loss.", name=name
        )
        return
    if not inverter.mppt_min_v or not inverter.mppt_max_v:
        yield Text("{name}: the MPPT window is not fully stated, so its loss may be too low.", name=name)
    stated = {number for number, mppt in enumerate(inverter.mppts, 1) if mppt.i_max_a}
    if any(group.mppt not in stated for group in layout.strings):
        yield Text("{name}: an input's current limit is not stated, so its loss may be too low.", name=name)
