"""The maker and the model names."""

import re

from catalog.importers.pdf.layout import Page
from catalog.importers.pdf.vocabulary import pattern

# Many sheets show the maker only as a logo and in a line of small print.
_BRANDS = (
    "Aiko", "Astronergy", "Bruk-Bet", "Canadian Solar", "DAS Solar", "DMEGC", "First Solar", "Huasun",
    "Hyundai", "JA Solar", "Jinko Solar", "Jolywood", "LONGi", "Maxeon", "Meyer Burger", "Qcells", "Risen",
    "Sharp", "Solarwatt", "SunPower", "Suntech", "Tongwei", "Trina Solar",
)  # fmt: skip
_COMPANY = re.compile(
    r"((?:[A-Z][A-Za-z&-]{1,20} ){1,3}?)(?:Co\.|Ltd|Inc\b|GmbH|AG\b|LLC|[Ss]p\. ?z ?o|S\.A\.|B\.V\.|Corp)"
)
_NO_MAKER = pattern(r"^(?:copyright|manufacturer|producent|hersteller) |.*\b(?:tuv|vde|munich re)\b.*")
_WEBSITE = pattern(r"www\.([a-z][a-z0-9-]{2,30})\.")
# The revision and language that end a document's code.
_EDITION = re.compile(r"(?:[-_][A-Z]\d{1,2})?[-_](?:EN|DE|PL|EU)$")


def find_manufacturer(text: str) -> str:
    spellings = {brand: " ?".join(brand.replace(" ", "")) for brand in _BRANDS}
    counts = {
        brand: len(re.findall(rf"\b{letters}(?:solar)?\b", text, re.I))
        for brand, letters in spellings.items()
    }
    companies = [name for match in _COMPANY.findall(text) if (name := _NO_MAKER.sub("", match).strip())]
    brand = max(counts, key=lambda name: counts[name])
    if counts[brand] > (1 if companies else 0):
        return brand
    return next(iter(companies + [site.title() for site in _WEBSITE.findall(text)]), "")


def find_models(pages: list[Page], powers: list[float]) -> dict[float, str]:
    """Each class's own name where all are printed, else the series' name with the power filled in."""
    ratings = [f"{power:g}" for power in powers]
    phrases = [phrase.text for page in pages for phrase in page.phrases if len(phrase.text) < 200]
    words = [word.text for page in pages for word in page.words if len(word.text) < 60]
    for texts in (words, phrases):
        if template := _printed_for_each(texts, ratings):
            break
    else:
        template = _series(words, phrases, ratings)
    return {power: template.replace("\0", rating) for power, rating in zip(powers, ratings, strict=True)}


def _is_name(template: str) -> bool:
    if re.search(r"\0 ?(?:wp?|watts?)\b", template, re.I) and not re.search(r"\d|-\0", template):
        return False
    return bool(re.fullmatch(r"[A-Z][\w./+() \0-]{2,45}", template)) and template.count(" ") < 4


def _printed_for_each(texts: list[str], ratings: list[str]) -> str:
    """A NUL stands for the power."""
    printed = set(texts)
    power = re.compile(rf"(?<!\d){re.escape(ratings[0])}(?!\d)")
    for text in texts:
        template = power.sub("\0", text)
        if (
            "\0" in template
            and _is_name(template)
            and all(template.replace("\0", r) in printed for r in ratings)
        ):
            return template
    return ""


def _series(words: list[str], phrases: list[str], ratings: list[str]) -> str:
    span = rf"(?<!\d){re.escape(ratings[0])}[A-Z]? ?[-~] ?{re.escape(ratings[-1])}(?!\d)|[Xx]{{3}}|\*{{3}}"
    for text in words + phrases:
        template = _EDITION.sub("", re.sub(span, "\0", text, count=1))
        if "\0" in template and _is_name(template):
            return template
    return ""
