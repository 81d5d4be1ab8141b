"""What one inverter can take of one panel, worked out once from the string checks."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import takewhile

from catalog.specs import InverterSpec, MpptSpec, PanelSpec
from pvcommon.messages import Text
from sizing.engine.checks import Check, Rules
from sizing.engine.checks.current import operating_check, short_circuit_check, whole_inverter_checks
from sizing.engine.checks.design import unsupported
from sizing.engine.checks.verdicts import TOLERANCE, within
from sizing.engine.checks.voltage import voltage_checks
from sizing.engine.checks.window import Window

MIN_RATIO, MAX_RATIO = 0.5, 1.8
_LONGEST = 200


@dataclass(frozen=True)
class Feed:
    """Equal strings on a tracker of the given kind. A clean feed raises no warning."""

    kind: int
    panels: int
    parallel: int
    is_clean: bool


def _most(limit: int, holds: Callable[[int], bool]) -> int:
    return len(list(takewhile(holds, range(1, limit + 1))))


def _pass(checks: Iterable[Check]) -> bool:
    return all(check.verdict == "pass" for check in checks)


class Capacity:
    def __init__(self, key: str, inverter: InverterSpec, panel: PanelSpec, rules: Rules) -> None:
        self.id, self.inverter, self.panel = key, inverter, panel
        self.rated_w, self.is_micro = inverter.rated_w or 0, inverter.kind == "micro"
        self.window = Window(panel, inverter, rules.temperatures)

    @cached_property
    def refusal(self) -> Text | None:
        """Why no number of these panels suits it."""
        inverter = self.inverter
        if why := unsupported(self.panel, inverter):
            return why
        if not self.rated_w or not self.panel.p_mp_w:
            return Text("The rated power of the inverter or the panel is not stated.")
        if self.window.max_panels is None or not self.lengths.stop > 1:
            checks = voltage_checks(self.window, 1, 1)
            return next((check for check in checks if check.verdict == "fail"), checks[0]).message
        if not self.lengths:
            return Text("No safe string of this panel reaches the voltage at which it starts and tracks.")
        if not inverter.mppts:
            return Text("Its MPPT inputs are not stated, so their current cannot be checked.")
        if not self.kinds:
            return short_circuit_check(self.panel, inverter.mppts[0], 1, 1).message
        if not self.most_strings:
            checks = whole_inverter_checks(self.panel, inverter, 1)
            return next(check.message for check in checks if check.verdict != "pass")
        return None

    @cached_property
    def lengths(self) -> range:
        """Safe in the cold, and long enough to be tracked at least at 25 °C."""
        inverter, panel = self.inverter, self.panel
        limit = min(inverter.dc_max_v or 0, panel.max_system_v or math.inf)
        longest = math.floor((limit + TOLERANCE) / (self.window.voc_cold_v or math.inf))
        floor = max(inverter.mppt_min_v or 0, inverter.start_v or 0)
        shortest = max(1, math.ceil((floor - TOLERANCE) / (panel.v_mp_v or math.inf)))
        return range(shortest, min(longest, 1 if self.is_micro else _LONGEST) + 1)

    @cached_property
    def kinds(self) -> list[tuple[MpptSpec, list[int], int]]:
        """Each kind of usable tracker, the numbers of those alike, and the strings that one takes."""
        alike = defaultdict(list)
        for number, tracker in enumerate(self.inverter.mppts, 1):
            alike[tracker].append(number)
        kinds = [(tracker, numbers, self._most_in_parallel(tracker)) for tracker, numbers in alike.items()]
        return [kind for kind in kinds if kind[2]]

    def _most_in_parallel(self, tracker: MpptSpec) -> int:
        inputs = 1 if self.is_micro or tracker.string_inputs is None else tracker.string_inputs
        return _most(inputs, lambda n: _pass([short_circuit_check(self.panel, tracker, n, 1)]))

    @cached_property
    def most_strings(self) -> int:
        inputs = sum(len(numbers) * parallel for _, numbers, parallel in self.kinds)
        return _most(inputs, lambda n: _pass(whole_inverter_checks(self.panel, self.inverter, n)))

    @cached_property
    def panel_range(self) -> range:
        """The panels on one unit that its power allows."""
        each = self.panel.p_mp_w or math.inf
        most_w = min(self.inverter.pv_max_wp or math.inf, MAX_RATIO * self.rated_w)
        fewest = math.ceil((MIN_RATIO * self.rated_w - TOLERANCE) / each)
        return range(max(fewest, 1), math.floor((most_w + TOLERANCE) / each) + 1)

    @cached_property
    def feeds(self) -> list[Feed]:
        """The likeliest first: clean, and near the nominal voltage or else long."""
        feeds = [
            Feed(kind, panels, parallel, is_easy and self._is_in_window(panels))
            for kind, (tracker, _, most) in enumerate(self.kinds)
            for parallel in range(1, most + 1)
            for is_easy in [operating_check(self.panel, tracker, parallel, 1).verdict != "warn"]
            for panels in self.lengths
        ]
        ideal = (self.inverter.nominal_v or 0) / (self.panel.v_mp_v or math.inf) or 0.85 * self.lengths[-1]
        return sorted(feeds, key=lambda feed: (not feed.is_clean, abs(feed.panels - ideal), feed.parallel))

    def _is_in_window(self, panels: int) -> bool:
        inverter, hot, cold = self.inverter, self.window.vmp_hot_v, self.window.vmp_cold_v
        if hot is None or cold is None:
            return True
        floor = max(inverter.mppt_min_v or 0, inverter.start_v or 0)
        return within(floor, panels * hot) and within(panels * cold, inverter.mppt_max_v or math.inf)
