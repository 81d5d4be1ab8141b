"""Typing in, changing and deleting one's own entries."""

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.contrib.auth import get_user_model
from django.db import transaction
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from catalog.forms import InverterForm, MpptFormSet, PanelForm
from catalog.models import Entry, Inverter, Panel
from catalog.plausibility import panel_warnings
from catalog.views.onward import next_url, onward

MPPTS_SHOWN = 2


def edit_panel(request: HttpRequest, pk: UUID | None = None) -> HttpResponse:
    form = PanelForm(_posted(request), instance=_own_or_new(request, Panel, pk))
    if not form.is_valid():
        return _form_page(request, "catalog/panel_form.html", form=form, editing=pk)
    panel = form.save()
    if next_url(request):  # the panel's own page shows them anyway
        for warning in panel_warnings(panel.spec):
            messages.warning(request, str(warning))
    return onward(request, panel)


def edit_inverter(request: HttpRequest, pk: UUID | None = None) -> HttpResponse:
    inverter = _own_or_new(request, Inverter, pk)
    form = InverterForm(_posted(request), instance=inverter)
    mppts: Any = MpptFormSet(_posted(request), instance=inverter)
    if not all([form.is_valid(), mppts.is_valid()]):
        used = [
            n for n, row in enumerate(mppts, 1) if row.instance.pk or (row.is_bound and row.has_changed())
        ]
        shown = max([MPPTS_SHOWN, *used])
        return _form_page(
            request, "catalog/inverter_form.html", form=form, editing=pk, mppts=mppts, shown=shown
        )
    with transaction.atomic():
        form.save()
        mppts.save()
    return onward(request, inverter)


def delete_entry(request: HttpRequest, model: type[Entry], pk: UUID) -> HttpResponse:
    entry = _own_or_new(request, model, pk)
    if request.method != "POST":
        return render(request, "catalog/delete.html", {"entry": entry})
    entry.delete()
    messages.success(request, _("%(name)s is deleted.") % {"name": entry})
    return redirect(f"{model._meta.model_name}-list")


def ensure_owner(request: HttpRequest) -> None:
    get_user_model().objects.admit(request)


def _posted(request: HttpRequest) -> QueryDict | None:
    return request.POST if request.method == "POST" else None


def _own_or_new(request: HttpRequest, model: Any, pk: UUID | None) -> Any:
    if pk:
        return get_object_or_404(model.objects.visible_to(request.user).exclude(owner=None), pk=pk)
    if request.method == "POST":
        ensure_owner(request)
    return model(owner_id=request.user.pk)


def _form_page(request: HttpRequest, template: str, **context: Any) -> HttpResponse:
    return render(request, template, {"next": next_url(request), **context})
