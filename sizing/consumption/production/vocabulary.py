"""What inverter portals and weather loggers call their columns."""

import re

from sizing.consumption.meter import vocabulary as meter
from sizing.consumption.series.words import words

PRODUCTION, OTHER = "production", "other"
PLANE, HORIZONTAL, SUNLIGHT = "plane", "horizontal", "sunlight"  # the last does not say which
AIR, MODULE = "air", "module"

_says_production = words(
    "yield generat* produ[ck][tcsjz]* produzione wyprodukowan* wytworzon* uzysk* generacja [a-z]{0,9}ertrag* "
    "[a-z]{0,9}erzeug* opwek* opgewekt* opbrengst vyrob* pv solar inverter falownik* wechselrichter output "
    "[pe]_?ac e_?(today|total|day|daily)"
)
says_ac = words("[pe]?ac")
says_whole_plant = words("pv_(yield|production|generation) total gesamt* system plant site uzysk_pv")
_says_elsewhere = words(
    "consum* consom* [a-z]{0,9}verbrauch* [a-z]{0,9}verbruik* zuzy* [a-z]{0,4}konsump* pobor pobran* "
    "used? usage "
    "load* obciazeni* house home self* eigen* autoconsum* import* export* eksport* feed* fed inje[ck]* "
    "[a-z]{0,9}einspeis* eingespeist* [a-z]{0,9}bezug* bezogen oddan* purchas* bought buy sell sold grid "
    "netz* siec* "
    "net meter(?!_change) batter* bateri* akku* akumulator* charg* discharg* soc backup eps wattpilot ev "
    "user "
    "diesel [peuvi]?dc[0-9]? [a-z]{0,4}to_?(grid|user) [pevi]pv* pv_?[0-9]{1,2} mpp* string* l[123] phase "
    "faza "
    "theoretical teoretyczn* expected forecast* prognos* prognoz* estimated predicted target soll* loss* "
    "strat* "
    "specific* spezifisch* normali[sz]ed efficiency ratio rate k?wh?_k?wp kwh_kw peak szczyt* max* "
    "minimum "
    "capacity installed rated nominal limit* rea[ck]tive apparent biern* blind* factor k?varh? k?va "
    "voltage napiecie spannung freq* hz revenue income earning* saved saving* przychod* cost* price* "
    "eur pln usd co2 coal (sun|operating)_hours"
)
_says_sunlight = words(
    "irrad* insolation radiation [a-z]{0,9}strahlung naslonecz* napromien* promieniow* pyrano* poa gti "
    "ghi k?wh?_m2"
)
_says_unusable_sunlight = words(
    "clear* dni dhi bhi diffus* direct beam extra* reflect* rear max* peak forecast"
)
_says_plane = words("poa gti plane tilt* inclined module* modul* panel* array plaszczy*")
_says_horizontal = words("ghi horizont* poziom* globalstrahlung")
_says_temperature = words("temp* [a-z]{1,12}temp* t_?(amb|air|mod|cell)* te_amb*")
_says_module = words("t?mod* t?cell* panel* pv back* ogniw*")
_says_air = words("t?amb* t?air outdoor outside aussen* umgebung* luft* otoczeni* powietrz* zewn*")
_says_device = words(
    "inv* internal intern* inner heat* radiator ipm igbt boost batter* falownik* cabinet dew max* min*"
)
_says_plain_temperature = re.compile(r"\W*((average|avg|mean)\W*)?temp[a-z]*\W*[cfk]?\W*", re.IGNORECASE)


def meaning(text: str) -> str | None:
    """None for a name that does not say what it counts."""
    if _says_temperature(text) or "°" in text or "℃" in text:
        return _temperature(text)
    if _says_sunlight(text):
        if _says_unusable_sunlight(text):
            return OTHER
        return HORIZONTAL if _says_horizontal(text) else PLANE if _says_plane(text) else SUNLIGHT
    if _says_elsewhere(text) or "%" in text:
        return OTHER
    if _says_production(text):
        return PRODUCTION
    return OTHER if meter.meaning(text) in (meter.IMPORT, meter.EXPORT, meter.NET) else None


def _temperature(text: str) -> str:
    if _says_device(text):
        return OTHER
    if _says_module(text):
        return MODULE
    return AIR if _says_air(text) or _says_plain_temperature.fullmatch(text[:80]) else OTHER
