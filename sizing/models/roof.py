from django.db import models
from django.utils.translation import gettext_lazy as _

from catalog.fields import Count, Quantity
from sizing.engine.system import Face

MAX_FACES = 10
MAX_PANELS_ON_FACE = 200
DEFAULT_TILT = 35
AZIMUTH_RULE = _(
    "Azimuth runs clockwise from north, 0 to 360°: east is 90, south 180, west 270. "
    "Add 180 to a figure from PVGIS, so its −90 (east) becomes 90."
)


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

    class Meta:
        ordering = ["number"]

    def __str__(self) -> str:
        return f"{self.tilt:g}° / {self.azimuth:g}°"

    @property
    def value(self) -> Face:
        return Face(self.tilt, self.azimuth, self.shading_pct)
