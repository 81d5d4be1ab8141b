import math

import pytest

from sizing.engine.losses import dc_loss_items


@pytest.mark.parametrize("total", [0, 5, 14, 60, 100])
def test_items_multiply_to_the_total(total):
    assert math.prod(1 - item.pct / 100 for item in dc_loss_items(total)) == pytest.approx(1 - total / 100)


def test_computed_cable_loss_replaces_only_the_wiring():
    changed = set(dc_loss_items(14, 0.4)) - set(dc_loss_items(14))
    assert [(item.code, item.pct) for item in changed] == [("wiring", 0.4)]
