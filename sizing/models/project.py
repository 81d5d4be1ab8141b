from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any, cast

from django.db import models, transaction
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from catalog.fields import Quantity
from catalog.models.figures import refuse
from pvcommon import codec
from pvcommon.messages import InputError, Text
from sizing.engine.assessment import Case
from sizing.engine.checks import Rules
from sizing.engine.ratio_rules import Band, rule_of_thumb_band
from sizing.engine.roof_fit import panel_room
from sizing.engine.system import Array, Design, Face, Mounting, YieldOptions
from sizing.models import project_runs
from sizing.models.household import Household
from sizing.models.offgrid import ProjectAppliance
from sizing.models.owned import Owned
from sizing.models.roof import MOUNTINGS, RoofFace
from sizing.models.run import Run
from sizing.models.site import Site
from sizing.models.stringing import ProjectInverter
from sizing.models.validators import validate_horizon
from sizing.models.wiring import WiringPlan

STEP_COUNT = 5


class EditConflictError(InputError):
    """Somebody saved the project after this edit began."""

    def __init__(self) -> None:
        super().__init__(
            Text(
                "This project was changed elsewhere after you opened this page, so nothing was saved. "
                "Reload to see those changes, or save again to replace them."
            )
        )


class Project(Owned, Site, Household):
    name = models.CharField(_("Project name"), max_length=120, blank=True)
    kind = models.CharField(
        max_length=10, default="grid", choices=[("grid", _("On the grid")), ("off_grid", _("Off-grid"))]
    )
    mounting = models.CharField(
        _("Mounting"),
        max_length=10,
        default="roof",
        choices=MOUNTINGS,
        help_text=_("Panels with free air behind them run cooler."),
    )
    dc_loss_pct = Quantity(
        _("DC losses"),
        low=0,
        high=60,
        unit="%",
        default=14,
        help_text=_("Dirt, mismatch, wiring, outages and the like."),
    )
    subhourly = models.BooleanField(_("Count clipping within the hour"), default=True)
    horizon = models.JSONField(default=list, blank=True, validators=[validate_horizon])
    compare_tilt = Quantity(_("Compare with another tilt"), low=0, high=90, unit="°", null=True, blank=True)
    panel = models.ForeignKey("catalog.Panel", models.SET_NULL, null=True, blank=True, related_name="+")
    steps_done = models.PositiveSmallIntegerField(default=0, editable=False)
    version = models.PositiveIntegerField(default=1, editable=False)
    updated_at = models.DateTimeField(auto_now=True)

    class Meta:
        ordering = ["-updated_at", "id"]
        indexes = [models.Index(fields=["owner", "-updated_at"])]

    def __str__(self) -> str:
        return self.name or self.place or f"{self.latitude:.3f}, {self.longitude:.3f}"

    def get_absolute_url(self) -> str:
        return reverse("project", args=[self.pk])

    @property
    def is_off_grid(self) -> bool:
        return self.kind == "off_grid"

    def clean(self) -> None:
        refuse(self.site_errors() | self.household_errors())
        vars(self).update(vars(self.temperatures))  # a zone's figures replace any that were typed before

    @contextmanager
    def editing(self, version: int | None = None) -> Iterator[None]:
        """Save what the block changes, all or nothing, unless the project has moved on from `version`."""
        version = self.version if version is None else version
        with transaction.atomic():
            if not Project.objects.filter(pk=self.pk, version=version).update(version=version + 1):
                raise EditConflictError
            yield
            self.version = version + 1
            self.save()

    def set_faces(self, faces: Iterable[RoofFace]) -> None:
        self._replace(self.faces, faces)

    def set_appliances(self, appliances: Iterable[ProjectAppliance]) -> None:
        self._replace(self.appliances, appliances)

    def set_inverters(self, inverters: Iterable[ProjectInverter]) -> None:
        """The strings decide how many panels each face has."""
        rows = list(inverters)
        self._replace(self.inverters, rows)
        for face in self.faces.all() if rows else ():
            groups = ((row.units, group) for row in rows for group in row.groups if group.face == face.number)
            face.panel_count = sum(units * group.panel_count for units, group in groups)
            face.save()

    def _replace(self, related: Any, rows: Iterable[Any]) -> None:
        rows = list(rows)
        related.all().delete()
        for number, row in enumerate(rows, 1):
            row.pk, row.project, row.number = None, self, number
        related.model.objects.bulk_create(rows)
        getattr(self, "_prefetched_objects_cache", {}).clear()

    @transaction.atomic
    def copy(self) -> "Project":
        twin = Project.objects.get(pk=self.pk)
        twin.pk, twin.name, twin.version = None, str(Text("{name} (copy)", name=str(self)[:100])), 1
        twin._state.adding = True
        twin.save()
        twin._replace(twin.faces, RoofFace.objects.filter(project=self))
        twin._replace(twin.inverters, ProjectInverter.objects.filter(project=self))
        twin.set_appliances(ProjectAppliance.objects.filter(project=self))
        for relation in self._meta.related_objects:
            if relation.one_to_one:
                rows: Any = relation.field.model._base_manager.filter(project=self)
                for row in rows:
                    row.pk, row.project, row._state.adding = None, twin, True
                    row.save()
        return twin

    @property
    def face_values(self) -> tuple[Face, ...]:
        return tuple(face.value for face in self.faces.all())

    @property
    def panel_counts(self) -> tuple[int, ...]:
        return tuple(face.panel_count for face in self.faces.all())

    @property
    def panel_count(self) -> int:
        return sum(self.panel_counts)

    @property
    def panel_room(self) -> tuple[int | None, ...]:
        """The most panels that each face holds. None where its size or the panel's is unknown."""
        panel = self.panel.spec if self.panel else None
        return tuple(panel_room(face.outline, panel) for face in self.faces.all())

    @property
    def yield_options(self) -> YieldOptions:
        figures = {name: getattr(self.panel, name, None) for name in ("gamma_pmp_pct", "noct_c")}
        return YieldOptions(
            mounting=cast(Mounting, self.mounting),
            dc_loss_pct=self.dc_loss_pct,
            horizon=tuple((azimuth, height) for azimuth, height in self.horizon),
            subhourly=self.subhourly,
            **{name: value for name, value in figures.items() if value is not None},
        )

    @property
    def design(self) -> Design | None:
        """None until the equipment is chosen, and again when the strings no longer match the roof."""
        layouts = [row.layout for row in self.inverters.all()]
        if self.is_off_grid or self.panel is None or not layouts or None in layouts:
            return None
        design = Design(self.panel.spec, tuple(filter(None, layouts)))
        counts = self.panel_counts
        wired = tuple(design.panels_on(number) for number in range(1, len(counts) + 1))
        return design if wired == counts and design.panel_count == sum(counts) else None

    @property
    def case(self) -> Case | None:
        design = self.design
        if design is None:
            return None
        return Case(
            latitude=self.latitude,
            longitude=self.longitude,
            timezone=self.timezone,
            zone=self.zone,
            rules=self.site_rules,
            demand=self.demand,
            faces=self.face_values,
            options=self.yield_options,
            design=design,
            compare_tilt=self.compare_tilt,
            cables=WiringPlan.of(self).cables,
            outlines=tuple(face.outline for face in self.faces.all()),
        )

    @property
    def rules(self) -> Rules:
        """With the simulated band of Rs once this roof has one, and the rule of thumb until then."""
        arrays = [Array(face.value, face.panel_count) for face in self.faces.all()]
        band = self._simulated_band() or rule_of_thumb_band(arrays, self.latitude)
        return replace(self.site_rules, ratio_band=band)

    def _simulated_band(self) -> Band | None:
        done = self.runs.filter(kind="assessment", status=Run.Status.DONE, weather_id=self.weather_id)
        found = done.values_list("inputs", "result__sweep__band").first()
        if found is None:
            return None
        case = codec.load(Case, found[0])
        is_same_roof = (case.faces, case.options) == (self.face_values, self.yield_options)
        return tuple(found[1]) if is_same_roof else None

    @property
    def latest_run(self) -> Run | None:
        return None if self.is_off_grid else project_runs.latest(self, "assessment")

    def is_answered_by(self, run: Run) -> bool:
        return project_runs.is_for(run, self, self.case)

    def require_grid(self) -> None:
        if self.is_off_grid:
            raise InputError(
                Text("This is for projects on the grid. An off-grid one has its own calculation.")
            )

    def require_case(self) -> Case:
        self.require_grid()
        case = self.case
        if case is None:
            raise InputError(Text("Choose a panel and an inverter, with strings that hold every panel."))
        return case

    def calculate(self) -> Run:
        return project_runs.submit(self, "assessment", self.require_case())
