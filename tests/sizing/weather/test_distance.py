import numpy as np
import pytest

from sizing.weather.distance import distance_km, far_site_warning


def test_a_degree_a_quarter_and_the_date_line():
    km = distance_km(0, 179.5, np.array([1, 90, 0]), np.array([179.5, 0, -179.5]))
    assert km == pytest.approx([111.2, 10007.5, 111.2], abs=0.1)


def test_only_a_far_site_is_warned_of():
    assert far_site_warning(52, 21, 52.5, 21) is None
    assert "222 km" in str(far_site_warning(52, 21, 50, 21))
