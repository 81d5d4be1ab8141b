"""Spellings reduced to one, for comparing names."""

import re
import unicodedata


def unaccented(text: str) -> str:
    """Without accents, ligatures and raised digits. `ł` is no accented letter to Unicode, and stays."""
    return "".join(part for part in unicodedata.normalize("NFKD", text) if not unicodedata.combining(part))


def plain_words(text: str) -> str:
    """Lower case, no diacritics, words parted by one space: `Wartość_[kWh]` gives `wartosc kwh`."""
    return " ".join(re.findall(r"[^\W_]+", unaccented(text.casefold().replace("ł", "l"))))
