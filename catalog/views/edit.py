"""Typing in, changing and deleting one's own entries."""

from typing import Any
from urllib.parse import urlsplit
from uuid import UUID

from django.contrib import messages
from django.contrib.auth import get_user_model, login
from django.db import transaction
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _

from catalog.forms import InverterForm, MpptFormSet, PanelForm
from catalog.models import Entry, Inverter, Panel
from catalog.plausibility import panel_warnings

MPPTS_SHOWN = 2


def edit_panel(request: HttpRequest, pk: UUID | None = None) -> HttpResponse:
    form = PanelForm(_posted(request), instance=_own_or_new(request, Panel, pk))
    if not form.is_valid():
        return _form_page(request, "catalog/panel_form.html", form=form, editing=pk)
    panel = form.save()
    if _next_url(request):  # the panel's own page shows them anyway
        for warning in panel_warnings(panel.spec):
            messages.warning(request, str(warning))
    return _onward(request, panel)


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
    return _onward(request, inverter)


def delete_entry(request: HttpRequest, model: type[Entry], pk: UUID) -> HttpResponse:
    entry = _own_or_new(request, model, pk)
    if request.method != "POST":
        return render(request, "catalog/delete.html", {"entry": entry})
    entry.delete()
    messages.success(request, _("%(name)s is deleted.") % {"name": entry})
    return redirect(f"{model._meta.model_name}-list")


def _posted(request: HttpRequest) -> QueryDict | None:
    return request.POST if request.method == "POST" else None


def _own_or_new(request: HttpRequest, model: Any, pk: UUID | None) -> Any:
    """A visitor with no account becomes a guest on first saving, so that the entry has an owner."""
    if pk:
        return get_object_or_404(model.objects.visible_to(request.user).exclude(owner=None), pk=pk)
    if request.method == "POST" and not request.user.is_authenticated:
        login(request, get_user_model().objects.create_guest())
    return model(owner_id=request.user.pk)


def _form_page(request: HttpRequest, template: str, **context: Any) -> HttpResponse:
    return render(request, template, {"next": _next_url(request), **context})


def _next_url(request: HttpRequest) -> str:
    url = request.GET.get("next", "")
    is_ours = url_has_allowed_host_and_scheme(url, {request.get_host()}, request.is_secure())
    return url if is_ours and url.startswith(("/", "http://", "https://")) else ""


def _onward(request: HttpRequest, entry: Entry) -> HttpResponse:
    """Back to the page that asked for the entry, telling it the id; else to the entry's own page."""
    if not (url := _next_url(request)):
        return redirect(entry)
    parts = urlsplit(url)
    query = QueryDict(parts.query, mutable=True)
    query[str(entry._meta.model_name)] = str(entry.pk)
    return redirect(parts._replace(query=query.urlencode()).geturl())
