"""Bring the Polish catalog in step with the source, and compile it: `python -m scripts.translations`."""

import re
import sys
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from io import BytesIO

from babel.messages import Catalog, Message
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po, write_po

from scripts.marked import ROOT, Mark, marks

PO = ROOT / "pvweb/locale/pl/LC_MESSAGES/django.po"
MO = PO.with_suffix(".mo")
HEADERS = {
    "Project-Id-Version": "pvweb",
    "Language": "pl",
    "MIME-Version": "1.0",
    "Content-Type": "text/plain; charset=utf-8",
    "Content-Transfer-Encoding": "8bit",
    "Plural-Forms": "nplurals=3; plural=(n==1 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2);",
}
COMMENT = "# pvweb in Polish. A language model made this translation: see docs/translation.md."
ADVICE = (
    f"Run `make translations`, mend the entries that it lists in {PO.relative_to(ROOT)}, run it again, and "
    "commit the .po and the .mo. A plural has three forms: for 1, for 2-4 and for 5. "
    "docs/translation.md has the glossary."
)
_PLACEHOLDER = re.compile(r"\{[^{}]*\}|%\(\w+\)\w|%%|</?\w+[^<>]*>")
_NUMBER = re.compile(r"\d+(?:[.,]\d+)*")


class Polish(Catalog):
    """Has no dates or names in its header, so that the same source always gives the same bytes."""

    mime_headers = property(lambda _self: list(HEADERS.items()))  # type: ignore[assignment]

    def __init__(self) -> None:
        super().__init__(locale="pl", header_comment=COMMENT, fuzzy=False)


def read() -> Catalog:
    return read_po(BytesIO(PO.read_bytes()), abort_invalid=True)


def updated(old: Catalog, found: Iterable[tuple[Mark, str]]) -> Catalog:
    """What the source marks, with its old translations. A reworded text is translated afresh."""
    paths = defaultdict(list)
    for mark, path in found:
        paths[mark].append((path, None))
    new = Polish()
    for mark in sorted(paths, key=lambda mark: (min(paths[mark]), mark.text, mark.context or "")):
        if new.get(mark.text, mark.context):
            raise ValueError(f"“{mark.text}” is marked with different plurals. Reword one of them.")
        key = (mark.text, mark.plural) if mark.plural else mark.text
        message = new.add(key, ("",) * 3 if mark.plural else "", sorted(paths[mark]), context=mark.context)
        message.flags.clear()  # Babel takes "1% of" for a format
        if (known := old.get(mark.text, mark.context)) and known.id == key:
            message.string, message.user_comments = known.string, known.user_comments
            message.flags |= known.flags & {"fuzzy"}
    return new


def _forms(value: str | Iterable[str] | None) -> list[str]:
    return [value] if isinstance(value, str) else list(value or [""])


def _numbers(text: str) -> Counter[str]:
    """Their digits alone, because the two languages mark decimals and thousands differently."""
    return Counter(re.sub("[.,]", "", number) for number in _NUMBER.findall(_PLACEHOLDER.sub(" ", text)))


def fault(message: Message) -> str | None:
    source, forms = _forms(message.id)[-1], _forms(message.string)
    if not all(forms) or len(forms) != (3 if message.pluralizable else 1):
        return "not translated"
    if message.fuzzy:
        return "marked fuzzy"
    if any(set(_PLACEHOLDER.findall(form)) != set(_PLACEHOLDER.findall(source)) for form in forms):
        return "placeholders or tags differ"
    if "%(" in source and any("%" in _PLACEHOLDER.sub("", form) for form in forms):
        return "a percent sign must be doubled"
    if any(_numbers(form) != _numbers(source) for form in forms):
        return "figures differ"
    return None


def faults(catalog: Catalog) -> Iterator[str]:
    for message in catalog:
        if message.id and (found := fault(message)):
            yield f"{found}: “{_forms(message.id)[0]}” ({message.locations[0][0]})"


def as_po(catalog: Catalog) -> bytes:
    file = BytesIO()
    write_po(file, catalog, width=110, include_lineno=False)
    return file.getvalue().rstrip() + b"\n"


def as_mo(catalog: Catalog) -> bytes:
    file = BytesIO()
    write_mo(file, catalog)
    return file.getvalue()


def main() -> None:
    catalog = updated(read(), marks())
    PO.write_bytes(as_po(catalog))
    MO.write_bytes(as_mo(catalog))
    if found := list(faults(catalog)):
        sys.exit("\n".join([*found, "", ADVICE]))
    print(f"All {len(catalog)} texts are translated.")


if __name__ == "__main__":
    main()
