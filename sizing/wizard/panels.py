"""Step 4: which panel, and how many on each face."""

from functools import cached_property
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from catalog.models import Panel
from catalog.plausibility import panel_warnings
from sizing.charts.roof import roof_drawing
from sizing.engine.array_size import RoofSize, size_on_roof
from sizing.engine.orientation import specific_yield
from sizing.engine.roof_plan import RoofString, plan_face
from sizing.models import Project
from sizing.models.roof import MAX_PANELS_ON_FACE
from sizing.pages.access import Request
from sizing.wizard.base import Step
from sizing.wizard.panel_counts import PanelsForm, room_error

LISTED = 6
LEAST_YIELD_KWH_PER_KWP = 1.0


def _usual_panel(panels: Any) -> Panel | None:
    """Read from the maker's own document, and with a low current, which the most inverters take."""
    trusted = panels.filter(provenance="datasheet", sources_conflict=False, v_mp_v__isnull=False)
    return trusted.order_by("-v_mp_v").first() or panels.first()


class PanelsStep(Step):
    slug = "panels"
    title = _("Panels")

    def __init__(self, request: Request, project: Project) -> None:
        super().__init__(request, project)
        self.panels = Panel.objects.visible_to(request.user)
        self.faces = list(project.faces.all())
        project.panel = self._asked_panel() or project.panel or _usual_panel(self.panels)
        self.room = project.panel_room
        self.is_submitted = self.data is not None and not request.htmx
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
        caps = self.room if self.is_submitted else (None,) * len(self.faces)
        self.form = PanelsForm(data, initial=initial, panels=self.panels, faces=self.faces, room=caps)

    def _asked_panel(self) -> Panel | None:
        try:
            return self.panels.filter(pk=(self.data or self.request.GET).get("panel", "")).first()
        except ValidationError:
            return None

    def is_valid(self) -> bool:
        return self.form.is_valid() and self.action != "refresh"

    def save(self) -> None:
        for face, count in zip(self.faces, self.counts, strict=True):
            face.panel_count = count
            face.save()

    @cached_property
    def size(self) -> RoofSize | None:
        project = self.project
        if project.panel is None:
            return None
        weather, options = project.weather.value, project.yield_options
        return size_on_roof(
            project.demand.annual_kwh,
            [
                max(specific_yield(weather, face.value, options), LEAST_YIELD_KWH_PER_KWP)
                for face in self.faces
            ],
            [MAX_PANELS_ON_FACE if room is None else min(room, MAX_PANELS_ON_FACE) for room in self.room],
            project.panel.p_mp_w,
            project.self_consumption_share,
            project.export_credit_share,
        )

    @property
    def suggested_counts(self) -> tuple[int, ...]:
        return self.size.counts if self.size else (0,) * len(self.faces)

    @property
    def counts(self) -> list[int]:
        if not self.form.is_bound:
            return list(self.form.initial.values())
        self.form.is_valid()
        return self.form.counts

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

    @property
    def fits(self) -> list[dict[str, Any]]:
        """For each measured face, its drawing and what is wrong with its count."""
        panel, fits = self.project.panel, []
        for face, count, room in zip(self.faces, self.counts, self.room, strict=True):
            strings = [RoofString(number=1, panel_count=count)]
            if panel and (plan := plan_face(face.number, face.outline, panel.spec, strings)):
                fits.append({"drawing": roof_drawing(plan), "error": room_error(count, room)})
        return fits

    @property
    def unmeasured(self) -> list[int]:
        return [face.number for face in self.faces if face.outline is None]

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
