"""Step 4: which panel, and how many on each face."""

from functools import cached_property
from statistics import fmean
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from catalog.models import Panel
from catalog.plausibility import panel_warnings
from pvcommon.messages import Text
from sizing.engine.array_size import ArraySize, share_out, size_array
from sizing.engine.orientation import specific_yield
from sizing.models import Project, RoofFace
from sizing.models.roof import MAX_PANELS_ON_FACE
from sizing.pages.access import Request
from sizing.wizard.base import Step

LISTED = 6
LEAST_YIELD_KWH_PER_KWP = 1.0


def _usual_panel(panels: Any) -> Panel | None:
    """Read from the maker's own document, and with a low current, which the most inverters take."""
    trusted = panels.filter(provenance="datasheet", sources_conflict=False, v_mp_v__isnull=False)
    return trusted.order_by("-v_mp_v").first() or panels.first()


class PanelsForm(forms.Form):
    search = forms.CharField(
        label=_("Search the catalog"),
        required=False,
        help_text=_("A brand, a model or a power, such as “jinko 450”."),
        widget=forms.SearchInput(attrs={"autocomplete": "off"}),
    )
    panel = forms.ModelChoiceField(Panel.objects.none(), error_messages={"required": _("Choose a panel.")})

    def __init__(self, *args: Any, panels: Any, faces: list[RoofFace], **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["panel"].queryset = panels  # type: ignore[attr-defined]
        self.count_names = [f"count_{face.number}" for face in faces]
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
        if all(self.cleaned_data.get(name) == 0 for name in self.count_names):
            self.add_error(self.count_names[0], _("Put at least one panel on the roof."))


class PanelsStep(Step):
    slug = "panels"
    title = _("Panels")

    def __init__(self, request: Request, project: Project) -> None:
        super().__init__(request, project)
        self.panels = Panel.objects.visible_to(request.user)
        self.faces = list(project.faces.all())
        project.panel = self._asked_panel() or project.panel or _usual_panel(self.panels)
        names = [f"count_{face.number}" for face in self.faces]
        self.suggested = ",".join(map(str, self.suggested_counts))
        data = None if self.data is None else self.data.copy()
        if data is not None and (
            self.action == "suggest" or ",".join(data.get(n, "") for n in names) == data.get("suggested")
        ):
            # Counts that the user has left alone follow the panel.
            data.update(dict(zip(names, map(str, self.suggested_counts), strict=True)))
        counts = project.panel_counts if any(project.panel_counts) else self.suggested_counts
        initial = dict(zip(names, counts, strict=True))
        self.form = PanelsForm(data, initial=initial, panels=self.panels, faces=self.faces)

    def _asked_panel(self) -> Panel | None:
        try:
            return self.panels.filter(pk=(self.data or self.request.GET).get("panel", "")).first()
        except ValidationError:
            return None

    def is_valid(self) -> bool:
        return self.form.is_valid()

    def save(self) -> None:
        for face, count in zip(self.faces, self.counts, strict=True):
            face.panel_count = count
            face.save()

    @cached_property
    def specific_yield(self) -> float:
        weather, options = self.project.weather.value, self.project.yield_options
        return max(
            fmean(specific_yield(weather, face.value, options) for face in self.faces),
            LEAST_YIELD_KWH_PER_KWP,
        )

    @cached_property
    def size(self) -> ArraySize | None:
        project = self.project
        if project.panel is None:
            return None
        return size_array(
            project.demand.annual_kwh,
            self.specific_yield,
            project.panel.p_mp_w,
            project.self_consumption_share,
            project.export_credit_share,
        )

    @property
    def suggested_counts(self) -> tuple[int, ...]:
        return share_out(self.size.panel_count if self.size else 0, [MAX_PANELS_ON_FACE] * len(self.faces))

    @property
    def counts(self) -> list[int]:
        if not self.form.is_bound:
            return list(self.form.initial.values())
        self.form.is_valid()
        return [self.form.cleaned_data.get(name, 0) for name in self.form.count_names]

    @property
    def chosen(self) -> dict[str, Any]:
        count, panel = sum(self.counts), self.project.panel
        spec = panel.spec if panel else None
        return {
            "count": count,
            "kwp": count * (spec.p_mp_w or 0) / 1000 if spec else 0,
            "area_m2": count * spec.area_m2 if spec and spec.area_m2 else None,
            "is_suggested": tuple(self.counts) == self.suggested_counts,
            "warnings": panel_warnings(spec) if spec else [],
        }

    @cached_property
    def listed(self) -> dict[str, Any]:
        """The chosen panel stays in the list whatever is searched for."""
        chosen = self.project.panel
        matches = self.panels.search(self.request.POST.get("search", ""))
        others = matches.exclude(pk=chosen.pk) if chosen else matches
        shown = list(others.order_by("provenance", "-p_mp_w", "model")[: LISTED - 1])
        return {
            "panels": [*filter(None, [chosen]), *shown],
            "more": others.count() - len(shown),
            "found": matches.exists(),
        }
