"""A file's entries against one owner's part of the catalog: new, changed, unchanged or rejected."""

import hashlib
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import count
from typing import Any

from catalog.importers.changes import Change, differences, kept, merged
from catalog.importers.reading import Draft, Reading, Rejection, Values
from catalog.importers.records import blank, build, cautions, errors, records
from catalog.kinds import name_of
from catalog.layout import NAME, SOURCE
from catalog.models import Entry, Provenance
from pvcommon.messages import InputError, Text

NEW, CHANGED, UNCHANGED = STATUSES = ("new", "changed", "unchanged")

_Namesakes = dict[Any, Values]


@dataclass
class Item:
    status: str
    row: int | None
    values: Values
    entry: Entry  # not saved yet
    warnings: list[Text]
    changes: list[Change] = field(default_factory=list)
    kept: list[Change] = field(default_factory=list)

    def figures(self) -> list[Change]:
        stated = differences(type(self.entry), {}, self.values)
        return [change for change in stated if change.field not in (*NAME, *SOURCE) and change.new != []]


@dataclass
class Plan:
    items: list[Item]
    rejected: list[Rejection]
    warnings: list[Text]

    def having(self, status: str) -> list[Item]:
        return [item for item in self.items if item.status == status]

    @property
    def fingerprint(self) -> str:
        """Differs if the catalog has changed under a preview."""
        steps = [(i.row, i.status, [(c.field, c.old) for c in i.changes + i.kept]) for i in self.items]
        return hashlib.sha256(repr(steps).encode()).hexdigest()


def make_plan(reading: Reading, owner: Any) -> Plan:
    """With no owner, against the public catalog."""
    plan = Plan([], list(reading.rejected), list(reading.warnings))
    known: dict[Any, _Namesakes] = defaultdict(dict)
    for model in {draft.model for draft in reading.drafts}:
        for pk, values in records(model.objects.filter(owner=owner)).items():
            known[_product(model, values)][pk] = values
    for draft in _without_twins(reading.drafts, plan.rejected):
        try:
            item = _item(draft, known[_product(draft.model, draft.values)], reading.may_overwrite)
        except InputError as error:
            plan.rejected.append(_rejection(draft, error.text))
        else:
            item.entry.owner_id = owner and owner.pk
            plan.items.append(item)
    plan.rejected.sort(key=lambda rejection: rejection.row or 0)
    return plan


def _product(model: type[Entry], values: Values) -> tuple[type[Entry], str]:
    return model, _key(f"{values.get('manufacturer', '')} {values.get('model', '')}")


def _revision(values: Values) -> str:
    return _key(values.get("revision", ""))


def _key(text: str) -> str:
    return " ".join(text.casefold().split())


def _rejection(draft: Draft, error: Text) -> Rejection:
    return Rejection(draft.row, name_of(draft.values)[:200], str(error))


def _without_twins(drafts: list[Draft], rejected: list[Rejection]) -> Iterator[Draft]:
    """A repeated row counts once. Of rows that share a name but not their figures, none can be trusted."""
    groups = defaultdict(list)
    for draft in drafts:
        nameless = None if draft.values.get("model") else id(draft)
        groups[_product(draft.model, draft.values), _revision(draft.values), nameless].append(draft)
    error = Text("The file has this name twice, with different figures. Give each its own revision.")
    for first, *others in groups.values():
        spelling = {part: first.values.get(part) for part in NAME}
        if all(other.values | spelling == first.values | spelling for other in others):
            yield first
        else:
            rejected.extend(_rejection(twin, error) for twin in (first, *others))


def _item(draft: Draft, namesakes: _Namesakes, may_overwrite: bool) -> Item:
    same = {pk: old for pk, old in namesakes.items() if _revision(old) == _revision(draft.values)}
    numbered = re.compile(rf"{re.escape(_revision(draft.values))} ?\d+")  # what earlier imports made of it
    offshoots = {pk: old for pk, old in namesakes.items() if numbered.fullmatch(_revision(old))}
    candidates = same if may_overwrite else same | offshoots
    for pk, old in candidates.items():
        changes = differences(draft.model, old, _updated(old, draft))
        if not changes or not (may_overwrite or any(change.contradicts for change in changes)):
            return _update(draft, pk, old)
    if not same:
        return _checked(NEW, draft, merged(blank(draft.model), draft))
    if not may_overwrite:
        return _item(_as_another_revision(draft, namesakes), {}, may_overwrite)
    if len(same) > 1:
        raise InputError(Text("Several of your entries have this name. Give each its own revision first."))
    return _update(draft, *same.popitem())


def _as_another_revision(draft: Draft, namesakes: _Namesakes) -> Draft:
    taken = set(map(_revision, namesakes.values()))
    names = (f"{draft.values.get('revision', '')} {number}".strip() for number in count(2))
    revision = next(name for name in names if _key(name) not in taken)
    warning = Text(
        "An entry with this name has other figures. It is left as it is, and this one becomes revision "
        "{revision}. Delete whichever does not match your hardware.",
        revision=revision,
    )
    return replace(draft, values=draft.values | {"revision": revision}, warnings=(warning, *draft.warnings))


def _updated(old: Values, draft: Draft) -> Values:
    new = merged(old, draft) | {part: old[part] for part in NAME}
    if new != old and "provenance" not in draft.values:
        new["provenance"] = Provenance.IMPORTED.value
    return new


def _update(draft: Draft, pk: Any, old: Values) -> Item:
    new = _updated(old, draft)
    changes = differences(draft.model, old, new)
    item = _checked(CHANGED if changes else UNCHANGED, draft, new)
    item.entry.pk, item.changes, item.kept = pk, changes, kept(draft, new)
    return item


def _checked(status: str, draft: Draft, values: Values) -> Item:
    entry, mppts = build(draft.model, values), values.get("mppts", [])
    if found := list(errors(entry, mppts)):
        raise InputError(Text("{errors}", errors=" ".join(map(str, found[:5]))))
    return Item(status, draft.row, values, entry, [*draft.warnings, *cautions(entry, mppts)])
