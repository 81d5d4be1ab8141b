import json

import pytest

from pvcommon.messages import InputError
from sizing.weather.horizon import read_horizon
from tests.weather_files import xlsx

FROM_SOUTH = [(-180, 1.5), (-90, 12), (0, 3), (90, 7.5), (180, 1.5)]
BASIC = "".join(f"{a:.1f}\t\t{h}\t\t{a}\t\t0.0\t\t{a}\t\t0.0\r\n" for a, h in FROM_SOUTH)
PVGIS = (
    f"Latitude (deg.): 45.000\n\nA\t\tH_hor\t\tA_sun(w)\tH_sun(w)\tA_sun(s)\tH_sun(s)\n{BASIC}\nA: Azimuth\n"
)


@pytest.mark.parametrize(
    "text",
    [
        PVGIS,
        PVGIS.replace("\t", " "),
        BASIC,
        json.dumps({"outputs": {"horizon_profile": [{"A": a, "H_hor": h} for a, h in FROM_SOUTH]}}),
        "1.5\n12\n3\n7.5\n",
        "1,5\n12,0\n3,0\n7,5\n",
        "1.5,12,3,7.5",
        '"0","1.5"\n"90","12"\n"180","3"\n"270","7.5"',
        "0,1.5\n90,12\n180,3\n270,7.5",
        "# my roof\n90 12\n180 3\n270 7.5\n360 1.5",
        "Wysokość;Azymut\n1,5;0\n12°;90°\n3;180\n7,5;270",
    ],
)
def test_every_form_gives_the_hill_in_the_east(text):
    assert read_horizon(text.encode()) == ((0, 1.5), (90, 12), (180, 3), (270, 7.5))


def test_workbook():
    assert read_horizon(xlsx([["Azimuth", "Height"], [90, 12], [270, 4]])) == ((90, 12), (270, 4))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("-90;5\n0;3\n90;4", "clockwise from north"),
        ("0;5\n90;95", "height"),
        ("0;5\n90;\n180;4", "height"),
        ("5\nhigh\n4", "“high” is not a number"),
        ("hello", "No horizon"),
        ("{}", "No horizon"),
        pytest.param("1\n" * 4000, "up to 3,601 points", id="points"),
    ],
)
def test_refusals(text, cause):
    with pytest.raises(InputError, match=cause):
        read_horizon(text.encode())
