"""The form of step 4."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from catalog.models import Panel
from pvcommon.messages import Plural, Text
from sizing.models import RoofFace


class PanelsForm(forms.Form):
    search = forms.CharField(
        label=_("Search the catalog"),
        required=False,
        help_text=_("A brand, a model or a power, such as “jinko 450”."),
        widget=forms.SearchInput(attrs={"autocomplete": "off"}),
    )
    panel = forms.ModelChoiceField(Panel.objects.none(), error_messages={"required": _("Choose a panel.")})

    def __init__(
        self, *args: Any, panels: Any, faces: list[RoofFace], room: tuple[int | None, ...], **kwargs: Any
    ) -> None:
        super().__init__(*args, **kwargs)
        self.fields["panel"].queryset = panels  # type: ignore[attr-defined]
        self.count_names = [f"count_{face.number}" for face in faces]
        self.room = room
        for name, face in zip(self.count_names, faces, strict=True):
            label = (
                Text("Panels on face {number}", number=face.number)
                if len(faces) > 1
                else _("Number of panels")
            )
            angles = Text("Tilt {tilt}°, azimuth {azimuth}°.", tilt=face.tilt, azimuth=face.azimuth)
            self.fields[name] = RoofFace._meta.get_field("panel_count").formfield(
                label=str(label), help_text=str(angles)
            )

    @property
    def count_fields(self) -> list[Any]:
        return [self[name] for name in self.count_names]

    def clean(self) -> None:
        self.counts = [self.cleaned_data.get(name, 0) for name in self.count_names]
        if all(self.cleaned_data.get(name) == 0 for name in self.count_names):
            self.add_error(self.count_names[0], _("Put at least one panel on the roof."))
        for name, count, room in zip(self.count_names, self.counts, self.room, strict=True):
            if error := room_error(count, room):
                self.add_error(name, str(error))


def room_error(count: int, room: int | None) -> Text | None:
    if room is None or count <= room:
        return None
    return Plural(
        "Only {n} panel of this size fits inside the margin and round any obstacles, not {count}.",
        "Only {n} panels of this size fit inside the margin and round any obstacles, not {count}.",
        room,
        count=count,
    )
