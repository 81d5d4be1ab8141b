"""Step 5: the inverter and its strings, checked as they are typed."""

from functools import cached_property
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from catalog.models import Inverter
from pvcommon import codec
from sizing.charts.window import wiring_rows
from sizing.engine.checks import CheckReport, check_design
from sizing.engine.stringing import merit, propose
from sizing.engine.system import Design, StringGroup
from sizing.models import Project, ProjectInverter
from sizing.pages.access import Request
from sizing.wizard.base import Step
from sizing.wizard.strings import StringEditor

LISTED = 12
RATIOS_WORTH_TRYING = (0.7, 1.6)


class InverterStep(Step):
    slug = "inverter"
    title = _("Inverter")

    def __init__(self, request: Request, project: Project) -> None:
        super().__init__(request, project)
        assert project.panel is not None
        self.panel, self.rules = project.panel.spec, project.rules
        self.inverters = Inverter.objects.visible_to(request.user).prefetch_related("mppts")
        initial = self._starting_point() if self.data is None else []
        self.editor = StringEditor(self.data, initial, request.user, len(project.panel_counts))

    def _starting_point(self) -> list[ProjectInverter]:
        try:
            asked = self.inverters.filter(pk=self.request.GET.get("inverter", "")).first()
        except ValidationError:
            asked = None
        if asked is None and self.project.design:
            return list(self.project.inverters.all())
        inverter = asked or next((fit["inverter"] for fit in self.fitting), None)
        if inverter is None:
            return []
        counts = self.project.panel_counts
        found = propose(self.panel, inverter.spec, counts, self.rules)
        a_string_a_face = [StringGroup(face, count, 1, face) for face, count in enumerate(counts, 1) if count]
        strings = found[0].layouts[0].strings if found else a_string_a_face
        return [ProjectInverter(inverter=inverter, strings=codec.dump(list(strings)))]

    def is_valid(self) -> bool:
        return not self.editor.error or (self.action == "back" and not self.editor.blocks)

    def save(self) -> None:
        self.project.set_inverters(self.editor.rows)
        if self.action == "next":
            self.project.calculate()

    @cached_property
    def fitting(self) -> list[dict[str, Any]]:
        counts, (low, high) = self.project.panel_counts, RATIOS_WORTH_TRYING
        watts = sum(counts) * (self.panel.p_mp_w or 0)
        near = (
            inverter for inverter in self.inverters if low <= watts / (inverter.spec.rated_w or 1) <= high
        )
        proposed = ((inverter, propose(self.panel, inverter.spec, counts, self.rules)) for inverter in near)
        fits: list[dict[str, Any]] = [
            {"inverter": inverter, "design": found[0], "report": found[1]}
            for inverter, found in proposed
            if found
        ]
        return sorted(fits, key=lambda fit: merit(fit["report"]))[:LISTED]

    @cached_property
    def design(self) -> Design | None:
        layouts = tuple(filter(None, (row.layout for row in self.editor.rows)))
        return None if self.editor.error else Design(self.panel, layouts)

    @cached_property
    def report(self) -> CheckReport | None:
        return check_design(self.design, self.rules) if self.design else None

    @property
    def wiring(self) -> list[dict[str, Any]]:
        return wiring_rows(self.design, self.report) if self.design and self.report else []
