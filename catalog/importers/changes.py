"""What an import does to an entry that exists already."""

from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext as _

from catalog.importers.headers import field_of
from catalog.importers.reading import Draft, Values
from catalog.importers.records import EMPTY_MPPT
from catalog.kinds import evident_optimizer
from catalog.layout import MPPT, NAME, SOURCE
from catalog.limits import LIMITS
from catalog.models import Entry, Inverter, Panel
from pvcommon.messages import Plural, Text, format_number


@dataclass(frozen=True)
class Change:
    model: type[Entry]
    field: str
    old: Any
    new: Any
    mppt: int | None = None

    @property
    def contradicts(self) -> bool:
        return self.field not in (*NAME, *SOURCE) and self.old not in (None, [], 0)

    @property
    def label(self) -> str:
        label = _("MPPTs") if self.field == "mppts" else str(field_of(self.model, self.field).verbose_name)
        return str(Text("MPPT {number}: {name}", number=self.mppt, name=label)) if self.mppt else label

    def old_text(self) -> str:
        return self._shown(self.old)

    def new_text(self) -> str:
        return self._shown(self.new)

    def _shown(self, value: Any) -> str:
        if value is None:
            return _("unknown")
        if isinstance(value, bool):
            return _("yes") if value else _("no")
        if isinstance(value, list):
            return str(Plural("{n} point", "{n} points", len(value)))
        if self.field in LIMITS:
            return f"{format_number(value, '.10g')}\u00a0{LIMITS[self.field].unit}"
        choices = None if self.field == "mppts" else field_of(self.model, self.field).choices
        return str(dict(choices or ()).get(value, value)) or "–"


def merged(old: Values, draft: Draft) -> Values:
    """What the file does not speak of is kept. With another number of MPPTs, none of theirs is."""
    new = old | {name: text for name, text in draft.source.items() if not old[name]} | draft.values
    if draft.model is Panel:
        new["bifacial"] = bool(new["bifacial"] or new["bifaciality_pct"] or new["i_sc_bnpi_a"])
        new |= evident_optimizer(new)
    if draft.model is Inverter:
        same = len(new["mppts"]) == len(old["mppts"])
        new["mppts"] = [(old["mppts"][i] if same else EMPTY_MPPT) | m for i, m in enumerate(new["mppts"])]
    return new


def differences(model: type[Entry], old: Values, new: Values) -> list[Change]:
    before, after = _flat(old), _flat(new)
    return [
        Change(model, name, before.get((name, mppt)), after.get((name, mppt)), mppt)
        for name, mppt in before | after
        if before.get((name, mppt)) != after.get((name, mppt))
    ]


def kept(draft: Draft, new: Values) -> list[Change]:
    """The figures that the entry keeps although the file does not give them."""
    stated = _flat(draft.values)
    return [
        Change(draft.model, name, value, value, mppt)
        for (name, mppt), value in _flat(new).items()
        if name in LIMITS and value is not None and (name, mppt) not in stated
    ]


def _flat(values: Values) -> dict[tuple[str, int | None], Any]:
    flat: dict[tuple[str, int | None], Any] = {
        (name, None): len(value) if name == "mppts" else value for name, value in values.items()
    }
    for number, mppt in enumerate(values.get("mppts", ()), 1):
        flat |= {(name, number): mppt[name] for name in MPPT if name in mppt}
    return flat
