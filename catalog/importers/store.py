"""Saving an import."""

from typing import Any

from django.contrib.auth import get_user_model
from django.db import transaction

from catalog.importers.plan import CHANGED, NEW, Item, Plan, make_plan
from catalog.importers.reading import Reading
from catalog.models import Battery, Inverter, Mppt, Panel
from pvcommon.messages import InputError, Text


@transaction.atomic
def import_reading(reading: Reading, owner: Any, fingerprint: str | None = None) -> Plan:
    """With a preview's fingerprint, saves only if the outcome is still what that preview showed."""
    # Two imports at once would both find an entry new. Public ones queue on the first user.
    users = get_user_model().objects.select_for_update().order_by("pk")
    (users.filter(pk=owner.pk) if owner else users).first()
    plan = make_plan(reading, owner)
    if fingerprint not in (None, plan.fingerprint):
        raise InputError(Text("The catalog has changed since the preview. Nothing is saved: look again."))
    save(plan.having(NEW) + plan.having(CHANGED))
    return plan


def save(items: list[Item]) -> None:
    for model in (Panel, Inverter, Battery):
        model.objects.bulk_create(
            [item.entry for item in items if isinstance(item.entry, model)],  # type: ignore[misc]
            update_conflicts=True,
            unique_fields=["id"],
            update_fields=[field.name for field in model._meta.fields if not field.primary_key],
        )
    inverters = [item for item in items if isinstance(item.entry, Inverter)]
    Mppt.objects.filter(inverter__in=[i.entry.pk for i in inverters if i.status == CHANGED]).delete()
    Mppt.objects.bulk_create(Mppt(inverter_id=i.entry.pk, **m) for i in inverters for m in i.values["mppts"])
