"""The equipment that a new site starts with, from the tables in `data/`."""

import csv
from collections.abc import Iterator
from importlib.resources import files
from itertools import zip_longest
from typing import Any

from django.db import transaction

from catalog.layout import MPPT
from catalog.models import Battery, Entry, Inverter, Mppt, Panel, StarterRecord

TABLES: dict[type[Entry], str] = {Panel: "panels.csv", Inverter: "inverters.csv", Battery: "batteries.csv"}


@transaction.atomic
def load_starter_catalog() -> int:
    """Add the entries that this site has never been given, and return how many.

    Safe at every start: an entry that was edited or deleted since is left as it is.
    """
    given = {str(pk) for pk in StarterRecord.objects.values_list("pk", flat=True)}
    return sum(
        _add(model, [row for row in read_table(name) if row["id"] not in given])
        for model, name in TABLES.items()
    )


def read_table(name: str) -> list[dict[str, str]]:
    with (files("catalog") / "data" / name).open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def _add(model: type[Entry], rows: list[dict[str, str]]) -> int:
    if not rows:
        return 0
    StarterRecord.objects.bulk_create(StarterRecord(id=row["id"]) for row in rows)
    # The site may have typed in a product before a release came to ship it.
    taken = set(model.objects.filter(owner=None).values_list("manufacturer", "model", "revision"))
    rows = [row for row in rows if (row["manufacturer"], row["model"], row["revision"]) not in taken]
    model.objects.bulk_create(model(**_values(model, row)) for row in rows)
    if model is Inverter:
        Mppt.objects.bulk_create(mppt for row in rows for mppt in _mppts(row))
    return len(rows)


def _values(model: Any, row: dict[str, str]) -> dict[str, Any]:
    return {
        field.name: field.to_python(row[field.name]) for field in model._meta.fields if row.get(field.name)
    }


def _mppts(row: dict[str, str]) -> Iterator[Mppt]:
    for cells in zip_longest(*(row[name].split("/") for name in MPPT), fillvalue=""):
        if any(cells):
            yield Mppt(inverter_id=row["id"], **_values(Mppt, dict(zip(MPPT, cells, strict=True))))
