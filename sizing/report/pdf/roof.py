"""The roof's faces, and the plan of each one that was measured."""

from collections.abc import Iterator
from typing import Any

from django.utils.translation import gettext as _

from catalog.templatetags.figures import number
from pvcommon.messages import Plural, Text
from sizing.charts.figure import ACCENT, INK
from sizing.charts.roof import roof_drawing
from sizing.engine.roof_plan import FacePlan, RoofString
from sizing.report.facts import Facts
from sizing.report.findings import panel_counts, roof_plans, unmeasured_faces
from sizing.report.pdf.blocks import Block, beside, notice, paragraph, section, table
from sizing.report.pdf.svg import canvas, label, tag

_STRINGS = (ACCENT, "#a85a00", "#4b4f8f", "#a23468", "#47731f", INK)
_FACE = {"fill": "#f3ece4", "stroke": "#849398"}
_FREE = {"fill": "none", "stroke": "#849398", "stroke_dasharray": "3 3"}
_OBSTACLE = {"fill": "#75706a"}


def roof_section(facts: Facts) -> Block:
    faces, plans = facts.result["case"].faces, roof_plans(facts)
    rows = [
        (
            number(n),
            f"{number(face.tilt)}°",
            f"{number(face.azimuth)}°",
            f"{number(face.shading_pct)}%",
            number(count),
        )
        for n, (face, count) in enumerate(zip(faces, panel_counts(facts), strict=True), 1)
    ]
    undrawn = unmeasured_faces(facts)
    drawings = [_plan(plan) for plan in plans]
    key = _("Each panel shows the number of its string. The eaves are at the bottom.")
    return section(
        _("Roof layout"),
        table([_("Face"), _("Tilt"), _("Azimuth"), _("Shading loss"), _("Panels")], rows, "11111"),
        notice(_unmeasured(undrawn)) if undrawn else None,
        *(beside(*drawings[first : first + 2]) for first in range(0, len(drawings), 2)),
        paragraph(
            _("Azimuth: east 90°, south 180°, west 270°."),
            *([key] if plans else []),
            _("Rafters, wind zones and fire access are not checked."),
            is_small=True,
        ),
    )


def _unmeasured(faces: set[int]) -> Text:
    return Plural(
        "Face {faces} is not drawn and its fit is not checked: its size or the panel's is not known.",
        "Faces {faces} are not drawn and their fit is not checked: their size or the panel's is not known.",
        len(faces),
        faces=", ".join(map(str, sorted(faces))),
    )


def _plan(plan: FacePlan) -> Block:
    drawing, outline = roof_drawing(plan), plan.outline
    shapes = [
        *_boxes([drawing["face"]], _FACE),
        *_boxes(drawing["free"], _FREE),
        *_boxes(drawing["obstacles"], _OBSTACLE, "×"),
    ]
    legend = []
    for row in drawing["strings"]:
        look = {"fill": _STRINGS[row["colour"]], "stroke": "#fff"}
        shapes += _boxes(row["panels"], look, row["string"].number)
        legend.append(_key(_string_name(row["string"]), look))
    legend += [_key(_("Free place"), _FREE)] * bool(drawing["free"])
    legend += [_key(_("Obstacle"), _OBSTACLE)] * bool(drawing["obstacles"])
    title = Plural(
        "Face {face:d}, {width} × {length} m: room for {n} panel",
        "Face {face:d}, {width} × {length} m: room for {n} panels",
        plan.room or 0,
        face=plan.face,
        width=outline.width_m,
        length=outline.length_m,
    )
    svg = canvas(drawing["face"]["width"], drawing["face"]["height"], *shapes)
    is_tall = outline.length_m > 0.75 * outline.width_m
    return {"kind": "plan", "title": title, "svg": svg, "legend": legend, "is_tall": is_tall}


def _string_name(string: RoofString) -> str:
    parts = [
        Plural("{number:d}: {n} panel", "{number:d}: {n} panels", string.panel_count, number=string.number),
        Text("inverter {n:d}", n=string.inverter) if string.inverter > 1 else None,
        Text("unit {n:d}", n=string.unit) if string.unit else None,
        f"MPPT {string.mppt}" if string.mppt else _("microinverters"),
    ]
    if left_over := string.panel_count - len(string.panels):
        parts.append(Plural("{n} does not fit", "{n} do not fit", left_over))
    return " · ".join(map(str, filter(None, parts)))


def _boxes(boxes: list[dict[str, float]], look: dict[str, str], mark: Any = "") -> Iterator[str]:
    for box in boxes:
        yield tag("rect", **{name: box[name] for name in ("x", "y", "width", "height")}, **look)
        if mark:
            y = box["cy"] + box["font"] / 3
            yield label(mark, box["cx"], y, font_size=box["font"], fill="#fff", font_weight=700)


def _key(name: str, look: dict[str, str]) -> dict[str, str]:
    return {"name": name, "svg": canvas(18, 10, tag("rect", x=4, y=0.5, width=12, height=9, **look))}
