from collections import deque
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pvcommon.messages import InputError
from sizing.engine.money.billing import Metered, bill, keep_ledger
from sizing.engine.money.terms import Exports, Rate, Tariff, read_hours

TARIFF = Tariff(day=Rate(0.60, 0.45))
BILLING = Exports(scheme="net_billing_hourly", deposit_factor=1.23, refund_pct=30)
METERING = Exports(scheme="net_metering", credit_pct=80, large_credit_pct=70)


def meter(imports, exports, price=0.2):
    imports, exports = np.array(imports, float), np.array(exports, float)
    return Metered(imports, np.zeros_like(imports), exports, exports * price)


@pytest.mark.parametrize(("kwp", "kwh"), [(5, 600), (10, 600), (10.5, 900)])
def test_case_f(kwp, kwh):
    year_in, year_out = [400] * 3 + [100] * 6 + [400] * 3, [0] * 3 + [500] * 6 + [0] * 3
    bills = bill(meter(year_in * 3, year_out * 3), TARIFF, METERING, kwp)
    assert bills.due[-12:].sum() == pytest.approx(kwh * 1.05)


def test_case_g():
    bills = bill(meter([0, 100], [300, 0]), TARIFF, BILLING, 5)
    assert bills.due == pytest.approx([0, 45.00])
    assert bills.credited[1] + bills.ledger.carried[1] == pytest.approx(73.80)
    assert bills.ledger.carried[1] == pytest.approx(13.80)


def test_the_deposit_does_not_pay_for_its_own_month():
    assert bill(meter([100], [300]), TARIFF, BILLING, 5).due == pytest.approx([105])


@pytest.mark.parametrize(
    ("changes", "used_kwh", "refund"),
    [({}, 0, 18), ({"refund_pct": 20}, 0, 12), ({"refund_includes_factor": True}, 0, 22.14), ({}, 100, 13.8)],
)
def test_what_expires_after_twelve_months_is_refunded_up_to_a_limit(changes, used_kwh, refund):
    bills = bill(meter([0] * 12 + [used_kwh, 100], [300] + [0] * 13), TARIFF, replace(BILLING, **changes), 5)
    assert bills.paid_out == pytest.approx([0] * 12 + [refund, 0])
    assert bills.credited[13] == 0


def test_vat_is_on_every_charge_and_the_deposit_pays_the_gross_energy_charge():
    tariff = Tariff(day=Rate(0.4982, 0.3469), levies_per_kwh=0.0435, fixed_per_month=10, vat_pct=23)
    bills = bill(meter([0, 100], [1000, 0]), tariff, BILLING, 5)
    assert tariff.whole_gross[0] == pytest.approx(1.09, abs=0.005)
    assert bills.due == pytest.approx([12.30, 12.30 + 48.0192])


@pytest.mark.parametrize(("scheme", "due"), [("feed_in", 45), ("zero_export", 105)])
def test_a_feed_in_tariff_is_paid_at_once(scheme, due):
    assert bill(meter([100], [300]), TARIFF, Exports(scheme=scheme), 5).due == pytest.approx([due])


@given(st.lists(st.tuples(st.integers(0, 90), st.integers(0, 60)), min_size=14, max_size=40))
def test_the_ledger_agrees_with_a_queue_of_deposits(months):
    ledger, queue = keep_ledger(*np.array(months, float).T), deque()
    for month, (arriving, wanted) in enumerate(months):
        queue.append(arriving)
        spent = 0
        for index, left in enumerate(list(queue)):
            taken = min(left, wanted - spent)
            queue[index], spent = left - taken, spent + taken
        expired = queue.popleft() if len(queue) == 12 else 0
        assert (ledger.spent[month], ledger.expired[month], ledger.carried[month]) == (
            spent,
            expired,
            sum(queue),
        )


def test_cheap_hours():
    assert read_hours("22:00–06:00; 13-15") == (0, 1, 2, 3, 4, 5, 13, 14, 22, 23)
    assert (len(read_hours("0-24")), read_hours("")) == (24, ())
    for wrong in ("night", "22:30-6", "5-5", "3-25"):
        with pytest.raises(InputError):
            read_hours(wrong)
