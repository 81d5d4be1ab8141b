"""The cables from each tracker's strings."""

from collections.abc import Iterator

from catalog.specs import PanelSpec
from pvcommon.messages import Text
from sizing.engine.checks import Verdict
from sizing.engine.checks.current import SHORT_CIRCUIT_FACTOR, panel_short_circuit_a
from sizing.engine.checks.design import unsupported
from sizing.engine.checks.verdicts import missing
from sizing.engine.system import Design, StringGroup
from sizing.engine.wiring import tables
from sizing.engine.wiring.fuses import fusing, size_fuses
from sizing.engine.wiring.tables import DC_RATING_A, LARGEST_MM2, NOT_SIZED
from sizing.engine.wiring.values import Cable, Cables, DcCircuit, Fusing, Line, sentences

MAX_DROP_PCT = 1.0

_TITLE = Text("DC cable")
_LEAD = ("dc_lead", Text("Leads from each string to the joint"))
_LINK = ("dc_link", Text("Link from the strings' joint to the input"))
_RULE = Text(
    "H1Z2Z2-K, a touching pair at 60 °C: it carries 1.25 × Isc and any current that other strings can feed "
    "back. The drop, 2 × I × L × r, is at most 1%."
)


def dc_circuits(design: Design, cables: Cables) -> Iterator[DcCircuit]:
    """Microinverters have none: the panels' own leads reach them."""
    for number, layout in enumerate(design.layouts, 1):
        kind = layout.inverter.kind
        for mppt in () if kind == "micro" else sorted({group.mppt for group in layout.strings}):
            groups = tuple(group for group in layout.strings if group.mppt == mppt)
            if why := unsupported(design.panel, layout.inverter):
                yield _optimised(why, number, mppt, groups)
            else:
                yield _circuit(design.panel, cables, number, mppt, groups)


def _unknown(why: Text) -> tuple[Cable, Line]:
    return Cable(), Line("dc_cable", _TITLE, _RULE, why, NOT_SIZED, "unknown", None, "mm²")


def _optimised(why: Text, number: int, mppt: int, groups: tuple[StringGroup, ...]) -> DcCircuit:
    cable, line = _unknown(why)
    fuses = fusing(None, "unknown", why, NOT_SIZED)
    return DcCircuit(
        inverter=number,
        mppt=mppt,
        groups=groups,
        fusing=fuses,
        cable=cable,
        lead=None,
        short_circuit_a=None,
        lines=(line, fuses.line),
    )


def _circuit(
    panel: PanelSpec, cables: Cables, number: int, mppt: int, groups: tuple[StringGroup, ...]
) -> DcCircuit:
    parallel, i_sc = sum(group.parallel for group in groups), panel_short_circuit_a(panel)
    shortest, fuses = min(group.panels for group in groups), size_fuses(panel, parallel)
    is_joined = cables.strings_joined and parallel > 1
    lead = lead_line = link = link_line = None
    if i_sc is None:
        cable, line = _unknown(missing((None, Text("the panel's Isc"))))
    elif (
        fuses.is_needed is None
        and (parallel - 1) * SHORT_CIRCUIT_FACTOR * i_sc > DC_RATING_A[LARGEST_MM2]
        and not is_joined
    ):
        cable, line = _unknown(fuses.line.working)  # only fuses could protect it, and they are unknown
    elif is_joined:
        cable, line = _run(panel, cables, shortest, parallel, _load(panel, i_sc, parallel))
        lead, lead_line = _short(_LEAD, cables, _string_load(panel, i_sc, parallel, fuses), "fail")
    else:
        cable, line = _run(panel, cables, shortest, 1, _string_load(panel, i_sc, parallel, fuses))
    if i_sc is not None and parallel > 1 and not is_joined:
        # Past the table, a busbar or separate inputs may well do, so that is no failure.
        link, link_line = _short(_LINK, cables, _load(panel, i_sc, parallel), "unknown")
    return DcCircuit(
        inverter=number,
        mppt=mppt,
        groups=groups,
        fusing=fuses,
        cable=cable,
        lead=lead,
        link=link,
        short_circuit_a=None if i_sc is None else parallel * SHORT_CIRCUIT_FACTOR * i_sc,
        lines=tuple(filter(None, (line, lead_line, link_line, fuses.line))),
    )


Load = tuple[float, Text]  # the amperes that a cable must carry, and why


def _load(panel: PanelSpec, i_sc: float, strings: int) -> Load:
    amps = strings * SHORT_CIRCUIT_FACTOR * i_sc
    why = Text(
        "It must carry {n} × 1.25 × {i_sc} A = {amps} A.", n=strings, i_sc=round(i_sc, 2), amps=round(amps, 2)
    )
    return amps, sentences(
        why, Text("That Isc counts the light on the panel's back.") if panel.is_bifacial else None
    )


def _string_load(panel: PanelSpec, i_sc: float, parallel: int, fuses: Fusing) -> Load:
    """With no fuse in the way, a fault draws all the other strings' current through one string's cable."""
    if fuses.rating_a:
        return fuses.rating_a, Text("It must carry its fuse's {amps} A.", amps=fuses.rating_a)
    return _load(panel, i_sc, max(parallel - 1, 1))


def _rated(mm2: float) -> Text:
    return Text("{mm2} mm² is rated for {amps} A.", mm2=mm2, amps=DC_RATING_A[mm2])


def _short(kind: tuple[str, Text], cables: Cables, load: Load, if_none: Verdict) -> tuple[Cable, Line]:
    mm2 = min(tables.carrying(DC_RATING_A, load[0], cables.dc_min_mm2), default=None)
    working = sentences(load[1], _rated(mm2 or LARGEST_MM2), Text("It is short, so no drop is counted."))
    result = Text("{mm2} mm²", mm2=mm2) if mm2 else tables.NO_SIZE
    return Cable(mm2), Line(*kind, _RULE, working, result, "pass" if mm2 else if_none, mm2, "mm²")


def _run(panel: PanelSpec, cables: Cables, panels: int, strings: int, load: Load) -> tuple[Cable, Line]:
    if not panel.i_mp_a or not panel.v_mp_v:
        return _unknown(
            missing((panel.i_mp_a or None, Text("the panel's Imp")), (None, Text("the panel's Vmp")))
        )
    amps, volts = strings * panel.i_mp_a, panels * panel.v_mp_v

    def drop_pct(mm2: float) -> float:
        return 2 * amps * cables.dc_length_m * tables.ohm_per_km(mm2, cables.conductor_c) / 10 / volts

    cable = tables.thinnest(tables.carrying(DC_RATING_A, load[0], cables.dc_min_mm2), drop_pct, MAX_DROP_PCT)
    mm2 = cable.mm2 or LARGEST_MM2
    drop = Text(
        "At {temp} °C it drops 2 × {amps} A × {metres} m × {ohm:.2f} Ω/km = {drop:.2f} V, or {pct:.2f}% of "
        "{volts:.1f} V.",
        temp=cables.conductor_c,
        amps=round(amps, 2),
        metres=cables.dc_length_m,
        ohm=tables.ohm_per_km(mm2, cables.conductor_c),
        drop=drop_pct(mm2) * volts / 100,
        pct=drop_pct(mm2),
        volts=volts,
    )
    remedy = Text("Shorten the route, use longer and fewer strings, or have a larger cable designed.")
    working = sentences(load[1], _rated(mm2), drop, None if cable.mm2 else remedy)
    result = tables.cable_result(cable)
    return cable, Line(
        "dc_cable", _TITLE, _RULE, working, result, "pass" if cable.mm2 else "fail", cable.mm2, "mm²"
    )
