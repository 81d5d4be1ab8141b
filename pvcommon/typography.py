"""Line breaks that keep a figure readable."""

import re

_BESIDE_A_FIGURE = re.compile(r"(?<=\d) (?=(?:[AVWm]|mm²|kWh|kWp|Ah)(?!\w))|(?<=≥) ")


def unbroken(text: object) -> str:
    """Each figure is tied to its unit with a no-break space."""
    return _BESIDE_A_FIGURE.sub("\u00a0", str(text))
