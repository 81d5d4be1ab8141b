"""A face with its panels in place, as plain geometry for whatever draws it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count, islice

from catalog.specs import PanelSpec
from pvcommon.messages import Plural, Text
from sizing.engine.roof_block import Cell, compact_block, places, wiring_order
from sizing.engine.roof_fit import Fit, best_fit
from sizing.engine.roof_outline import Orientation, Outline, Rectangle
from sizing.engine.system import Design


@dataclass(frozen=True, kw_only=True)
class RoofString:
    """Numbered through the whole design. Microinverters wired alike count as one, with no MPPT."""

    number: int
    inverter: int = 1
    unit: int | None = None  # where several are wired alike
    mppt: int | None = None
    panel_count: int
    panels: tuple[Rectangle, ...] = ()  # in wiring order; fewer than `panel_count` once the room runs out


@dataclass(frozen=True, kw_only=True)
class FacePlan:
    face: int
    outline: Outline
    orientation: Orientation = "portrait"
    room: int | None = None  # None for a bare face, before a panel is chosen
    strings: tuple[RoofString, ...] = ()
    free_places: tuple[Rectangle, ...] = ()

    @property
    def panel_count(self) -> int:
        return sum(string.panel_count for string in self.strings)

    @property
    def is_overfull(self) -> bool:
        return self.room is not None and self.panel_count > self.room


def plan_face(
    face: int, outline: Outline | None, panel: PanelSpec, strings: Sequence[RoofString]
) -> FacePlan | None:
    """None where the face's or the panel's size is unknown."""
    if outline is None or (fit := best_fit(outline, panel)) is None:
        return None
    lengths = [string.panel_count for string in strings]
    block = compact_block(fit, sum(lengths))
    panels = (_rectangle(fit, panel, cell) for cell in wiring_order(fit, block, lengths))
    return FacePlan(
        face=face,
        outline=outline,
        orientation=fit.orientation,
        room=fit.room,
        strings=tuple(replace(one, panels=tuple(islice(panels, one.panel_count))) for one in strings),
        free_places=tuple(_rectangle(fit, panel, cell) for cell in places(fit) if cell not in block),
    )


def plan_roof(outlines: Sequence[Outline | None], design: Design) -> tuple[FacePlan, ...]:
    """The faces that carry panels and can be drawn."""
    strings = list(_strings(design))
    plans = (
        plan_face(face, outline, design.panel, [string for on, string in strings if on == face])
        for face, outline in enumerate(outlines, 1)
        if design.panels_on(face)
    )
    return tuple(filter(None, plans))


def fit_warnings(outlines: Sequence[Outline | None], design: Design) -> Iterator[Text]:
    measured = [
        (face, outline) for face, outline in enumerate(outlines, 1) if outline and design.panels_on(face)
    ]
    for face, outline in measured:
        fit, wired = best_fit(outline, design.panel), design.panels_on(face)
        if fit is None:
            yield Text("The panel's size is unknown, so its fit on face {face} is unchecked.", face=face)
        elif wired > fit.room:
            yield Plural(
                "The strings put {n} panel on face {face}, which has room for {room}. "
                "Use fewer or smaller panels, or another face.",
                "The strings put {n} panels on face {face}, which has room for {room}. "
                "Use fewer or smaller panels, or another face.",
                wired,
                face=face,
                room=fit.room,
            )


def _strings(design: Design) -> Iterator[tuple[int, RoofString]]:
    """Each with its face."""
    numbers = count(1)
    for inverter, layout in enumerate(design.layouts, 1):
        if layout.inverter.kind == "micro":
            for face in sorted({group.face for group in layout.strings}):
                panels = replace(design, layouts=(layout,)).panels_on(face)
                yield face, RoofString(number=next(numbers), inverter=inverter, panel_count=panels)
            continue
        for unit in range(1, layout.units + 1) if layout.units > 1 else [None]:
            for group in layout.strings:
                alike = RoofString(
                    number=0, inverter=inverter, unit=unit, mppt=group.mppt, panel_count=group.panels
                )
                yield from ((group.face, replace(alike, number=n)) for n in islice(numbers, group.parallel))


def _rectangle(fit: Fit, panel: PanelSpec, cell: Cell) -> Rectangle:
    bottom, left = cell[::-1] if fit.in_columns else cell
    width, length = sorted(
        (panel.width_mm or 0, panel.length_mm or 0), reverse=fit.orientation == "landscape"
    )
    return Rectangle(left / 1000, bottom / 1000, width / 1000, length / 1000)
