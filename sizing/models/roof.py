from typing import Any, cast

from django.db import models
from django.utils.translation import gettext_lazy as _

from catalog.fields import Count, Quantity
from catalog.models.figures import refuse
from pvcommon import codec
from pvcommon.messages import Text
from sizing.engine.roof_outline import Outline, Rectangle
from sizing.engine.system import Face

MAX_FACES = 10
MAX_PANELS_ON_FACE = 200
MAX_OBSTACLES = 8
MAX_SIDE_M = 50
OBSTACLE_FIGURES = {  # each with its label and its least value
    "left_m": (_("From the left"), 0),
    "bottom_m": (_("From the eaves"), 0),
    "width_m": (_("Width"), 0.01),
    "length_m": (_("Length"), 0.01),
}
DEFAULT_TILT = 35
MOUNTINGS = [("roof", _("Close to the roof")), ("open_rack", _("Open rack"))]
AZIMUTH_RULE = _(
    "Azimuth runs clockwise from north, 0 to 360°: east is 90, south 180, west 270. "
    "Add 180 to a figure from PVGIS, so its −90 (east) becomes 90."
)


def _side(label: Any, help_text: Any) -> Any:
    return Quantity(label, low=0.5, high=MAX_SIDE_M, unit="m", null=True, blank=True, help_text=help_text)


class RoofFace(models.Model):
    project = models.ForeignKey("Project", models.CASCADE, related_name="faces")
    number = models.PositiveSmallIntegerField(editable=False)  # from 1, with no gaps
    tilt = Quantity(
        _("Tilt"), low=0, high=90, unit="°", default=DEFAULT_TILT, help_text=_("0 is flat, 90 a wall.")
    )
    azimuth = Quantity(_("Azimuth"), low=0, high=360, unit="°", help_text=_("East 90, south 180, west 270."))
    shading_pct = Quantity(
        _("Shading loss"), low=0, high=90, unit="%", default=0, help_text=_("Lost to trees or chimneys.")
    )
    panel_count = Count(_("Panels"), low=0, high=MAX_PANELS_ON_FACE, default=0)
    width_m = _side(_("Width"), _("Along the eaves."))
    length_m = _side(_("Length"), _("Up the slope, from the eaves to the ridge."))
    margin_m = Quantity(
        _("Margin"),
        low=0,
        high=5,
        unit="m",
        default=Outline.margin_m,
        help_text=_("Kept free at every edge."),
    )
    gap_mm = Quantity(
        _("Gap"), low=0, high=2000, unit="mm", default=Outline.gap_mm, help_text=_("Between panels.")
    )
    orientation = models.CharField(
        _("Panels lie"),
        max_length=10,
        default="best",
        choices=[("best", _("Either way")), ("portrait", _("Portrait")), ("landscape", _("Landscape"))],
        help_text=_("“Either way” takes the one that fits more."),
    )
    obstacles = models.JSONField(_("Obstacles"), default=list, blank=True)

    class Meta:
        ordering = ["number"]

    def __str__(self) -> str:
        return f"{self.tilt:g}° / {self.azimuth:g}°"

    def clean(self) -> None:
        refuse(self._outline_errors())

    def _outline_errors(self) -> dict[str, Text]:
        outline = self.outline
        if outline is None:
            absent = [name for name in ("width_m", "length_m") if getattr(self, name) is None]
            is_needed = len(absent) == 1 or self.obstacles
            return dict.fromkeys(
                absent if is_needed else [], Text("Give both the face's width and its length.")
            )
        if 2 * outline.margin_m >= min(outline.width_m, outline.length_m):
            return {"margin_m": Text("This margin leaves nothing of the face.")}
        for number, box in enumerate(outline.obstacles, 1):
            if box.right_m > outline.width_m or box.top_m > outline.length_m:
                error = Text(
                    "Obstacle {number} reaches outside the face: it ends {right} m from the left and {top} m "
                    "from the eaves, and the face is {width} × {length} m.",
                    number=number,
                    right=box.right_m,
                    top=box.top_m,
                    width=outline.width_m,
                    length=outline.length_m,
                )
                return {"obstacles": error}
        return {}

    @property
    def outline(self) -> Outline | None:
        """None for a face that has not been measured."""
        if self.width_m is None or self.length_m is None:
            return None
        obstacles = codec.load(tuple[Rectangle, ...], self.obstacles)
        orientation = cast(Any, self.orientation)
        return Outline(self.width_m, self.length_m, self.margin_m, self.gap_mm, orientation, obstacles)

    @property
    def value(self) -> Face:
        return Face(self.tilt, self.azimuth, self.shading_pct)
