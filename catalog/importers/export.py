"""Entries as a table that imports to the same entries. With no entries it is the template."""

from collections.abc import Iterator
from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from catalog.importers.headers import MPPT_COUNT, column_names, field_of
from catalog.importers.records import records
from catalog.layout import MPPT, SOURCE
from catalog.models import Entry, Inverter
from pvcommon.spreadsheets import write_csv, write_xlsx

TEMPLATE_MPPTS = 3


def export(entries: QuerySet, extension: str) -> bytes:
    if extension == "csv":
        return write_csv(_rows(entries))
    guide = [[_("Column"), _("Unit or choices"), _("Meaning")], *column_guide(entries.model)]
    return write_xlsx(
        {entries.model._meta.verbose_name_plural.capitalize(): _rows(entries), _("Help"): guide}
    )


def column_guide(model: type[Entry]) -> Iterator[list[str]]:
    for name in [*column_names(model), *(MPPT if model is Inverter else ())]:
        field = field_of(model, name)
        choices = [True, False] if isinstance(field.default, bool) else dict(field.choices or ())
        unit = getattr(field, "unit", "") or ", ".join(map(str, choices)).lower()
        hint = (
            _("DC and AC watts, as in 500:470 1000:965.") if name == "efficiency_points" else field.help_text
        )
        yield [f"mppt1_{name}" if name in MPPT else name, unit, f"{field.verbose_name}. {hint}".strip()]
    if model is Inverter:
        yield [MPPT_COUNT, "", _("How many MPPTs there are. Add columns mppt4_… and onwards as needed.")]


def _rows(entries: QuerySet) -> Iterator[list[Any]]:
    found = list(records(entries).values())
    names = [name for name in column_names(entries.model) if name not in SOURCE]
    most = max([TEMPLATE_MPPTS, *(len(values.get("mppts", ())) for values in found)])
    if entries.model is Inverter:
        names += [MPPT_COUNT, *(f"mppt{n + 1}_{name}" for n in range(most) for name in MPPT)]
    yield (names := names + SOURCE)
    for values in found:
        if entries.model is Inverter:
            values[MPPT_COUNT] = len(values["mppts"])
            values["efficiency_points"] = " ".join(f"{dc}:{ac}" for dc, ac in values["efficiency_points"])
            for number, mppt in enumerate(values["mppts"], 1):
                values |= {f"mppt{number}_{name}": figure for name, figure in mppt.items()}
        yield [_exact(values.get(name)) for name in names]


def _exact(value: Any) -> Any:
    """A spreadsheet's numbers hold 15 digits, so a longer one goes as text."""
    return repr(value) if isinstance(value, float) and float(f"{value:.15g}") != value else value
