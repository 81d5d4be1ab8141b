import numpy as np
import pytest

from pvcommon.columns import to_floats
from pvcommon.messages import InputError


@pytest.mark.parametrize(
    ("cells", "values"),
    [
        (["0,454", "1,234"], [0.454, 1.234]),
        (["1,234", "12.5"], [1234, 12.5]),
        (["1.234", "1 000,5"], [1234, 1000.5]),
        (["", "---", "N/A", "-1e3"], [np.nan, np.nan, np.nan, -1000]),
    ],
)
def test_the_column_settles_the_decimal_mark(cells, values):
    np.testing.assert_array_equal(to_floats(cells), values)


def test_text():
    assert np.isnan(to_floats(["inf"], strict=False)[0])
    with pytest.raises(InputError, match="“x” is not a number"):
        to_floats(["1", "x"])
