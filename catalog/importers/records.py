"""Entries as plain values, which is how imports compare them and exports write them."""

from collections.abc import Iterator
from functools import cache
from typing import Any

from django.db.models import QuerySet

from catalog.importers.headers import column_names, field_of
from catalog.importers.reading import Values
from catalog.layout import MPPT
from catalog.models import Entry, Inverter, Mppt, Panel, Provenance
from catalog.plausibility import mppt_errors, panel_warnings
from catalog.specs import MpptSpec
from pvcommon.messages import Text

EMPTY_MPPT: Values = dict.fromkeys(MPPT)


def records(entries: QuerySet) -> dict[Any, Values]:
    """By id, in the query's order."""
    entries = entries.prefetch_related(None)
    found = {row.pop("id"): row for row in entries.values("id", *column_names(entries.model))}
    for values in found.values():
        values["notes"] = values["notes"].replace("\r\n", "\n")
        if entries.model is Inverter:
            values["mppts"] = []
    if entries.model is Inverter:
        for mppt in Mppt.objects.filter(inverter__in=entries.values("pk")).values("inverter", *MPPT):
            if inverter := found.get(mppt.pop("inverter")):
                inverter["mppts"].append(mppt)
    return found


@cache
def blank(model: type[Entry]) -> Values:
    values = {name: field_of(model, name).get_default() for name in column_names(model)}
    return values | {"provenance": Provenance.IMPORTED.value} | ({"mppts": []} if model is Inverter else {})


def build(model: type[Entry], values: Values) -> Any:
    return model(**{name: value for name, value in values.items() if name != "mppts"})


def errors(entry: Entry, mppts: list[Values]) -> Iterator[Text]:
    """The models' own validation, without its query for each entry."""
    found = entry.figure_errors()
    for model_field in entry._meta.fields:
        value, longest = getattr(entry, model_field.attname), model_field.max_length
        if not model_field.blank and model_field.editable and value in (None, ""):
            found[model_field.name] = Text("This is required.")
        elif longest and isinstance(value, str) and len(value) > longest:
            found[model_field.name] = Text("This may have up to {n} characters.", n=longest)
    for name, error in found.items():
        yield Text("{name}: {error}", name=str(field_of(type(entry), name).verbose_name), error=error)
    for number, mppt in enumerate(mppts, 1):
        for error in mppt_errors(MpptSpec(**mppt)).values():
            yield Text("MPPT {number}: {error}", number=number, error=error)


def cautions(entry: Entry, mppts: list[Values]) -> Iterator[Text]:
    """What is odd or missing in a valid entry."""
    if isinstance(entry, Panel):
        yield from panel_warnings(entry.spec)
        if entry.beta_voc_pct is None:
            yield Text("The Voc coefficient is unknown, so the cold voltage check cannot pass.")
        if entry.noct_c is None:
            yield Text("No NOCT is given. Where one is needed, a typical value is assumed.")
    elif isinstance(entry, Inverter):
        if entry.kind == "optimizer":
            yield Text("This inverter needs optimisers, which the string checks do not support.")
        elif entry.dc_max_v is None or not mppts or any(mppt["i_sc_max_a"] is None for mppt in mppts):
            yield Text("A voltage or short-circuit limit is missing, so its check will say “unknown”.")
        if entry.ac_rated_w is None:
            yield Text("No rated power is given, so the apparent power is assumed in its place.")
