import pytest

from pvcommon.messages import InputError
from pvcommon.timestamps import to_timestamps


def wall(*cells, **options):
    return to_timestamps(cells, **options).wall.astype("M8[m]").astype(str).tolist()


@pytest.mark.parametrize(
    "text",
    [
        "2024-05-13 18:00",
        "2024/5/13T18:00:00.000",
        "13.05.2024 18:00",
        "13-05-24, 18:00",
        "5/13/2024 6:00 PM",
        "20240513:1800",
        "202405131800",
        "13-May-2024 18:00",
        "Monday, May 13, 2024 6 pm",
        "13 maja 2024 18:00",
        "45425.75",
        "1715623200",
    ],
)
def test_spellings(text):
    assert wall(text) == ["2024-05-13T18:00"]


def test_midnight_and_separate_columns():
    assert wall("2023-12-31 24:00", "1/1/2024 12:00 AM", "20240101") == ["2024-01-01T00:00"] * 3
    assert wall("18/02/2020", "18/02/2020", times=["1", "24"]) == ["2020-02-18T01:00", "2020-02-19T00:00"]


def test_offsets():
    cells = ["2026-10-25T02:30+02:00", "2026-10-25T00:30Z", "2026-10-24 21:00:00-0330"]
    assert set(to_timestamps(cells).utc.astype(str)) == {"2026-10-25T00:30:00"}
    assert to_timestamps([*cells, "2026-10-25 00:30"]).utc is None


def test_the_column_settles_day_and_month():
    assert wall("01/02/2024", "13/02/2024")[0] == "2024-02-01T00:00"
    assert wall("01/02/2024", "01/13/2024")[0] == "2024-01-02T00:00"
    assert wall("01/02/2024 23:00", "02/02/2024 00:00")[0] == "2024-02-01T23:00"
    assert wall("01/02/2024", day_first=False) == ["2024-01-02T00:00"]
    with pytest.raises(InputError, match="day or the month"):
        wall("01/02/2024", "01/03/2024")


@pytest.mark.parametrize("text", ["Total", "2023-02-29 10:00", "2023-02-01 25:00"])
def test_other_text(text):
    assert wall(text, "", strict=False) == ["NaT", "NaT"]
    with pytest.raises(InputError, match="not a date"):
        wall(text)
