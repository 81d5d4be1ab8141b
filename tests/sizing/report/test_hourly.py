import io

import pandas as pd
import pytest

from pvcommon import codec
from sizing.engine.money.values import Money
from sizing.report.current import money_run, result_run


def hours(api, project):
    return pd.read_csv(io.BytesIO(api.get(f"/api/v1/projects/{project.pk}/hourly.csv").content))


def test_hours_balance_and_add_up_to_the_money_result(api, full):
    terms = {"scheme": "feed_in", "feed_in_per_kwh": 0.2, "export_cap_pct": 30}
    api.patch(f"/api/v1/projects/{full.pk}/economics/", terms)
    full.refresh_from_db()
    table, balance = hours(api, full), codec.load(Money, money_run(full).result).balance
    given = table.pv_kwh + table.grid_import_kwh + table.battery_discharge_kwh
    taken = table.load_kwh + table.grid_export_kwh + table.curtailed_kwh + table.battery_charge_kwh
    assert len(table) == 8760 and (given - taken).abs().max() < 0.001
    assert table.grid_export_kwh.max() == 0.525
    assert table.grid_import_kwh.sum() == pytest.approx(balance.imported_kwh, abs=0.1)
    assert table.curtailed_kwh.sum() == pytest.approx(balance.curtailed_kwh, abs=0.1)
    local = table.set_index("start_utc").start_local
    assert local["2021-01-01T00:00+00:00"] == "2021-01-01T01:00+01:00"
    assert local["2021-07-01T10:00+00:00"] == "2021-07-01T12:00+02:00"


def test_off_grid_hours_add_up_to_the_result(api, cabin):
    table, year = hours(api, cabin), result_run(cabin).result["design"]["year"]
    assert table.pv_kwh.sum() == pytest.approx(sum(year["monthly_pv_kwh"]), abs=0.1)
    assert table.unserved_kwh.sum() == pytest.approx(year["unserved_kwh"], abs=0.1)
    assert table.unused_kwh.sum() == pytest.approx(year["unused_kwh"], abs=0.1)
