"""Pages that add an entry on behalf of another page, which names itself in `?next=`."""

from urllib.parse import urlsplit

from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect
from django.utils.http import url_has_allowed_host_and_scheme

from catalog.models import Entry


def next_url(request: HttpRequest) -> str:
    url = request.GET.get("next", "")
    is_ours = url_has_allowed_host_and_scheme(url, {request.get_host()}, request.is_secure())
    return url if is_ours and url.startswith(("/", "http://", "https://")) else ""


def onward(request: HttpRequest, entry: Entry) -> HttpResponse:
    """Back to the page that asked for the entry, telling it the id; else to the entry's own page."""
    if not (url := next_url(request)):
        return redirect(entry)
    parts = urlsplit(url)
    query = QueryDict(parts.query, mutable=True)
    query[str(entry._meta.model_name)] = str(entry.pk)
    return redirect(parts._replace(query=query.urlencode()).geturl())
