"""What operators call the things a meter counts."""

import re

from pvcommon.messages import Text
from sizing.consumption.series.values import Channel, UnclearError
from sizing.consumption.series.words import unit_in, words

IMPORT, EXPORT, NET, OTHER = "import", "export", "net", "other"

_says_import = words(
    "import* consum* consom* usage used offtake delivered purchased from_grid pobor pobran* zuzyci* cp "
    "[a-z]{0,9}verbrauch* [a-z]{0,9}bezug* afname [a-z]{0,9}verbruik* levering geleverd odber* spotreb* "
    "[a-z]{0,4}forbru[kg]* uttag* kulutus* soutir* prelev* ae fogyaszt* vetelez* tarbimi* 1_(8|9|29)_[0-9]"
)
_says_export = words(
    "export* injec* injek* iniett* inyec* feed_?in fed_in received returned sold to_grid generat* "
    "produ[ck][tcsjz]* "
    "produzione oddan* oddawan* wprowadz* generac[ij]* co [a-z]{0,9}einspeis* eingespeist* erzeug* "
    "uberschuss* terug* "
    "opwek* dodavk* dodan* vyrob* pretok* inmat* innmat* tuotanto* myynti immess* immission* vertid* "
    "excedent* as_kwh betaplal* 2_(8|9|29)_[0-9]"
)
_says_net = words("net netto nett saldo bilans balance cb zbilansowan*")
_says_other = words(
    "biern* indukc* pojemn* rea[ck]tiv* reactief reattiv* blind* jalov* loisteho* indu[ck]tiv* capacitiv* "
    "apparent* [3-8]_(8|29)_[0-9] gas gaz water wasser m3 therms? costs? price* charge tax koszt* cena kwota "
    "oplata kosten preis* betrag prijs prix cout precio importe costo pris* kostnad hinta eur pln zl usd gbp "
    "czk sek nok dkk temp* lampotila voltage napiecie spannung current kompletn* duration dauer co2 max* "
    "autoconsum* eigen* ersatzwert"
)
_says_reactive_unit = words("k?varh? k?vah?")
is_netted = words("po_z?bilansowaniu zbilansowan* saldiert* netted")
is_part = words(
    "[tl]_?[1-4] [hnv]t hc hp (stref[a-z]{1,2}|tariff?|tarief|zone|rate|phase|faza|register)_?([1-6]|i{1,3}) "
    "day night peak offpeak shoulder dzien* noc* szczyt* pozaszczyt* dag nacht tag dal normaal piek laag "
    "hoog hochtarif niedertarif creuses? pleines? [fp][1-6] punta llano valle [12]_8_[1-4] paiva yo"
)
is_value = words(
    "values? wartosc* wolumen ilosc energ* volume* volum quantity amount [a-z]{0,4}wert [a-z]{0,9}menge "
    "valeur valor* waarde hodnota maara mangd* varde verdi kvantitet readings? stan zae?hlerstand meterstand*"
)
_PER_KWH = re.compile(r"/ ?[km]wh", re.IGNORECASE)
is_about_the_file = words("csv exported_(on|at|by|from|[0-9]+)")
_SIGNED = re.compile(r"(?<![^\s(\[])(?:([+-])[AP]|E?[AP]([+-]))(?![^\s)\]\[(/])")


def meaning(text: str) -> str | None:
    """IMPORT, EXPORT, NET for signed values, OTHER for what is no active energy, or None."""
    if _says_other(text) or _PER_KWH.search(text) or (_says_reactive_unit(text) and not unit_in(text)):
        return OTHER
    signs = {"".join(found) for found in _SIGNED.findall(text)}
    takes, gives = _says_import(text) or "+" in signs, _says_export(text) or "-" in signs
    if takes != gives:
        return IMPORT if takes else EXPORT
    return NET if _says_net(text) else None


def direction(channel: Channel) -> str | None:
    by_label, by_header = meaning(channel.label), meaning(channel.header)
    shared = set(map(meaning, channel.context)) - {None}
    if OTHER in (by_label, by_header) or (shared == {OTHER} and not channel.unit):
        return OTHER
    if not by_label and by_header == IMPORT and shared == {EXPORT}:
        raise unclear(channel)
    if by_label or by_header:
        return by_label or by_header
    shared -= {OTHER}
    return shared.pop() if len(shared) == 1 else None


def unclear(channel: Channel) -> UnclearError:
    return UnclearError(Text("It is not clear what “{name}” counts.", name=channel.name))
