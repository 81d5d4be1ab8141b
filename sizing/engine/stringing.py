"""A stringing for given panel counts on one inverter."""

from collections.abc import Iterator, Sequence

from catalog.specs import InverterSpec, PanelSpec
from sizing.engine.checks import CheckReport, Rules, check_design
from sizing.engine.checks.window import Window
from sizing.engine.system import Design, Layout, StringGroup


def _stringings(
    counts: Sequence[int], inverter: InverterSpec, lengths: range, mppt: int = 1
) -> Iterator[tuple[StringGroup, ...]]:
    if not any(counts):
        yield ()
    elif mppt <= len(inverter.mppts) and sum(counts) <= lengths.stop * sum(
        tracker.string_inputs or 1 for tracker in inverter.mppts[mppt - 1 :]
    ):
        for face, count in enumerate(counts):
            for parallel in range(1, (inverter.mppts[mppt - 1].string_inputs or 1) + 1):
                for panels in lengths:
                    if panels * parallel <= count:
                        rest = [n - panels * parallel * (i == face) for i, n in enumerate(counts)]
                        group = StringGroup(mppt, panels, parallel, face + 1)
                        yield from ((group, *tail) for tail in _stringings(rest, inverter, lengths, mppt + 1))
        yield from _stringings(counts, inverter, lengths, mppt + 1)


def merit(report: CheckReport) -> tuple[int, int, float]:
    """Lower is better: fewer problems, then fewer strings, then voltages nearer nominal."""
    return (
        len(report.problems),
        len(report.strings),
        max(abs(string.from_nominal_pct or 0) for string in report.strings),
    )


def propose(
    panel: PanelSpec, inverter: InverterSpec, counts: Sequence[int], rules: Rules
) -> tuple[Design, CheckReport] | None:
    """The best stringing that neither fails nor leaves safety unknown; `counts` are panels on each face."""
    window = Window(panel, inverter, rules.temperatures)
    too_much = sum(counts) * (panel.p_mp_w or 0) > (inverter.pv_max_wp or float("inf"))
    if not window.max_panels or too_much or not any(counts):
        return None
    lengths = range(window.min_panels or 1, window.max_panels + 1)
    designs = (
        Design(panel, (Layout(inverter, strings),)) for strings in _stringings(counts, inverter, lengths)
    )
    checked = ((design, check_design(design, rules)) for design in designs)
    safe = (pair for pair in checked if pair[1].verdict in ("pass", "warn"))
    return min(safe, key=lambda pair: merit(pair[1]), default=None)
