"""What every step of the wizard is."""

from typing import Any, ClassVar

from django import forms
from django.urls import reverse

from sizing.models import Project
from sizing.pages.access import Request


class Step:
    """One page: its forms, and the properties that its template shows.

    An htmx request only redraws `FOLDER/SLUG_preview.html` from what is typed so far, and stores nothing.
    """

    slug: ClassVar[str]
    title: ClassVar[Any]
    folder: ClassVar[str] = "wizard"  # of its templates
    do_not_call_in_templates = True  # the stepper reads the classes themselves

    def __init__(self, request: Request, project: Project) -> None:
        self.request, self.project = request, project
        self.data = request.POST if request.method == "POST" else None
        self.files = request.FILES if request.method == "POST" else None
        # Which button was pressed: "next", "back", or one that only this step knows.
        self.action = request.POST.get("action", "next")

    @classmethod
    def url_for(cls, project: Project) -> str:
        return reverse("step", args=[project.pk, cls.slug])

    def is_valid(self) -> bool:
        """Also puts the form's values on `self.project`, unsaved."""
        raise NotImplementedError

    def save(self) -> None:
        """Store what is not a field of the project itself. Runs in the transaction that saves the project."""

    def detour(self, onward: str) -> str:
        """The address to go to after saving, where `onward` would come next."""
        return onward


class ProjectForm(forms.ModelForm):
    def ignore(self, *names: str) -> None:
        """Fields that the chosen option hides must not block the form."""
        for name in names:
            if self.errors.pop(name, None):
                self.cleaned_data.pop(name, None)
