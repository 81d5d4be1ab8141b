import math

import pytest

from sizing.charts.orientation import map_point, marker_head

STAR = map_point(38, 180, 52)


@pytest.mark.parametrize(("tilt", "azimuth"), [(38, 180), (35, 180), (45, 175), (28, 180)])
def test_a_marker_leaves_the_star_clear(tilt, azimuth):
    head = marker_head(map_point(tilt, azimuth, 52), STAR)
    assert math.dist(map(float, head.values()), map(float, STAR.values())) > 11 + 8  # their radii


def test_a_marker_far_from_the_star_stays_on_its_point():
    assert marker_head(map_point(35, 90, 52), STAR) == {"x": "90.0", "y": "110.0"}
