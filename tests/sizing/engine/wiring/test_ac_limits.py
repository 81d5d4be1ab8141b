import pytest

from catalog.plausibility import inverter_errors
from catalog.specs import InverterSpec
from sizing.engine.system import StringGroup
from sizing.engine.wiring.rules import size_wiring
from tests.sizing.engine.wiring.plants import plant

MICRO = InverterSpec(kind="micro", ac_rated_w=960, ac_max_a=4.2, phases=1)


@pytest.mark.parametrize(
    ("phases", "va", "stated", "amps", "breaker", "verdict"),
    [
        (3, 10_000, 9, 14.49, 16, "warn"),
        (3, 10_000, 1.6, 14.49, 16, "warn"),
        (1, 3600, 5.3, 15.65, 16, "warn"),
        (3, 12_100, 15.9, 17.54, 20, "warn"),
        (1, 3700, 16, 16, 16, "pass"),
        (None, 10_000, 16, 16, 16, "unknown"),
    ],
)
def test_a_current_too_low_for_the_power_is_overruled(phases, va, stated, amps, breaker, verdict):
    wiring = size_wiring(plant(inverter=InverterSpec(phases=phases, ac_max_va=va, ac_max_a=stated)))
    (circuit,) = wiring.ac
    assert (round(circuit.current_a, 2), circuit.breaker_a, wiring.verdict) == (amps, breaker, verdict)


@pytest.mark.parametrize(
    ("phases", "watts", "amps", "is_refused"),
    [(3, 10_000, 1.6, True), (1, 3600, 5.3, True), (1, 5000, 18.1, False), (3, 185_000, 134.9, False)],
)
def test_the_catalog_refuses_a_current_that_no_grid_explains(phases, watts, amps, is_refused):
    errors = inverter_errors(InverterSpec(phases=phases, ac_rated_w=watts, ac_max_a=amps))
    assert ("ac_max_a" in errors) == is_refused


@pytest.mark.parametrize(
    ("units", "limit_w", "branches", "phases"),
    [
        (6, None, [(6, 1, 32)], []),
        (6, 3680, [(3, 2, 16)], [("pass", 2880)]),
        (12, 3680, [(3, 4, 16)], [("warn", 5760)]),
    ],
)
def test_a_branch_keeps_to_the_limit_of_one_phase(units, limit_w, branches, phases):
    cables = {"micros_per_branch": 6, "single_phase_max_w": limit_w}
    wiring = size_wiring(plant(inverter=MICRO, strings=[StringGroup(1, 1)], units=units, cables=cables))
    assert [(one.units, one.count, one.breaker_a) for one in wiring.ac] == branches
    assert [(line.verdict, line.value) for line in wiring.lines if line.code == "ac_phases"] == phases
