"""The tables, ratings and names of a datasheet, put together and checked."""

from collections import Counter
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

from catalog.importers.pdf.conditions import Entry, at_stc, bnpi_currents, find_entries, unmarked
from catalog.importers.pdf.document import read_pages
from catalog.importers.pdf.names import find_manufacturer, find_models
from catalog.importers.pdf.ratings import Ratings
from catalog.importers.pdf.vocabulary import CONDITIONS, pattern
from catalog.kinds import mentions_optimizer
from catalog.plausibility import panel_errors, panel_warnings
from catalog.specs import PanelSpec
from pvcommon.messages import InputError, Text

_BIFACIAL = pattern(r"\bbi-?fa[cz][ij]al|dwustronn|bnpi")
_INVERTER = pattern(r"\bmppt|inverter|falownik|wechselrichter")
_LOWEST_IS_SAFE = ("max_system_v", "max_fuse_a")
_LABELS = {
    "manufacturer": Text("Manufacturer"),
    "model": Text("Model"),
    "beta_voc_pct": Text("Temperature coefficient of Voc"),
    "gamma_pmp_pct": Text("Temperature coefficient of Pmax"),
    "alpha_isc_pct": Text("Temperature coefficient of Isc"),
    "noct_c": Text("Cell temperature, NOCT"),
    "cells_in_series": Text("Cells in series"),
    "length_mm": Text("Length"),
    "width_mm": Text("Width"),
    "max_system_v": Text("Maximum system voltage"),
    "max_fuse_a": Text("Maximum series fuse"),
    "bifaciality_pct": Text("Bifaciality"),
    "i_sc_bnpi_a": Text("Isc at BNPI"),
}
_BIFACIAL_ONLY = ("bifaciality_pct", "i_sc_bnpi_a")


@dataclass(frozen=True)
class DatasheetReading:
    panels: tuple[PanelSpec, ...]  # one per power class, lowest first
    warnings: tuple[Text, ...]


def read_datasheet(data: bytes) -> DatasheetReading:
    """Raises `InputError` where no power class can be read, and `TooLargeError` past the limits."""
    pages = read_pages(data)
    text = "\n".join(page.text for page in pages)
    entries = find_entries(pages)
    warnings: list[Text] = []
    classes = _power_classes(entries, text, warnings)
    ratings, bnpi = Ratings(pages), bnpi_currents(classes, entries)
    models = find_models(pages, [entry.p_mp_w for entry in classes])
    maker, bifacial = find_manufacturer(text), bool(_BIFACIAL.search(text))
    has_optimizer = mentions_optimizer(text)
    panels = []
    for entry in classes:
        panel = replace(entry.spec, manufacturer=maker, model=models[entry.p_mp_w], bifacial=bifacial)
        panel = replace(panel, has_optimizer=has_optimizer)
        found = ratings.of(panel) | {"i_sc_bnpi_a": {bnpi[entry]} if bnpi else set()}
        panels.append(_completed(panel, found, warnings))
    return DatasheetReading(tuple(panels), tuple(dict.fromkeys(warnings)))


def _power_classes(entries: list[Entry], text: str, warnings: list[Text]) -> list[Entry]:
    chosen = at_stc(entries, text)
    if not chosen and CONDITIONS["stc"].search(text):
        chosen = unmarked(entries)
        warnings.append(Text("The table has no STC heading. Confirm that these are its STC figures."))
    distinct = {entry.spec: entry for entry in chosen}
    times = Counter(entry.p_mp_w for entry in distinct.values())
    classes = []
    for entry in sorted(distinct.values(), key=lambda entry: entry.p_mp_w):
        if times[entry.p_mp_w] == 1 and not panel_errors(entry.spec):
            classes.append(entry)
        else:
            message = Text(
                "The {power} W class is left out, as its figures do not agree.", power=entry.p_mp_w
            )
            warnings.append(message)
    if not classes:
        raise InputError(_why_none(entries, text))
    if len({higher.p_mp_w - lower.p_mp_w for lower, higher in pairwise(classes)}) > 1:
        warnings.append(Text("The power classes found are unevenly spaced. One may be missing."))
    return classes


def _why_none(entries: list[Entry], text: str) -> Text:
    if any(not panel_errors(entry.spec) for entry in entries):
        return Text("It is not clear which figures in this PDF are at STC. Type the STC figures in.")
    if len(_INVERTER.findall(text)) > 1:
        return Text("This looks like an inverter's datasheet. Only a panel's can be read from a PDF.")
    return Text(
        "No table of a panel's Pmax, Voc, Vmp, Isc and Imp was found in this PDF. "
        "If it is a panel's datasheet, type the figures in."
    )


def _completed(panel: PanelSpec, found: dict[str, set[float]], warnings: list[Text]) -> PanelSpec:
    figures: dict[str, Any] = {}
    for name, values in found.items():
        if len(values) == 1 or (values and name in _LOWEST_IS_SAFE):
            figures[name] = min(values)
        if len(values) > 1:
            warnings.append(_several(name, figures.get(name)))
    doubtful = [name for name in panel_errors(replace(panel, **figures)) if name in figures]
    for name in doubtful:
        warnings.append(
            Text("{figure}: the value read is not plausible, so it is left empty.", figure=_LABELS[name])
        )
    panel = replace(panel, **{name: value for name, value in figures.items() if name not in doubtful})
    for name, label in _LABELS.items():
        expected = panel.is_bifacial or name not in _BIFACIAL_ONLY
        if expected and not found.get(name) and not getattr(panel, name):
            warnings.append(Text("{figure}: not found in the datasheet.", figure=label))
    warnings += panel_warnings(panel)
    return panel


def _several(name: str, taken: float | None) -> Text:
    if taken is None:
        return Text(
            "{figure}: the datasheet gives several values, so it is left empty.", figure=_LABELS[name]
        )
    return Text(
        "{figure}: the datasheet gives several values. The lowest, {value}, is filled in.",
        figure=_LABELS[name],
        value=taken,
    )
