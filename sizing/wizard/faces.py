"""The forms for the roof's faces, each with its measurements and obstacles."""

from typing import Any

from django import forms

from catalog.fields import NumberField
from pvcommon.messages import Text
from sizing.models import RoofFace
from sizing.models.roof import AZIMUTH_RULE, MAX_FACES, MAX_OBSTACLES, MAX_SIDE_M, OBSTACLE_FIGURES

OBSTACLE_ROWS = [
    {name: f"obstacle_{row}_{name}" for name in OBSTACLE_FIGURES} for row in range(MAX_OBSTACLES)
]


class FaceForm(forms.ModelForm):
    class Meta:
        model = RoofFace
        fields = [
            "tilt",
            "azimuth",
            "shading_pct",
            "width_m",
            "length_m",
            "margin_m",
            "gap_mm",
            "orientation",
            "obstacles",
        ]
        error_messages = {"azimuth": {"range": AZIMUTH_RULE}}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["obstacles"].disabled = True  # `clean` fills it from the rows
        for row in OBSTACLE_ROWS:
            for name, (label, least) in OBSTACLE_FIGURES.items():
                field = NumberField(low=least, high=MAX_SIDE_M, unit="m", label=label, required=False)
                field.widget.attrs["placeholder"] = " "  # lets the style sheet tell an empty row
                self.fields[row[name]] = field
        for row, obstacle in zip(OBSTACLE_ROWS, self.instance.obstacles, strict=False):
            self.initial.update({row[name]: value for name, value in obstacle.items()})

    @property
    def obstacle_rows(self) -> list[list[Any]]:
        return [[self[field] for field in row.values()] for row in OBSTACLE_ROWS]

    def clean(self) -> None:
        obstacles = []
        for row in OBSTACLE_ROWS:
            figures = {name: self.cleaned_data.get(field) for name, field in row.items()}
            absent = [row[name] for name, value in figures.items() if value is None]
            if not absent:
                obstacles.append(figures)
            elif len(absent) < len(row) and not self.errors.keys() & absent:
                self.add_error(absent[0], str(Text("Give all four figures, or none.")))
        self.cleaned_data["obstacles"] = self.instance.obstacles = obstacles


class BaseFaceFormSet(forms.BaseFormSet):
    """Rows are the project's faces in order, and are stored anew on every save."""

    def __init__(self, data: Any, faces: list[RoofFace], **kwargs: Any) -> None:
        self.faces = faces
        super().__init__(data, prefix="faces", initial=[{}] * len(faces), **kwargs)

    def get_form_kwargs(self, index: int | None) -> dict[str, Any]:
        known = index is not None and index < len(self.faces)
        return {"instance": self.faces[index or 0] if known else RoofFace(), "empty_permitted": False}


FaceFormSet: Any = forms.formset_factory(
    FaceForm, BaseFaceFormSet, extra=0, min_num=1, max_num=MAX_FACES, absolute_max=MAX_FACES + 1,
    validate_min=True, validate_max=True,
)  # fmt: skip
