"""Upload, preview and confirmation, for the site and the admin alike."""

from dataclasses import dataclass, field
from typing import Any
from urllib.parse import urlencode
from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from catalog.importers.export import column_guide
from catalog.importers.files import MAX_MB, is_pdf, read_file
from catalog.importers.forms import PowerClassForm, UploadForm
from catalog.importers.plan import CHANGED, NEW, STATUSES, UNCHANGED, Plan, make_plan
from catalog.importers.reading import Reading
from catalog.importers.store import import_reading
from catalog.importers.table import MAX_ROWS
from catalog.models import Battery, Inverter, Panel, PendingUpload
from catalog.plausibility import panel_warnings
from catalog.views.edit import ensure_owner
from catalog.views.onward import next_url, onward
from pvcommon.messages import InputError, Text

SHOWN = 100


def import_file(request: HttpRequest) -> HttpResponse:
    importer = Importer(request, reverse("catalog-import"))
    if getattr(request.user, "is_guest", True):
        return importer.page("sign_up", status=403 if request.method == "POST" else 200)
    return importer.upload()


def read_pdf(request: HttpRequest) -> HttpResponse:
    """A shortcut to typing a panel in, so it needs no account either."""
    return Importer(request, reverse("catalog-import")).upload(pdf_only=True)


def review_upload(request: HttpRequest, pk: UUID) -> HttpResponse:
    return Importer(request, reverse("catalog-import")).review(pk)


@dataclass
class Importer:
    request: HttpRequest
    start_url: str  # a held upload's address is below it
    public: bool = False
    context: dict[str, Any] = field(default_factory=dict)

    def page(self, name: str, status: int = 200, **context: Any) -> HttpResponse:
        base = "admin/catalog/import_base.html" if self.public else "catalog/imports/base.html"
        shared = {"base": base, "public": self.public, "start_url": self.start_url}
        context = self.context | shared | {"next": next_url(self.request)} | context
        return render(self.request, f"catalog/imports/{name}.html", context, status=status)

    def upload(self, pdf_only: bool = False) -> HttpResponse:
        form = UploadForm(
            self._posted, self.request.FILES if self._posted is not None else None, pdf_only=pdf_only
        )
        if not form.is_valid():
            guides = [(model._meta, column_guide(model)) for model in (Panel, Inverter, Battery)]
            limits = Text("A file may have up to {mb} MB and {rows} rows.", mb=MAX_MB, rows=MAX_ROWS)
            tables = [(meta.model_name, meta.verbose_name_plural, guide) for meta, guide in guides]
            return self.page("upload", form=form, pdf_only=pdf_only, tables=tables, limits=limits, mb=MAX_MB)
        ensure_owner(self.request)
        name, data = form.cleaned_data["file"]
        held = PendingUpload.objects.hold(self.request.user, name, data, self.public)
        query = f"?{urlencode({'next': url})}" if (url := next_url(self.request)) else ""
        return redirect(f"{self.start_url}{held.pk}/{query}")

    def review(self, pk: UUID) -> HttpResponse:
        held = PendingUpload.objects.filter(
            pk=pk, owner=self.request.user.pk or 0, public=self.public
        ).first()
        if held is None:
            return self.page("gone", status=404)
        data = bytes(held.data)
        return (self._confirm_datasheet if is_pdf(data) else self._confirm_plan)(held, read_file(data))

    @property
    def _owner(self) -> Any:
        return None if self.public else self.request.user

    @property
    def _posted(self) -> Any:
        return self.request.POST if self.request.method == "POST" else None

    def _confirm_plan(self, held: PendingUpload, reading: Reading) -> HttpResponse:
        if self._posted is not None:
            try:
                plan = import_reading(reading, self._owner, self._posted.get("fingerprint", ""))
            except InputError as error:
                messages.error(self.request, str(error))
            else:
                return self._done(held, plan)
        plan = make_plan(reading, self._owner)
        groups: dict[str, Any] = {status: plan.having(status) for status in STATUSES}
        # Entries with something to say come first, as long lists are cut.
        groups[NEW].sort(key=lambda item: not item.warnings)
        groups[UNCHANGED].sort(key=lambda item: not item.kept)
        to_save = len(groups[NEW]) + len(groups[CHANGED])
        return self.page("preview", held=held, plan=plan, to_save=to_save, shown=SHOWN, **groups)

    def _confirm_datasheet(self, held: PendingUpload, reading: Reading) -> HttpResponse:
        forms = [
            PowerClassForm(
                self._posted,
                prefix=f"class{number}",
                initial={"datasheet": held.name, **draft.values},
                instance=Panel(owner=self._owner),
            )
            for number, draft in enumerate(reading.drafts)
        ]
        ticked = [form for form in forms if form["take"].data]
        if ticked and all(form.is_valid() for form in ticked):
            confirmed = Reading([form.draft() for form in ticked], may_overwrite=False)
            if not (rejected := make_plan(confirmed, self._owner).rejected):
                return self._done(held, import_reading(confirmed, self._owner))
            messages.error(self.request, rejected[0].error)
        elif self._posted is not None:
            problem = _("Not saved yet. Mend the marked figures below.")
            messages.error(self.request, problem if ticked else _("Tick at least one panel to save."))
        return self.page("datasheet", held=held, forms=forms, warnings=reading.warnings)

    def _done(self, held: PendingUpload, plan: Plan) -> HttpResponse:
        held.delete()
        counts = {status: len(plan.having(status)) for status in STATUSES}
        summary = Text(
            "Imported. New: {new}, changed: {changed}, unchanged: {unchanged}, rejected: {rejected}.",
            rejected=len(plan.rejected),
            **counts,
        )
        messages.success(self.request, str(summary))
        first = plan.items[0].entry if plan.items else Panel()
        if self.public:
            return redirect(f"admin:catalog_{first._meta.model_name}_changelist")
        if next_url(self.request) and isinstance(first, Panel):
            for warning in panel_warnings(first.spec):
                messages.warning(self.request, str(warning))
        if len(plan.items) == 1 or (plan.items and next_url(self.request)):
            return onward(self.request, first)
        return redirect(reverse(f"{first._meta.model_name}-list") + "?public=false")
