"""A project and the catalog, as the designer takes them."""

from collections.abc import Iterable
from typing import Any

from catalog.models import Inverter
from catalog.specs import InverterSpec
from pvcommon.messages import InputError, Text
from sizing.engine.search import Brief, Filters
from sizing.engine.search.by_value import Buyer
from sizing.models import Project
from sizing.models.economics import Economics
from sizing.models.roof import MAX_PANELS_ON_FACE


def inverters_for(user: Any) -> Any:
    return Inverter.objects.visible_to(user).prefetch_related("mppts")


def specs_by_id(inverters: Iterable[Inverter]) -> dict[str, InverterSpec]:
    return {str(inverter.pk): inverter.spec for inverter in inverters}


def storable_room(room: Iterable[int | None]) -> tuple[int, ...]:
    """No design may hold more than a project can store."""
    return tuple(MAX_PANELS_ON_FACE if most is None else min(most, MAX_PANELS_ON_FACE) for most in room)


def brief_for(project: Project, filters: Filters) -> Brief:
    project.require_grid()
    if project.panel is None or not project.panel_count:
        raise InputError(Text("Choose a panel and a number of panels for this project first."))
    return Brief(
        faces=project.face_values,
        counts=project.panel_counts,
        panel=project.panel.spec,
        rules=project.rules,
        options=project.yield_options,
        room=storable_room(project.panel_room),
        filters=filters,
    )


def buyer_for(project: Project) -> Buyer:
    economics = Economics.of(project)
    return Buyer(project.demand, project.timezone, economics.require_terms(), economics.home_battery)
