"""What a reader finds in a file, before the catalog is asked."""

import re
from dataclasses import dataclass, field
from typing import Any

from catalog.models import Entry
from pvcommon.messages import Text

Values = dict[str, Any]  # by model field; `mppts` is a list of such dictionaries

_NEEDS_OPTIMISERS = re.compile(r"solar ?edge", re.IGNORECASE)
_MICRO_MAX_V, _MICRO_MAX_W = 100, 3000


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


def name_of(values: Values) -> str:
    return " ".join(filter(None, (values.get(part) for part in ("manufacturer", "model", "revision"))))


def evident_kind(values: Values, top_v: float | None) -> Values:
    """The inverter's kind where plain string rules would be wrong for it, for files that do not say."""
    if _NEEDS_OPTIMISERS.search(name_of(values)):
        return {"kind": "optimizer"}
    watts = values.get("ac_rated_w") or values.get("ac_max_va")
    return {"kind": "micro"} if top_v and watts and top_v <= _MICRO_MAX_V and watts <= _MICRO_MAX_W else {}


def scaled(value: float | None, factor: float) -> float | None:
    """In another unit, without the binary noise of 1.134 × 1000."""
    return value if value is None or factor == 1 else float(f"{value * factor:.12g}")
