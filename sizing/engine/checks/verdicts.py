"""What a check says, and how many checks make one verdict."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from pvcommon.messages import Text
from sizing.engine.ratio_rules import USUAL_BAND, Band
from sizing.engine.temperatures import DesignTemperatures

Verdict = Literal["pass", "warn", "fail", "unknown"]

# A design is not called safe while one of these is unknown.
SAFETY_CODES = ("voc_cold", "short_circuit_current")
# Nor while an off-grid array dwarfs its controller, which is the only time that check is unknown.
_DECISIVE_CODES = (*SAFETY_CODES, "controller_size")
GRAVEST_FIRST: tuple[Verdict, ...] = ("fail", "unknown", "warn")
# A figure that equals its limit on paper must not break it by float noise.
TOLERANCE = 1e-9

TITLES = {
    "voc_cold": Text("Open-circuit voltage in the cold"),
    "system_voltage": Text("Panel's system voltage"),
    "short_circuit_current": Text("Short-circuit current"),
    "string_inputs": Text("String inputs"),
    "pv_power": Text("PV power"),
    "vmp_cold": Text("Working voltage in the cold"),
    "vmp_hot": Text("Working voltage in the heat"),
    "start_voltage": Text("Start voltage"),
    "operating_current": Text("Operating current"),
    "ratio": Text("DC/AC ratio"),
    "site_cold": Text("Frost at this site"),
    "phase_limit": Text("Power on one phase"),
    "roof_fit": Text("Does not fit the roof"),
}


@dataclass(frozen=True)
class Rules:
    """What the site asks of any design."""

    temperatures: DesignTemperatures
    ratio_band: Band = USUAL_BAND
    single_phase_max_w: float | None = None
    suggested_cold_c: float | None = None  # the frost that our own data give for the place


@dataclass(frozen=True)
class Check:
    code: str
    verdict: Verdict
    message: Text
    value: float | None = None
    limit: float | None = None
    unit: str = ""
    mppt: int | None = None
    inverter: int | None = None  # counts a design's layouts from 1

    @property
    def title(self) -> Text:
        return TITLES[self.code]


@dataclass(frozen=True)
class StringRange:
    """The voltages that one string spans."""

    inverter: int
    mppt: int
    panels: int
    parallel: int
    vmp_hot_v: float | None
    vmp_stc_v: float | None
    vmp_cold_v: float | None
    voc_cold_v: float | None
    limit_reached_at_c: float | None
    from_nominal_pct: float | None


@dataclass(frozen=True)
class CheckReport:
    """`min_panels` and `max_panels` are the string lengths that suit every inverter of the design."""

    verdict: Verdict
    checks: tuple[Check, ...]
    strings: tuple[StringRange, ...]
    min_panels: int | None
    max_panels: int | None

    @property
    def problems(self) -> list[Check]:
        """The checks behind the verdict, the gravest first."""
        return sorted(filter(_counts, self.checks), key=lambda check: GRAVEST_FIRST.index(check.verdict))

    @property
    def unchecked(self) -> list[Check]:
        """The unknown checks that leave the verdict alone."""
        return [check for check in self.checks if check.verdict == "unknown" and not _counts(check)]

    @property
    def unchecked_note(self) -> Text | None:
        titles = dict.fromkeys(str(check.title) for check in self.unchecked)
        if not titles:
            return None
        return Text("Not checked, for want of a datasheet figure: {list}.", list="; ".join(titles))

    @property
    def summary(self) -> Text:
        if self.verdict == "pass":
            return Text("the checks that could be made pass") if self.unchecked else Text("all checks pass")
        return {
            "warn": Text("within the safety limits that could be checked, with warnings"),
            "fail": Text("a check fails, so do not build it"),
            "unknown": Text("its safety cannot be confirmed"),
        }[self.verdict]


def within(value: float, limit: float) -> bool:
    return value <= limit + TOLERANCE


def _counts(check: Check) -> bool:
    return check.verdict in ("fail", "warn") or (check.verdict == "unknown" and check.code in _DECISIVE_CODES)


def gravest(*verdicts: Verdict) -> Verdict:
    return next((verdict for verdict in GRAVEST_FIRST if verdict in verdicts), "pass")


def overall_verdict(checks: Iterable[Check]) -> Verdict:
    return gravest(*(check.verdict for check in checks if _counts(check)))


def report_of(checks: Iterable[Check]) -> CheckReport:
    found = tuple(checks)
    return CheckReport(overall_verdict(found), found, (), None, None)


def missing(*figures: tuple[float | None, Text]) -> Text:
    """Names the first figure that is absent."""
    figure = next(name for value, name in figures if value is None)
    return Text("Not checked. Missing from the datasheet figures: {figure}.", figure=figure)
