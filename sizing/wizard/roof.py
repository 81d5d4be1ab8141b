"""Step 3: the roof's faces, and what stands between them and the sun."""

from functools import cached_property, lru_cache
from typing import Any
from uuid import UUID

from django import forms
from django.utils.translation import gettext_lazy as _

from pvcommon.messages import InputError
from sizing.charts.orientation import MAP_KEY, compass_needle, map_cells, map_point, marker_head
from sizing.charts.roof import roof_drawing
from sizing.engine.orientation import OrientationMap, orientation_map
from sizing.engine.ratio_rules import facing_warning
from sizing.engine.roof_plan import FacePlan
from sizing.engine.system import YieldOptions
from sizing.models import Project, RoofFace, WeatherYear
from sizing.models.roof import MAX_FACES
from sizing.pages.access import Request
from sizing.weather.horizon import MAX_BYTES, read_horizon
from sizing.wizard.base import ProjectForm, Step
from sizing.wizard.faces import FaceFormSet
from sizing.wizard.fields import NumberListField

DIRECTIONS = [
    _("North"),
    _("North-east"),
    _("East"),
    _("South-east"),
    _("South"),
    _("South-west"),
    _("West"),
    _("North-west"),
]
AZIMUTHS = list(range(0, 360, 45))


class RoofForm(ProjectForm):
    heights = NumberListField(
        DIRECTIONS,
        0,
        90,
        "°",
        label=_("Height of the horizon"),
        help_text=_("Hills or tall buildings, in degrees above level. Leave empty if the view is open."),
    )
    horizon_file = forms.FileField(
        label=_("Or a horizon file"), required=False, help_text=_("As PVGIS saves it.")
    )
    drop_horizon = forms.BooleanField(label=_("Remove the uploaded horizon"), required=False)

    class Meta:
        model = Project
        fields = ["mounting", "dc_loss_pct", "subhourly"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if self.instance.is_off_grid:
            del self.fields["subhourly"]  # no inverter clips the array
        horizon = self.instance.horizon
        self.has_uploaded_horizon = bool(horizon) and [azimuth for azimuth, _height in horizon] != AZIMUTHS
        self.initial["heights"] = (
            [] if self.has_uploaded_horizon else [height for _azimuth, height in horizon]
        )

    def clean_horizon_file(self) -> Any:
        file = self.cleaned_data["horizon_file"]
        try:
            return file and read_horizon(file.read(MAX_BYTES + 1))
        except InputError as error:
            raise forms.ValidationError(str(error)) from None

    def clean(self) -> None:
        typed = list(zip(AZIMUTHS, self.cleaned_data.get("heights", []), strict=False))
        given = self.cleaned_data.get("horizon_file") or typed
        if given or not self.has_uploaded_horizon or self.cleaned_data.get("drop_horizon"):
            self.instance.horizon = [list(point) for point in given]


@lru_cache(maxsize=32)
def _orientations(weather_pk: UUID, options: YieldOptions) -> OrientationMap:
    return orientation_map(WeatherYear(pk=weather_pk).value, options)


class RoofStep(Step):
    slug = "roof"
    title = _("Roof")
    map_key = MAP_KEY

    def __init__(self, request: Request, project: Project) -> None:
        super().__init__(request, project)
        self.form = RoofForm(self.data, self.files, instance=project)
        self.faces = FaceFormSet(self.data, faces=list(project.faces.all()))
        rows = range(len(self.faces.forms))
        self.removed = next((row for row in rows if self.action == f"remove-{row}" and len(rows) > 1), None)
        self.kept = [form for row, form in enumerate(self.faces) if row != self.removed]

    def is_valid(self) -> bool:
        valid = [form.is_valid() for form in (self.form, *self.kept)]
        return all(valid) and not self.faces.non_form_errors()

    def save(self) -> None:
        faces = [form.instance for form in self.kept]
        if self.action == "add" and self.can_add:
            faces.append(RoofFace(tilt=faces[-1].tilt, azimuth=(faces[-1].azimuth + 90) % 360))
        self.project.set_faces(faces)
        if self.removed is not None:
            self.project.set_inverters([])  # their strings count faces by number

    @property
    def can_add(self) -> bool:
        return len(self.kept) < MAX_FACES

    @cached_property
    def orientations(self) -> OrientationMap:
        self.form.is_valid()
        return _orientations(self.project.weather_id, self.project.yield_options)

    @property
    def cells(self) -> list[dict[str, Any]]:
        return map_cells(self.orientations, self.project.latitude)

    @property
    def best_point(self) -> dict[str, str]:
        return map_point(self.orientations.best_tilt, self.orientations.best_azimuth, self.project.latitude)

    @property
    def valid_faces(self) -> list[tuple[int, RoofFace]]:
        return [(number, form.instance) for number, form in enumerate(self.faces, 1) if not form.errors]

    @property
    def outlines(self) -> list[dict[str, Any]]:
        measured = ((number, face.outline) for number, face in self.valid_faces)
        return [
            roof_drawing(FacePlan(face=number, outline=outline)) for number, outline in measured if outline
        ]

    @cached_property
    def drawn(self) -> list[dict[str, Any]]:
        latitude = self.project.latitude
        faces = [(number, face.value) for number, face in self.valid_faces]
        return [
            {
                "number": number,
                "share": self.orientations.share_of_best(face.tilt, face.azimuth),
                "direction": DIRECTIONS[round(face.azimuth / 45) % 8],
                "warning": facing_warning(face, latitude),
                "needle": compass_needle(face.azimuth),
                "point": (point := map_point(face.tilt, face.azimuth, latitude)),
                "head": marker_head(point, self.best_point),
            }
            for number, face in faces
        ]
