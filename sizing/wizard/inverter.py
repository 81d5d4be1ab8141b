"""Step 5: the designer's choice in an editor, whose strings are checked as they are typed."""

from functools import cached_property
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from catalog.models import Inverter
from pvcommon import codec
from pvcommon.messages import Text
from sizing.charts.window import wiring_rows
from sizing.designing import inverters_for
from sizing.engine.checks import CheckReport, check_design
from sizing.engine.search import Candidate
from sizing.engine.search.capacity import Capacity
from sizing.engine.search.plans import micro_layouts
from sizing.engine.system import Design, Layout, StringGroup
from sizing.models import Project, ProjectInverter
from sizing.models.stringing import MAX_LAYOUTS
from sizing.pages.access import Request
from sizing.wizard.base import Step
from sizing.wizard.designer import Designer
from sizing.wizard.strings import StringEditor


def _row(inverter: Inverter, layout: Layout) -> ProjectInverter:
    return ProjectInverter(inverter=inverter, units=layout.units, strings=codec.dump(list(layout.strings)))


class InverterStep(Step):
    slug = "inverter"
    title = _("Inverter")

    def __init__(self, request: Request, project: Project) -> None:
        super().__init__(request, project)
        assert project.panel is not None
        self.panel, self.rules = project.panel.spec, project.rules
        self.is_search = bool(request.htmx) and self.data is None
        self.origin = ""  # "saved" or "kept" where the editor holds the project's own inverters
        self.editor = self._editor(
            self.data, [] if self.data is not None or self.is_search else self._start()
        )

    def _editor(self, data: Any, rows: list[ProjectInverter]) -> StringEditor:
        return StringEditor(data, rows, self.request.user, len(self.project.panel_counts))

    @cached_property
    def designer(self) -> Designer:
        return Designer(self.request, self.project)

    def _visible(self, key: str) -> Inverter | None:
        try:
            return inverters_for(self.request.user).filter(pk=key).first()
        except ValidationError:
            return None

    def _start(self) -> list[ProjectInverter]:
        if asked := self._visible(self.request.GET.get("inverter", "")):
            found = self.designer.design_with([asked]) or self.designer.design_with([asked], vary_count=True)
            return self._rows_of(found) if found else self._by_hand(asked)
        designs = self.designer.findings.designs
        taken = next((found for found in designs if found.key == self.request.GET.get("take")), None)
        saved = list(self.project.inverters.all())
        if not taken and self.project.design:
            self.origin = "saved"
            return saved
        earlier = [row.inverter for row in saved if row.inverter for _unit in range(row.units)]
        if not taken and earlier and (kept := self.designer.design_with(earlier)):
            self.origin = "kept"
            return self._rows_of(kept)
        return self._rows_of(taken or designs[0]) if designs else []

    def _rows_of(self, found: Candidate) -> list[ProjectInverter]:
        inverters = (self.designer.inverters[key] for key in found.ids)
        return list(map(_row, inverters, found.design.layouts))

    def _by_hand(self, inverter: Inverter) -> list[ProjectInverter]:
        """The plainest wiring, whose checks then show what is wrong with it."""
        spec, counts = inverter.spec, self.project.panel_counts
        if spec.kind == "micro":
            layouts = micro_layouts(Capacity("", spec, self.panel, self.rules), counts)
        else:
            used = [(face, count) for face, count in enumerate(counts, 1) if count]
            groups = (StringGroup(mppt, count, 1, face) for mppt, (face, count) in enumerate(used, 1))
            layouts = [Layout(spec, tuple(groups))]
        return [_row(inverter, layout) for layout in layouts]

    @property
    def is_redraw(self) -> bool:
        """Filtering and searching keep what is typed, and store nothing."""
        posted = self.request.POST
        # With no JavaScript, Enter in the search box sends the form with no button.
        is_new_search = "action" not in posted and posted.get("q", "").strip() != posted.get("shown_q", "")
        return self.action in ("refresh", "clear") or is_new_search

    def is_valid(self) -> bool:
        if self.is_redraw:
            if not self.editor.blocks:
                self.editor = self._editor(None, self._start())
            return False
        verb, _dash, target = self.action.partition("-")
        if verb in ("add", "remove"):
            self._rearrange(verb, target)
            return False
        return not self.editor.error or (self.action == "back" and not self.editor.blocks)

    def _rearrange(self, verb: str, target: str) -> None:
        """Redraws the editor with an inverter more or fewer, and stores nothing."""
        typed = self.editor.typed(without=target if verb == "remove" else "")
        if typed is None:
            return
        if verb == "add" and len(typed) < MAX_LAYOUTS and (inverter := self._visible(target)):
            typed.append(ProjectInverter(inverter=inverter, strings=[]))
        self.editor = self._editor(None, typed)

    def save(self) -> None:
        if self.editor.rows:
            self.project.set_inverters(self.editor.rows)
        if self.action == "next":
            self.project.calculate()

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

    @property
    def cautions(self) -> list[Text]:
        """What the electrical checks cannot see."""
        if self.design is None:
            return []
        found = []
        for face, most in enumerate(self.project.panel_room, 1):
            if most is not None and self.design.panels_on(face) > most:
                found.append(Text("Face {face:d} has room for {most} at most.", face=face, most=most))
        return found
