"""The checks on one tracker's inputs and currents."""

from collections.abc import Sequence

from catalog.specs import InverterSpec, MpptSpec, PanelSpec
from pvcommon.messages import Plural, Text
from sizing.engine.checks.verdicts import Check, Verdict, missing, within
from sizing.engine.system import StringGroup

SHORT_CIRCUIT_FACTOR = 1.25
OPERATING_FACTOR = 1.15
BIFACIAL_FACTOR = 1.1


def panel_short_circuit_a(panel: PanelSpec) -> float | None:
    """Isc with the rear side's light, where the panel has one."""
    if panel.i_sc_bnpi_a is not None:
        return max(panel.i_sc_bnpi_a, panel.i_sc_a or 0)
    if panel.i_sc_a is None:
        return None
    return panel.i_sc_a * (BIFACIAL_FACTOR if panel.is_bifacial else 1)


def _remedy(parallel: int) -> Text:
    if parallel > 1:
        return Text("Put fewer strings on this input.")
    return Text("Choose a panel with a lower current, or an inverter that takes more.")


def short_circuit_check(panel: PanelSpec, tracker: MpptSpec, parallel: int, mppt: int) -> Check:
    i_sc = panel_short_circuit_a(panel)
    amps = None if i_sc is None else parallel * SHORT_CIRCUIT_FACTOR * i_sc
    limit = tracker.i_max_a if tracker.i_sc_max_a is None else tracker.i_sc_max_a

    def check(verdict: Verdict, message: Text) -> Check:
        return Check("short_circuit_current", verdict, message, amps, limit, "A", mppt)

    if amps is None or limit is None:
        return check(
            "unknown",
            missing((i_sc, Text("the panel's Isc")), (limit, Text("this input's short-circuit limit"))),
        )
    figures = {"parallel": parallel, "i_sc": round(i_sc or 0, 2), "amps": round(amps, 2), "limit": limit}
    if tracker.i_sc_max_a is None:
        if within(amps, limit):
            return check(
                "pass",
                Text(
                    "{parallel} × 1.25 × {i_sc} A is {amps} A, under even the operating limit of {limit} A.",
                    **figures,
                ),
            )
        return check(
            "unknown",
            Text(
                "{parallel} × 1.25 × {i_sc} A is {amps} A, over the operating limit of {limit} A, and no "
                "short-circuit limit is stated. Ask the maker.",
                **figures,
            ),
        )
    statement = Text("{parallel} × 1.25 × {i_sc} A is {amps} A; this input withstands {limit} A.", **figures)
    if within(amps, limit):
        return check("pass", statement)
    return check("fail", Text("{first} {second}", first=statement, second=_remedy(parallel)))


def operating_check(panel: PanelSpec, tracker: MpptSpec, parallel: int, mppt: int) -> Check:
    limit = tracker.i_max_a
    if limit is not None and tracker.i_max_per_string_a is not None:
        limit = min(limit, parallel * tracker.i_max_per_string_a)
    amps = None if panel.i_mp_a is None else parallel * OPERATING_FACTOR * panel.i_mp_a
    verdict: Verdict = "unknown"
    if amps is None or limit is None:
        message = missing(
            (amps, Text("the panel's Imp")), (limit, Text("this input's operating current limit"))
        )
    else:
        verdict = "pass" if within(amps, limit) else "warn"
        message = Text(
            "{parallel} × 1.15 × {i_mp} A is {amps} A; this input works up to {limit} A.",
            parallel=parallel, i_mp=panel.i_mp_a, amps=round(amps, 2), limit=limit,
        )  # fmt: skip
    if verdict == "warn":
        message = Text(
            "{statement} Some energy is lost in bright sun. {remedy}",
            statement=message,
            remedy=_remedy(parallel),
        )
    return Check("operating_current", verdict, message, amps, limit, "A", mppt)


def inputs_check(inverter: InverterSpec, groups: Sequence[StringGroup], mppt: int) -> Check:
    parallel = sum(group.parallel for group in groups)
    exists = 1 <= mppt <= len(inverter.mppts)
    inputs = inverter.mppts[mppt - 1].string_inputs if exists else None

    def check(verdict: Verdict, message: Text) -> Check:
        return Check("string_inputs", verdict, message, parallel, inputs, "", mppt)

    if inverter.mppts and not exists:
        return check(
            "fail",
            Text(
                "This inverter has no MPPT {mppt}; its last is MPPT {last}.",
                mppt=mppt,
                last=len(inverter.mppts),
            ),
        )
    if len({group.panels for group in groups}) > 1:
        return check(
            "fail", Text("Strings in parallel must be equally long. Even them out, or use two MPPTs.")
        )
    if inverter.kind == "micro" and max(parallel, groups[0].panels) > 1:
        return check("fail", Text("A microinverter takes one panel on each input. Use more units."))
    if inputs is None:
        return check("unknown", missing((inputs, Text("the number of string inputs"))))
    statement = Plural(
        "{n} string; this MPPT takes {inputs}.",
        "{n} strings; this MPPT takes {inputs}.",
        parallel,
        inputs=inputs,
    )
    if parallel <= inputs:
        return check("pass", statement)
    return check("fail", Text("{first} {second}", first=statement, second=_remedy(parallel)))


def whole_inverter_checks(panel: PanelSpec, inverter: InverterSpec, strings: int) -> list[Check]:
    """The short-circuit limits that a few makers set beside those of each tracker."""
    checks = []
    i_sc = panel_short_circuit_a(panel)
    if i_sc is not None and (limit := inverter.i_sc_total_max_a) is not None:
        amps = strings * SHORT_CIRCUIT_FACTOR * i_sc
        message = Text(
            "All strings together reach {amps:.1f} A; the inverter withstands {limit} A.",
            amps=amps,
            limit=limit,
        )
        checks.append(_short_circuit(amps, limit, message))
    if i_sc is not None and (limit := inverter.panel_i_sc_max_a) is not None:
        message = Text(
            "The panel's Isc is {amps:.2f} A; the inverter's maker allows {limit} A.", amps=i_sc, limit=limit
        )
        checks.append(_short_circuit(i_sc, limit, message))
    return checks


def _short_circuit(amps: float, limit: float, message: Text) -> Check:
    if within(amps, limit):
        return Check("short_circuit_current", "pass", message, amps, limit, "A")
    message = Text("{first} {second}", first=message, second=_remedy(1))
    return Check("short_circuit_current", "fail", message, amps, limit, "A")
