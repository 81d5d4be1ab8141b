"""The editor for a project's inverters and their strings."""

from collections.abc import Sequence
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from catalog.fields import NumberField
from catalog.models import Inverter
from pvcommon import codec
from pvcommon.messages import Text
from sizing.engine.system import StringGroup
from sizing.models import ProjectInverter
from sizing.models.stringing import (
    MAX_GROUPS,
    MAX_IN_PARALLEL,
    MAX_IN_SERIES,
    MAX_LAYOUTS,
    MAX_MPPT,
    strings_error,
)


class StringForm(forms.Form):
    mppt = forms.IntegerField(min_value=1, max_value=MAX_MPPT, widget=forms.HiddenInput)
    panels = NumberField(label=_("Panels in series"), low=0, high=MAX_IN_SERIES, whole=True, required=False)
    parallel = NumberField(label=_("Strings in parallel"), low=1, high=MAX_IN_PARALLEL, whole=True)
    face = forms.TypedChoiceField(label=_("Roof face"), coerce=int)

    def __init__(self, *args: Any, face_count: int, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["face"].choices = [(number, number) for number in range(1, face_count + 1)]  # type: ignore[attr-defined]
        if face_count == 1:
            self.fields["face"].widget = forms.HiddenInput()


StringFormSet = forms.formset_factory(StringForm, extra=0, max_num=MAX_GROUPS, absolute_max=MAX_GROUPS)


def _rows(chosen: ProjectInverter) -> list[dict[str, Any]]:
    """A row for each group of strings, and an empty one for each tracker that is not in use."""
    groups = chosen.groups
    trackers = len(chosen.inverter.spec.mppts) if chosen.inverter else 0
    idle = set(range(1, min(max(trackers, 1), MAX_GROUPS) + 1)) - {group.mppt for group in groups}
    rows = [*map(vars, groups), *({"mppt": mppt, "panels": 0, "parallel": 1, "face": 1} for mppt in idle)]
    return sorted(rows, key=lambda row: row["mppt"])


class InverterForm(forms.ModelForm):
    class Meta:
        model = ProjectInverter
        fields = ["inverter", "units"]
        widgets = {"inverter": forms.HiddenInput}


class StringEditor:
    def __init__(self, data: Any, initial: Sequence[ProjectInverter], user: Any, face_count: int) -> None:
        self.face_count = face_count
        if data is not None:
            initial = [
                ProjectInverter(strings=[]) for i in range(MAX_LAYOUTS) if f"inverter{i}-inverter" in data
            ]
        self.blocks: list[tuple[Any, Any]] = []
        for i, chosen in enumerate(initial):
            form = InverterForm(data, instance=chosen, prefix=f"inverter{i}")
            form.fields["inverter"].queryset = Inverter.objects.visible_to(user)  # type: ignore[attr-defined]
            options = {"face_count": face_count, "empty_permitted": False}
            self.blocks.append(
                (form, StringFormSet(data, initial=_rows(chosen), prefix=f"strings{i}", form_kwargs=options))
            )
        self.error = self._read() if data is not None else None
        # An inverter with no strings is left out when the rest is checked or saved.
        self.rows = [row for row in initial if row.strings] or list(initial)
        if not self.error:
            self.error = strings_error(self.rows, face_count) if self.rows else Text("Choose an inverter.")

    def _read(self) -> Text | None:
        if self.typed() is None:
            return Text("Mend the marked fields, and the checks will follow.")
        return None

    def typed(self, without: str = "") -> list[ProjectInverter] | None:
        """Every inverter as typed, but for the one with this index. None while a field is wrong."""
        blocks = [block for index, block in enumerate(self.blocks) if str(index) != without]
        valid = [part.is_valid() for block in blocks for part in block]
        if not all(valid):
            return None
        for form, strings in blocks:
            groups = [StringGroup(**row) for row in strings.cleaned_data if row["panels"]]
            form.instance.strings = codec.dump(groups)
        return [form.instance for form, _strings in blocks]
