"""Numbers as people type them."""

import math
import re

from pvcommon.messages import InputError, Text

_SPELLINGS = str.maketrans(
    {"−": "-", "–": "-", "’": " ", "'": " ", "\u00a0": " ", "\u202f": " ", "\u2009": " "}
) | {ord(sign) + 0xFEE0: sign for sign in "0123456789.,+-"}  # their full-width forms
_PLAIN = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d+)?", re.ASCII)
_GROUPED = re.compile(
    r"[+-]?[1-9]\d{0,2}(?P<group>[ .,])\d{3}((?P=group)\d{3})*((?!(?P=group))[.,]\d*)?", re.ASCII
)
_TWO_READINGS = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}", re.ASCII)


def parse_number(text: str, decimal: str | None = None) -> float:
    """Read `4 000`, `4000,5`, `4000.5`, `4,000.5` or `1.234.567`.

    In `4,000` the mark is decimal, unless `decimal` says that the source's decimal mark is the other one.
    """
    clean = text.translate(_SPELLINGS).strip()
    grouped = _GROUPED.fullmatch(clean)
    if grouped and not (_TWO_READINGS.fullmatch(clean) and decimal in (None, grouped["group"])):
        clean = clean.replace(grouped["group"], "")
    if not _PLAIN.fullmatch(clean) or not math.isfinite(value := float(clean.replace(",", "."))):
        raise InputError(Text("“{text}” is not a number.", text=text.strip()[:40]))
    return value


def has_two_readings(text: str) -> bool:
    """True for `4,000` and `4.000`, which are four thousand to some people and four to others."""
    return bool(_TWO_READINGS.fullmatch(text.strip()))
