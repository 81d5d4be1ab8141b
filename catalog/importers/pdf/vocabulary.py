"""What datasheets call things in English, Polish and German, spelled without accents."""

import re

NUMBER = r"\d{1,5}(?:[.,]\d{1,5})?"


def pattern(text: str) -> re.Pattern[str]:
    return re.compile(text, re.IGNORECASE)


def _symbol(letter: str, index: str) -> str:
    return rf"(?<![a-z]){letter}[ _]?(?:{index})(?![a-z])"


_PEAK = "mpp?|max|pm|m"
# The order matters: "Maximum power voltage" is a voltage.
_FIGURES = {
    "v_oc_v": pattern(_symbol("[vu]", "oc|0c") + "|open.?circuit|leerlauf|obwodu otw|otwartego|jalow"),
    "i_sc_a": pattern(_symbol("[il]", "sc") + "|short.?circuit|kurzschluss|zwarci"),
    "v_mp_v": pattern(_symbol("[vu]", _PEAK) + "|voltage|spannung|napiecie"),
    "i_mp_a": pattern(_symbol("[il]", _PEAK) + r"|current|strom\b|\bprad|natezenie"),
    "p_mp_w": pattern(_symbol("p", _PEAK + "|nom") + r"|power|leistung|\bmocy?\b"),
}
FIGURE_NAMES = tuple(_FIGURES)
COEFFICIENT = pattern(r"coef|koef|wspolczynnik|wsp\.|\bt[ck]\b|/ ?(?:° ?c|k\b)")
_OTHER_QUANTITY = pattern(
    r"toleran|system|fuse|revers|ruckstrom|wsteczn|efficien|wirkungsgrad|sprawnosc|gain|curve|warrant|garant"
    r"|gwaranc|sorting|selection|degrad|uncertain"
)
CONDITIONS = {
    "stc": pattern(r"(?<![a-z])stc(?![a-z])|standard.?test|standardow\w+ warunk|warunk\w+ standardow"),
    "noct": pattern(r"noct|nmot|\b800 ?w ?/ ?m|nominal (?:module )?operating"),
    "bnpi": pattern(r"bnpi|bstc|\b135 ?w ?/ ?m"),
    "other": pattern(
        r"\bgain|\bbsi\b|\bptc\b|\b[2-7]00 ?w ?/ ?m|(?:rear|back).?side|irradiance ratio|low (?:irrad|light)"
        r"|zysk|wzrost|mehrertrag|gewinn|zuwachs|ruckseit|schwachlicht"
    ),
}


def figure_named(text: str) -> str | None:
    return next((name for name, words in _FIGURES.items() if words.search(text)), None)


def table_figure(text: str) -> str | None:
    """The figure that a row or column with this label holds."""
    return None if COEFFICIENT.search(text) or _OTHER_QUANTITY.search(text) else figure_named(text)


def conditions_named(text: str) -> frozenset[str]:
    return frozenset(name for name, words in CONDITIONS.items() if words.search(text))
