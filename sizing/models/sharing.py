"""Who a report is from, who it is for, and the link that shows it to them."""

import base64
import secrets
from typing import Any

from django.conf import settings
from django.core.exceptions import ValidationError
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from pvcommon.messages import Text

MAX_LINES = 5


def validate_lines(text: str) -> None:
    if len(text.splitlines()) > MAX_LINES:
        raise ValidationError(str(Text("Use {most} lines at most.", most=MAX_LINES)))


def _lines(label: Any, help_text: Any) -> Any:
    return models.TextField(
        label, max_length=300, blank=True, validators=[validate_lines], help_text=help_text
    )


class Company(models.Model):
    """Not one-to-one: a guest who signs in brings their own along, and the one saved last counts."""

    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, editable=False, related_name="+")
    name = models.CharField(
        _("Company name"), max_length=120, blank=True, help_text=_("Heads every page of your reports.")
    )
    contact = _lines(
        _("Contact details"), _("Address, phone, e-mail or licence number, on up to five lines.")
    )
    logo = models.BinaryField(default=bytes)  # PNG; web servers and workers share no disk
    updated_at = models.DateTimeField(auto_now=True)

    class Meta:
        ordering = ["-updated_at"]

    def __str__(self) -> str:
        return self.name

    @classmethod
    def of(cls, user: Any) -> "Company":
        return cls.objects.filter(owner=user).first() or cls(owner=user)

    @property
    def logo_uri(self) -> str:
        return f"data:image/png;base64,{base64.b64encode(self.logo).decode()}" if self.logo else ""


class Client(models.Model):
    project = models.OneToOneField("sizing.Project", models.CASCADE, related_name="client")
    name = models.CharField(
        _("Client's name"), max_length=120, blank=True, help_text=_("Printed on the report's first page.")
    )
    address = _lines(_("Address"), _("Where the system will be built."))

    def __str__(self) -> str:
        return self.name

    @classmethod
    def of(cls, project: Any) -> "Client":
        client = cls.objects.filter(project=project).first() or cls()
        client.project = project  # the caller's own, so that both know one version
        return client


def new_token() -> str:
    return secrets.token_urlsafe(24)


class ClientLink(models.Model):
    """Not one-to-one, which `Project.copy` would carry over. Deleting the row revokes the link."""

    project = models.ForeignKey("sizing.Project", models.CASCADE, related_name="client_links")
    token = models.CharField(max_length=32, unique=True, default=new_token, editable=False)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["project"], name="one_link_a_project")]

    def __str__(self) -> str:
        return str(self.project)

    def get_absolute_url(self) -> str:
        return reverse("shared", args=[self.token])
