import numpy as np
import pandas as pd
import pvlib
import pytest

from sizing.engine.sky import unit_vector
from sizing.weather.sun import sun_at


@pytest.mark.parametrize("site", [(52.4, 16.9), (-33.9, 151.2), (0.0, -78.5), (78.2, 15.6), (21.3, -157.9)])
def test_sun_is_where_nrels_algorithm_puts_it(site):
    times = pd.date_range("2021-01-01 00:10", periods=8760, freq="h", tz="UTC")[::7]
    spa, sun = pvlib.solarposition.spa_python(times, *site), sun_at(*site, 60, 10.0)
    expected = unit_vector(spa["apparent_zenith"].to_numpy(), spa["azimuth"].to_numpy())
    apart = np.linalg.norm(unit_vector(sun.zenith, sun.azimuth)[:, ::7] - expected, axis=0)
    assert np.degrees(apart[expected[2] > 0.02]).max() < 0.02
