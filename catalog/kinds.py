"""Equipment to which plain string rules do not apply, where its name or its figures give that away."""

import re
from collections.abc import Mapping
from typing import Any

from pvcommon.messages import Text

_SOLAREDGE = r"solar[\s_-]*edge"
# JKMS is Jinko's series of smart modules. A PDF may break the word "maximum" after "maxim".
PANEL_OPTIMIZER = (
    rf"{_SOLAREDGE}|\bmaxim\b(?![\s-]*[ua]m?l?\b)|\btigo\b|\bjkms\s?\d|optimi[sz]er|optymalizator"
    r"|(?:dc|cell|module)[ -]optimi[sz]ed"
)
_MICRO_MAX_V, _MICRO_MAX_W = 100, 3000

PANEL_OPTIMIZER_UNSUPPORTED = Text(
    "This panel has built-in optimisers, which change its voltage and current, so its strings cannot be "
    "checked here. Follow the maker's string rules."
)


def name_of(values: Mapping[str, Any]) -> str:
    return " ".join(filter(None, (values.get(part) for part in ("manufacturer", "model", "revision"))))


def mentions_optimizer(text: str) -> bool:
    return bool(re.search(PANEL_OPTIMIZER, text, re.IGNORECASE))


def evident_optimizer(values: Mapping[str, Any]) -> dict[str, Any]:
    """A panel's flag, where its name says so."""
    return {"has_optimizer": True} if mentions_optimizer(name_of(values)) else {}


def evident_kind(values: Mapping[str, Any], top_v: float | None = None) -> dict[str, Any]:
    """An inverter's kind. The need for optimisers overrules a stated kind; a guess from size does not."""
    if re.search(_SOLAREDGE, name_of(values), re.IGNORECASE):
        return {"kind": "optimizer"}
    volts, watts = top_v or values.get("dc_max_v"), values.get("ac_rated_w") or values.get("ac_max_va")
    is_small = volts and watts and volts <= _MICRO_MAX_V and watts <= _MICRO_MAX_W
    return {"kind": "micro"} if is_small and not values.get("kind") else {}
