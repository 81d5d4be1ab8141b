"""A face's plan in the coordinates of `drawings/roof.html`, whose y runs downwards."""

from typing import Any

from sizing.engine.roof_outline import Rectangle
from sizing.engine.roof_plan import FacePlan, RoofString

COLOURS = 6  # the `string-N` classes
_WIDTH, _MOST_HEIGHT = 400, 300
_LARGEST_LABEL = 15


def roof_drawing(plan: FacePlan) -> dict[str, Any]:
    outline = plan.outline
    scale = min(_WIDTH / outline.width_m, _MOST_HEIGHT / outline.length_m)

    def box(shape: Rectangle) -> dict[str, float]:
        x, y = shape.left_m * scale, (outline.length_m - shape.top_m) * scale
        width, height = shape.width_m * scale, shape.length_m * scale
        sizes = {"x": x, "y": y, "width": width, "height": height, "cx": x + width / 2, "cy": y + height / 2}
        sizes["font"] = min(_LARGEST_LABEL, 0.55 * min(width, height))
        return {name: round(value, 1) for name, value in sizes.items()}

    def drawn(string: RoofString) -> dict[str, Any]:
        return {
            "string": string,
            "colour": (string.number - 1) % COLOURS,
            "panels": [box(panel) for panel in string.panels],
            "left_over": string.panel_count - len(string.panels),
        }

    return {
        "plan": plan,
        "face": box(Rectangle(0, 0, outline.width_m, outline.length_m)),
        "obstacles": [box(obstacle) for obstacle in outline.obstacles],
        "free": [box(place) for place in plan.free_places],
        "strings": [drawn(string) for string in plan.strings],
    }
