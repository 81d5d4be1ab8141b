"""Whether parallel strings need fuses against each other's current, and which."""

from catalog.specs import PanelSpec
from pvcommon.messages import Text
from sizing.engine.checks import Verdict
from sizing.engine.checks.current import SHORT_CIRCUIT_FACTOR, panel_short_circuit_a
from sizing.engine.checks.verdicts import missing, within
from sizing.engine.wiring.tables import FUSES_A, NOT_SIZED, next_rating
from sizing.engine.wiring.values import Fusing, Line, sentences

WITHSTAND_FACTOR = 1.35
FUSE_FACTOR = 1.1

TITLE = Text("String fuses")
RULE = Text(
    "HD 60364-7-712: more than two strings in parallel need fuses if (N − 1) × 1.25 × Isc exceeds 1.35 × "
    "the panel's fuse rating. A fuse lies between 1.1 × 1.25 × Isc and that rating."
)
_NONE = Text("None needed")


def fusing(
    is_needed: bool | None, verdict: Verdict, working: Text, result: Text, amps: float | None = None
) -> Fusing:
    return Fusing(is_needed, amps, Line("string_fuses", TITLE, RULE, working, result, verdict, amps, "A"))


def size_fuses(panel: PanelSpec, parallel: int) -> Fusing:
    if parallel == 1:
        return fusing(
            False, "pass", Text("A single string has no other to feed current back into it."), _NONE
        )
    i_sc, rating = panel_short_circuit_a(panel), panel.max_fuse_a
    if i_sc is None or rating is None:
        if parallel == 2:
            return fusing(False, "pass", Text("Two strings in parallel are exempt."), _NONE)
        absent = missing((i_sc, Text("the panel's Isc")), (rating, Text("the panel's fuse rating")))
        return fusing(None, "unknown", absent, NOT_SIZED)
    reverse_a = (parallel - 1) * SHORT_CIRCUIT_FACTOR * i_sc
    working = Text(
        "A faulty string can receive {others} × 1.25 × {i_sc} A = {amps} A; the panel withstands "
        "1.35 × {rating} A = {limit} A.",
        others=parallel - 1,
        i_sc=round(i_sc, 2),
        amps=round(reverse_a, 2),
        rating=rating,
        limit=round(WITHSTAND_FACTOR * rating, 2),
    )
    least_a = FUSE_FACTOR * SHORT_CIRCUIT_FACTOR * i_sc
    if parallel > 2 and not within(reverse_a, WITHSTAND_FACTOR * rating):
        return _fused(working, least_a, rating)
    if within(reverse_a, rating):
        return fusing(False, "pass", working, _NONE)
    doubt = Text(
        "The rule asks for no fuses, yet that current is above the panel's own fuse rating. Its maker may "
        "require them: see the installation manual."
    )
    return fusing(False, "warn", sentences(working, doubt), Text("None by the rule; check with the maker"))


def _fused(working: Text, least_a: float, rating: float) -> Fusing:
    figures = {"least": round(least_a, 2), "most": rating}
    amps = next_rating([*(size for size in FUSES_A if size < rating), rating], least_a)
    if amps is None:
        why = Text(
            "A fuse would have to be at least {least} A and at most {most} A. Put fewer strings in parallel.",
            **figures,
        )
        return fusing(True, "fail", sentences(working, why), Text("No valid fuse exists"))
    span = Text("Each string needs fuses of {least} to {most} A.", **figures)
    return fusing(True, "pass", sentences(working, span), Text("{amps} A gPV in both poles", amps=amps), amps)
