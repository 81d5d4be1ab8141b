"""The meter files of step 2: the upload, its column picker, and what was read.

While the picker waits, the files stay in the browser, which sends them again with the answers.
"""

from functools import cached_property
from typing import Any
from uuid import UUID

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST

from pvcommon.messages import InputError
from sizing.charts.bars import month_bars
from sizing.charts.heat_map import heat_map
from sizing.consumption.meter.flows import Choices
from sizing.consumption.meter.record import YEAR_DAYS
from sizing.consumption.series.values import Preview, UnclearError
from sizing.models import Project
from sizing.models.meter import MeterFile
from sizing.pages.access import Request, project_view
from sizing.wizard.picker import PickerForm

LISTED_FILES = 20


class MeterPanel:
    def __init__(self, request: Request, project: Project) -> None:
        self.request, self.project = request, project
        self.own = MeterFile.objects.filter(owner=project.owner_id)
        self.file = (
            self._find(request.POST.get("use") or request.POST.get("meter_file")) or project.meter_file
        )
        # A newly chosen file starts afresh: the answers were about another one.
        self.picker = PickerForm({} if request.POST.get("is_new") else request.POST)
        self.problem: Any = None
        self.preview: Preview | None = None

    def _find(self, pk: str | None) -> MeterFile | None:
        try:
            return self.own.filter(pk=UUID(pk or "")).first()
        except ValueError:
            return None

    def read_upload(self) -> None:
        files = self.request.FILES.getlist("meter_files")
        if not files or not self.picker.is_valid():
            self.problem = _("Choose a file.") if not files else _("Choose from the options shown.")
            return
        answers = self.picker.cleaned_data
        ask = "ask" in self.request.POST and not any(answers.values())
        try:
            choices = Choices(timezone=self.project.timezone, **answers)
            self.file = MeterFile.objects.upload(self.project.owner, files, choices, ask=ask)
        except InputError as error:
            self.problem = error.text
            if isinstance(error, UnclearError) and error.preview:
                self.preview = error.preview
                self.picker.offer(error.preview)

    @property
    def others(self) -> list[MeterFile]:
        return [file for file in self.own[:LISTED_FILES] if file != self.file]

    @cached_property
    def shown(self) -> dict[str, Any] | None:
        if self.file is None:
            return None
        year = self.file.demand(self.project.timezone, self.project.latitude)
        return {
            "year_kwh": year.household_kwh,
            "added_days": round(YEAR_DAYS - self.file.summary.measured_days),
            "bars": month_bars(year.monthly_shape),
            "map": heat_map(self.file.hours),
        }


@require_POST
@project_view
def read(request: Request, project: Project) -> HttpResponse:
    """Reads an upload or shows an earlier one. The project takes it when the step is saved."""
    meter = MeterPanel(request, project)
    if "use" not in request.POST:
        meter.read_upload()
    return render(request, "wizard/meter_reply.html", {"meter": meter, "project": project})


@require_POST
@project_view
def delete(request: Request, project: Project, file_pk: UUID) -> HttpResponse:
    get_object_or_404(MeterFile, pk=file_pk, owner=request.user).discard()
    return redirect("step", project.pk, "consumption")
