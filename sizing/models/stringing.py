from collections import Counter
from collections.abc import Iterable

from django.db import models
from django.utils.translation import gettext_lazy as _

from catalog.fields import Count
from pvcommon import codec
from pvcommon.messages import Text
from sizing.engine.system import Layout, StringGroup
from sizing.models.roof import MAX_PANELS_ON_FACE

MAX_LAYOUTS = 24
MAX_GROUPS = 48
MAX_MPPT = 48
MAX_IN_SERIES = 200
MAX_IN_PARALLEL = 500


class ProjectInverter(models.Model):
    """An inverter with its strings. It follows the catalog, so a corrected limit takes effect."""

    project = models.ForeignKey("Project", models.CASCADE, related_name="inverters")
    number = models.PositiveSmallIntegerField(editable=False)
    inverter = models.ForeignKey("catalog.Inverter", models.SET_NULL, null=True, related_name="+")
    units = Count(_("Units"), low=1, high=200, default=1, help_text=_("How many are wired alike."))
    strings = models.JSONField()

    class Meta:
        ordering = ["number"]

    def __str__(self) -> str:
        return f"{self.units} × {self.inverter}"

    @property
    def groups(self) -> tuple[StringGroup, ...]:
        return codec.load(tuple[StringGroup, ...], self.strings)

    @property
    def layout(self) -> Layout | None:
        """None once the inverter has left the catalog."""
        return Layout(self.inverter.spec, self.groups, self.units) if self.inverter else None


def strings_error(inverters: Iterable[ProjectInverter], face_count: int) -> Text | None:
    panels: Counter[int] = Counter()
    for row in inverters:
        if not row.groups:
            return Text("Each inverter needs at least one string.")
        for group in row.groups:
            panels[group.face] += row.units * group.panel_count
    if (face := max(panels, default=0)) > face_count:
        return Text("A string is on roof face {face:d}, which does not exist.", face=face)
    if max(panels.values(), default=0) > MAX_PANELS_ON_FACE:
        return Text("A roof face may hold up to {most} panels.", most=MAX_PANELS_ON_FACE)
    return None
