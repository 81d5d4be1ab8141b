"""The `Key=value` text of PVsyst's component files."""

import re
from dataclasses import dataclass, field

from catalog.importers.reading import Values
from pvcommon.messages import InputError, Text
from pvcommon.numbers import parse_number

OBJECT = re.compile(r"^[ \t]*PVObject_[ \t]*=[ \t]*(\w+)", re.IGNORECASE | re.MULTILINE)
MAX_CHARACTERS = 200_000


@dataclass
class Block:
    """Keys are in lower case. Efficiency profiles repeat their keys, so each is a block of its own."""

    texts: dict[str, str] = field(default_factory=dict)
    profiles: dict[str, "Block"] = field(default_factory=dict)

    def text(self, key: str) -> str:
        return self.texts.get(key.lower(), "")

    def number(self, key: str) -> float | None:
        """PVsyst writes 0 for a figure that nobody entered."""
        try:
            return parse_number(self.text(key) or "0") or None
        except InputError as error:
            raise InputError(Text("{name}: {error}", name=key, error=error.text)) from None

    def numbers(self, key: str, count: int) -> list[float]:
        """Empty unless it is a list of `count` numbers. Decimal commas double the parts of a list."""
        text = self.text(key).strip(",; ")
        parts = re.split(";" if ";" in text else ",", text)
        if len(parts) == 2 * count and "." not in text and ";" not in text:
            parts = [f"{whole}.{rest}" for whole, rest in zip(parts[::2], parts[1::2], strict=True)]
        try:
            return [parse_number(part) for part in parts] if len(parts) == count else []
        except InputError:
            return []

    def name(self) -> Values:
        return {"manufacturer": self.text("Manufacturer"), "model": self.text("Model")}

    def mentions(self, pattern: str) -> bool:
        remarks = (text for key, text in self.texts.items() if key == "model" or key.startswith("str_"))
        return bool(re.search(pattern, " ".join(remarks), re.IGNORECASE))

    def source(self, notes: list[Text]) -> Values:
        title = ", ".join(filter(None, ["PVsyst", self.text("DataSource")]))
        return {"datasheet": title[:300], "notes": "\n".join(map(str, notes))}


def parse(text: str, kind: str) -> Block:
    if len(text) > MAX_CHARACTERS or len(OBJECT.findall(text)) > 1:
        raise InputError(Text("A PVsyst file holds one product. Export each to a file of its own."))
    if not re.search(rf"End\s+of\s+PVObject\s+{kind}", text, re.IGNORECASE):
        raise InputError(Text("This PVsyst file is cut short. Export or download it again."))
    current = top = Block()
    for line in text.split("\n"):
        key, _, value = (part.strip() for part in line.partition("="))
        if value.lower() == "tcubicprofile":
            current = top.profiles[key.lower()] = Block()
        elif key.lower().startswith("end of"):
            current = top
        else:
            current.texts.setdefault(key.lower(), value)
    return top
