"""Saving from a page: refusals are shown, and what another tab saved meanwhile is not overwritten."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from django.contrib import messages
from django.http import HttpRequest

from pvcommon.messages import InputError, Text
from sizing.models import Project


def posted_version(request: HttpRequest, project: Project) -> int:
    """The version that the form was drawn from. An unreadable one is 0, which no project has."""
    version = request.POST.get("version", str(project.version))
    return int(version) if version.isdecimal() and len(version) < 10 else 0


@contextmanager
def refusal_shown(request: HttpRequest) -> Iterator[None]:
    """A refusal ends the block, and heads the next page."""
    try:
        yield
    except InputError as error:
        messages.error(request, str(error))


class Edit:
    """For `projects/version.html`. After a refusal the form is current, so saving again replaces."""

    def __init__(self, request: HttpRequest, project: Project) -> None:
        self.project, self.version = project, posted_version(request, project)
        self.refusal: Text | None = None

    def save(self, more: Callable[[], object] = lambda: None) -> bool:
        try:
            with self.project.editing(self.version):
                more()
        except InputError as error:
            self.refusal, self.version = error.text, self.project.version
        return self.refusal is None
