"""The tables that ship with the product, and looking up a site in them."""

from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pvcommon.messages import InputError, Text

DATA = Path(__file__).parent / "data"
Table = dict[str, NDArray[Any]]


@cache
def table(name: str) -> Table:
    """The columns of `data/<name>.npz`, as `scripts.build_climate` wrote them."""
    with np.load(DATA / f"{name}.npz") as file:
        return dict(file)


def check_coordinates(latitude: float, longitude: float) -> None:
    if not (-90 <= latitude <= 90 and -180 <= longitude <= 180):
        raise InputError(Text("Latitude must be from -90 to 90 and longitude from -180 to 180."))
