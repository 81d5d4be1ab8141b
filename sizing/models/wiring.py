"""A project's cable routes, its lightning protection, and the designer's word on its battery."""

from dataclasses import fields
from typing import TYPE_CHECKING

from django.db import models
from django.utils.translation import gettext_lazy as _

from catalog.fields import Count, Quantity
from sizing.engine.wiring.lightning import KI
from sizing.engine.wiring.values import Cables, Lightning

if TYPE_CHECKING:
    from sizing.models.project import Project

OFF_GRID_DC_LENGTH_M = 5.0  # a low voltage needs the controller close to the panels


class WiringPlan(models.Model):
    project = models.OneToOneField("Project", models.CASCADE, related_name="wiring_plan")
    dc_length_m = Quantity(
        _("DC cable route"),
        low=0.5,
        high=500,
        unit="m",
        default=Cables.dc_length_m,
        help_text=_("One way, from the farthest string to the inverter or controller."),
    )
    ac_length_m = Quantity(
        _("AC cable route"),
        low=0.5,
        high=500,
        unit="m",
        default=Cables.ac_length_m,
        help_text=_("One way, from the farthest inverter to the distribution board."),
    )
    grid_v = Quantity(
        _("Grid voltage"),
        low=100,
        high=280,
        unit="V",
        default=Cables.grid_v,
        help_text=_("From phase to neutral: 230 V on a 230/400 V grid."),
    )
    conductor_c = Quantity(
        _("Conductor temperature"),
        low=20,
        high=90,
        unit="°C",
        default=Cables.conductor_c,
        help_text=_("For the drop: warm copper resists more. It does not change what a cable may carry."),
    )
    dc_min_mm2 = Quantity(
        _("Thinnest DC cable"),
        low=1.5,
        high=16,
        unit="mm²",
        default=Cables.dc_min_mm2,
        help_text=_("Raise it to use a thicker cable than the rules need."),
    )
    ac_min_mm2 = Quantity(
        _("Thinnest AC cable"),
        low=1.5,
        high=16,
        unit="mm²",
        default=Cables.ac_min_mm2,
        help_text=_("The inverter's manual may ask for more."),
    )
    strings_joined = models.BooleanField(
        _("Parallel strings share one pair of cables"),
        default=False,
        help_text=_("They are joined at the array. Otherwise each string has a pair of its own."),
    )
    micros_per_branch = Count(
        _("Most microinverters on a branch"),
        low=1,
        high=100,
        null=True,
        blank=True,
        help_text=_("From the maker's datasheet. Left empty, branches of up to 16 A are assumed."),
    )
    has_lightning_protection = models.BooleanField(
        _("The building has lightning protection"),
        default=False,
        help_text=_("Rods or wires on the roof, led down to earth."),
    )
    lightning_class = models.CharField(
        _("Protection class"),
        max_length=3,
        choices=[(name, name) for name in KI],
        default=Lightning.protection_class,
        help_text=_("From its design. Houses mostly have III or IV."),
    )
    down_conductors = Count(
        _("Down conductors"),
        low=1,
        high=100,
        default=Lightning.down_conductors,
        help_text=_("How many lead from the roof to earth."),
    )
    lightning_length_m = Quantity(
        _("Length of the conductor"),
        low=0.5,
        high=200,
        unit="m",
        default=Lightning.length_m,
        help_text=_("From where it is closest to the array down to the bonding point."),
    )
    lightning_gap = models.CharField(
        _("Between it and the array"),
        max_length=10,
        choices=[("air", _("Air")), ("masonry", _("Masonry or concrete"))],
        default=Lightning.gap,
        help_text=_("Masonry doubles the distance to keep."),
    )
    lightning_distance_m = Quantity(
        _("Actual distance"),
        low=0,
        high=100,
        unit="m",
        null=True,
        blank=True,
        help_text=_("The least from any panel, frame or cable. 0 if a metal roof joins them."),
    )
    # The `pair_key` of the battery and inverters that the designer vouched for. It counts for no other pair.
    confirmed_pair = models.CharField(max_length=64, blank=True, default="")

    def __str__(self) -> str:
        return str(self.project)

    @classmethod
    def of(cls, project: "Project") -> "WiringPlan":
        """Unsaved, for a project that has only defaults."""
        defaults = cls(dc_length_m=OFF_GRID_DC_LENGTH_M) if project.is_off_grid else cls()
        plan = cls.objects.filter(project=project.pk).first() or defaults
        plan.project = project
        return plan

    @property
    def single_phase_max_w(self) -> float | None:
        return self.project.site_rules.single_phase_max_w

    @property
    def cables(self) -> Cables:
        return Cables(**{field.name: getattr(self, field.name) for field in fields(Cables)})

    @property
    def lightning(self) -> Lightning | None:
        if not self.has_lightning_protection:
            return None
        return Lightning(
            protection_class=self.lightning_class,
            down_conductors=self.down_conductors,
            length_m=self.lightning_length_m,
            gap=self.lightning_gap,
            distance_m=self.lightning_distance_m,
        )
