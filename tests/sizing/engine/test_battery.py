import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from catalog.specs import BatterySpec
from pvcommon.messages import InputError
from sizing.engine.battery import Storage, dispatch, storage_from, storage_notes

storages = st.builds(Storage, st.floats(0, 200), st.floats(0, 10), st.floats(50, 100), st.floats(0, 100))


def test_a_day_worked_by_hand():
    """90% each way: 2 kWh in stores 1.8, then 1 kWh in fills it; 2.7 stored gives 2.43 back."""
    flows = dispatch(np.array([4.0, 5, 0, 0]), np.array([1.0, 1, 3, 1]), Storage(2.7, 2, 81))
    assert flows.charge == pytest.approx([2, 1, 0, 0])
    assert flows.discharge == pytest.approx([0, 0, 2, 0.43])
    assert flows.grid_export == pytest.approx([1, 3, 0, 0])
    assert flows.grid_import == pytest.approx([0, 0, 1, 0.57])
    assert flows.self_sufficiency == pytest.approx(4.43 / 6)
    assert flows.self_consumption == pytest.approx(5 / 9)


@given(st.integers(0, 999), st.floats(0, 4), storages)
def test_energy_balances_in_every_hour(seed, sun, storage):
    random = np.random.default_rng(seed)
    pv, load = sun * random.exponential(size=500) * (random.random(500) < 0.5), random.exponential(size=500)
    flows, near = dispatch(pv, load, storage), {"atol": 1e-8, "rtol": 0}
    np.testing.assert_allclose(flows.direct + flows.charge + flows.grid_export, pv, **near)
    np.testing.assert_allclose(flows.direct + flows.discharge + flows.grid_import, load, **near)
    # The roll makes the first hour follow the last, so a starting charge from nowhere would show.
    gained = flows.stored - np.roll(flows.stored, 1)
    np.testing.assert_allclose(gained, flows.charge - flows.discharge - flows.losses, **near)
    assert flows.discharge.sum() == pytest.approx(flows.charge.sum() * storage.round_trip_pct / 100, abs=1e-7)
    assert np.abs(flows.exchange).max() <= storage.power_kw + 1e-9
    assert flows.stored.min() >= storage.usable_kwh * storage.reserve_pct / 100 - 1e-9
    assert flows.stored.max() <= storage.usable_kwh + 1e-9


def test_a_battery_with_no_sun_gives_nothing():
    flows = dispatch(np.zeros(48), np.ones(48), Storage(1000))
    assert (flows.discharge.sum(), flows.self_sufficiency, flows.self_consumption) == (0, 0, 0)


def test_the_last_evening_s_charge_serves_the_first_morning():
    flows = dispatch(np.array([0.0, 3]), np.array([1.0, 0]), Storage(10, 5, 100))
    assert flows.grid_import.sum() == 0


def test_a_batch_gives_what_its_systems_give_alone():
    pv, load = np.random.default_rng(1).exponential(size=(2, 400))
    scales, sizes = np.array([0.5, 1, 3]), np.array([0.0, 2, 5, 90])
    batch = dispatch(scales[:, None, None] * pv, load, Storage(sizes, reserve_pct=10))
    for i, j in np.ndindex(3, 4):
        alone = dispatch(scales[i] * pv, load, Storage(sizes[j], reserve_pct=10))
        for name in ("direct", "grid_import", "grid_export", "stored", "self_sufficiency"):
            np.testing.assert_allclose(getattr(batch, name)[i, j], getattr(alone, name), atol=1e-9)


def test_nominal_energy_is_not_taken_for_usable():
    stated, nominal = BatterySpec(usable_kwh=9.6, nominal_kwh=10), BatterySpec(nominal_kwh=10)
    assert (storage_from(stated, 2).usable_kwh, storage_notes(stated)) == (19.2, ())
    assert storage_from(nominal) == Storage(9, 4.5)
    assert "90%" in str(storage_notes(nominal)[0])
    with pytest.raises(InputError, match="usable or nominal"):
        storage_from(BatterySpec())
