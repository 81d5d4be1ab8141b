"""The pair that a designer's word on a home battery is about."""

import hashlib
import json
from dataclasses import asdict
from typing import Any

from catalog.specs import InverterSpec, Product
from sizing.engine.system import Design
from sizing.engine.wiring.values import Battery


def hybrids(design: Design) -> list[InverterSpec]:
    inverters = (layout.inverter for layout in design.layouts)
    return list(dict.fromkeys(one for one in inverters if one.kind == "hybrid"))


def pair_key(battery: Battery, design: Design) -> str:
    """Changes with a name, a figure or the number of battery units. Empty if no maker could list the pair.

    Keys are stored and exported, so a change to the recipe withdraws every confirmation.
    """
    inverters = sorted(map(_datasheet, hybrids(design)))
    if battery.product is None or not inverters:
        return ""
    pair = json.dumps([int(battery.units), _datasheet(battery.product), inverters])
    return hashlib.sha256(pair.encode()).hexdigest()


def _datasheet(product: Product) -> str:
    figures = json.dumps(asdict(product, dict_factory=_stated))
    return json.dumps(json.loads(figures, parse_int=float), sort_keys=True)  # 48 and 48.0 are one figure


def _stated(fields: list[tuple[str, Any]]) -> dict[str, Any]:
    """Without empty fields, so that a release which adds one keeps the key."""
    return {name: value for name, value in fields if value and name != "sources_conflict"}
