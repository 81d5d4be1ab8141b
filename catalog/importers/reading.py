"""What a reader finds in a file, before the catalog is asked."""

from dataclasses import dataclass, field
from typing import Any

from catalog.models import Entry
from pvcommon.messages import Text

Values = dict[str, Any]  # by model field; `mppts` is a list of such dictionaries


@dataclass(frozen=True)
class Draft:
    """`values` holds only what the file speaks of. None there says that the figure is unknown."""

    model: type[Entry]
    values: Values
    source: Values = field(default_factory=dict)  # fills a datasheet title or notes that are still empty
    warnings: tuple[Text, ...] = ()
    row: int | None = None


@dataclass(frozen=True)
class Rejection:
    row: int | None
    name: str
    error: str


@dataclass
class Reading:
    drafts: list[Draft] = field(default_factory=list)
    rejected: list[Rejection] = field(default_factory=list)
    warnings: list[Text] = field(default_factory=list)
    # A maker's file has no place for a revision, so other figures under a known name may be other hardware.
    may_overwrite: bool = True


def scaled(value: float | None, factor: float) -> float | None:
    """In another unit, without the binary noise of 1.134 × 1000."""
    return value if value is None or factor == 1 else float(f"{value * factor:.12g}")
