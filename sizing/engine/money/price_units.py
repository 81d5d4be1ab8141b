"""The money that a price file's header names: a currency, or its hundredths."""

import re

from babel.numbers import is_currency

from pvcommon.messages import InputError, Text
from pvcommon.tables import fold

_SIGNS = str.maketrans({"€": " eur ", "£": " gbp ", "$": " dollar ", "¢": " cent ", "ø": "o", "Ø": "o"})
_CROWNS = ("SEK", "NOK", "DKK")
_DOLLARS = ("USD", "CAD", "AUD", "NZD", "SGD", "HKD", "MXN")
_WHOLE = {
    "zl|zlot[a-z]+|pln": ("PLN",),
    "eur|euros?": ("EUR",),
    "gbp|pounds?": ("GBP",),
    "usd": ("USD",),
    "kc|czk": ("CZK",),
    "ft": ("HUF",),
    "lei": ("RON",),
    "kr": (*_CROWNS, "ISK"),
    "dollars?": _DOLLARS,
}
_HUNDREDTHS = {
    "gr|grosz[a-z]*": ("PLN",),
    "euroc(ent[a-z]*|t)?|eurc(ent|t)?|ceur|snt": ("EUR",),
    "c(?= (eur|(per )?[km]wh))|cts?|cent(s|i?m[eo]s?|esimi|y|ow)?": ("EUR", *_DOLLARS, "ZAR", "CHF"),
    "p|pence|gbx": ("GBP",),
    "o[e]?re": _CROWNS,
    "rp|rappen": ("CHF",),
    "hal|haler[a-z]*": ("CZK",),
    "bani": ("RON",),
}
_CODE = re.compile(r"(?<![A-Za-z])(?:[A-Z]{3}(?![A-Za-z])|[A-Za-z]{3}(?=[ /_]+(?i:(?:per )?[km]wh)))")


def money_in(text: str, own: str) -> tuple[str, int] | None:
    """The currency and how many of the text's units make one. `own` settles a name that several share."""
    folded = fold(text.translate(_SIGNS))
    hundredths = ("GBP",) if "GBp" in text else _named(_HUNDREDTHS, folded)
    codes = [code.upper() for code in _CODE.findall(text) if is_currency(code.upper()) and code != "ALL"]
    whole = _named(_WHOLE, folded)
    possible = whole if len(whole) == 1 else tuple(codes[-1:]) or whole or hundredths
    if not possible:
        return None
    if len(possible) > 1 and own and own not in possible:
        raise InputError(
            Text(
                "“{name}” is not in {currency}, and nothing is converted. Use prices in the project's "
                "currency.",
                name=text[:60],
                currency=own,
            )
        )
    return possible[0] if len(possible) == 1 else own, 100 if hundredths else 1


def _named(names: dict[str, tuple[str, ...]], folded: str) -> tuple[str, ...]:
    return next((codes for name, codes in names.items() if re.search(rf"\b(?:{name})\b", folded)), ())
