"""Header words that any dated table may use, matched against `fold`ed text."""

import re
from collections.abc import Callable

from pvcommon.tables import fold

KWH_PER_UNIT = {"kWh": 1.0, "Wh": 1e-3, "MWh": 1e3}
KW_PER_UNIT = {"kW": 1.0, "W": 1e-3, "MW": 1e3}
UNITS = (*KWH_PER_UNIT, *KW_PER_UNIT)

_CAMEL = re.compile(r"(?<=[a-z]{2})(?=[A-Z][a-z])")
# A lone w is also Polish for "in", so it counts only where a unit is written.
_WATT = re.compile(r"[(\[] ?w ?[)\]]|^w$|[_ ]w$|\bwatts?\b", re.IGNORECASE)
_HOURS = re.compile(r"(?<![a-z])(?:(k|m|kilo) ?)?(?:w|watt) ?(?:h|hours?)\b(?! m2)")
_POWER = re.compile(r"(?<![a-z])[km]w\b(?! m2)")


def words(listed: str) -> Callable[[str], bool]:
    """A test for any of the space-parted patterns as a whole word. `*` is any ending and `_` a space."""
    choices = "|".join(listed.split()).replace("*", r"\w*").replace("_", " ")
    pattern = re.compile(rf"\b(?:{choices})\b")
    return lambda text: bool(pattern.search(f"{fold(text)} | {fold(_CAMEL.sub(' ', text[:500]))}"))


says_start = words("start* begin* from von od van fra fran debut desde inicio inizio poczat* zacat* alku*")
says_end = words(
    "end ending ende end(date|time|datum|zeit|uhrzeit) until to bis do tot till? fin fine hasta koniec konca "
    "konec eind* slut* loppu* horodate"
)
says_hour = words("h hr he hours? godz* hora ora heure stunde hodina uur timme tunti period* interval time")
says_utc = words("utc gmt")
says_total = words("totale? totaal sum suma summe summa razem lacznie ogolem gesamt* celkem yhteensa")
says_summary = words("average mean max* min* srednia mittel* subtotal")
says_status = words(
    "status* stav quality qualit* kvalitet laatu jakosc valid* description omschrijving notes?"
)
says_identifier = words(
    "id nr no number numer nummer [a-z]+nummer serial ean* ppe kod cups mprn mpan prm pod account "
    "zahlpunkt* gsrn"
)
says_register = words(
    "register* readings? cumul* kumul* index stan wskazani* odczyt* zae?hlerstand meterstand* stand stav "
    "[a-z]+stallning [a-z]+stand lukema lifetime"
)
says_period = words(
    "daily today day dzien* dzis* dobow* tages* heute dag* jour* diari* giorn* month* miesi* monat* "
    "maand* mtd"
)
says_power = words("power moc leistung puissance potencia potenza vermogen vykon effekt teho demand")


def unit_in(text: str) -> str | None:
    folded = fold(text)
    if energy := _HOURS.search(folded):
        return {"k": "kWh", "m": "MWh", "": "Wh"}[(energy[1] or "")[:1]]
    if power := _POWER.search(folded):
        return "kW" if power[0] == "kw" else "MW"
    return "W" if _WATT.search(text[:500]) else None
