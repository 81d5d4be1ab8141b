import re
import unicodedata
import uuid
from typing import Any, Self

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from catalog.models.figures import refuse
from catalog.plausibility import Errors
from catalog.specs import Product
from pvcommon.messages import Text

MAX_SEARCH_WORDS = 12


def search_words(text: str) -> list[str]:
    """Case, accents and punctuation do not count: `sun5k` finds `SUN-5K`, and `5,0` finds `5.0`."""
    plain = unicodedata.normalize("NFKD", text.casefold()).replace("ł", "l")
    return re.sub(r"[^\w\s.]", "", re.sub(r"(?<=\d),(?=\d)", ".", plain)).split()


class SearchText(models.TextField):
    """Filled in `pre_save`, which `bulk_create` calls too."""

    def pre_save(self, model_instance: models.Model, add: bool) -> str:
        return " ".join(search_words(str(model_instance)))

    def deconstruct(self) -> Any:
        name, _path, args, kwargs = super().deconstruct()
        return name, "django.db.models.TextField", args, kwargs


class EntryQuerySet(models.QuerySet):
    def visible_to(self, user: Any) -> Self:
        """The public catalog and the user's own entries."""
        public = models.Q(owner=None)
        return self.filter(public | models.Q(owner=user) if user and user.is_authenticated else public)

    def search(self, text: str) -> Self:
        """Entries whose name holds every word, in any order."""
        words = search_words(text[:300])[:MAX_SEARCH_WORDS]
        return self.filter(*(models.Q(search_text__contains=word) for word in words))


class Provenance(models.TextChoices):
    DATASHEET = "datasheet", _("The maker's document")
    TRANSCRIBED = "transcribed", _("Someone else's copy of the maker's document")
    USER = "user", _("Typed in by a user")
    IMPORTED = "imported", _("Imported from a file")


class Entry(models.Model):
    """What every product has: a name, an owner unless it is public, and the source of its figures."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    owner = models.ForeignKey(
        settings.AUTH_USER_MODEL,
        models.CASCADE,
        null=True,
        blank=True,
        verbose_name=_("Owner"),
        help_text=_("Only the owner sees this entry. With no owner it is in the public catalog."),
    )
    manufacturer = models.CharField(
        _("Manufacturer"), max_length=100, blank=True, help_text=_("The brand on the datasheet.")
    )
    model = models.CharField(_("Model"), max_length=150, help_text=_("The full name, with any suffix."))
    revision = models.CharField(
        _("Revision"),
        max_length=100,
        blank=True,
        help_text=_("Tells apart hardware versions or datasheet editions that share a model name."),
    )
    datasheet = models.CharField(
        _("Datasheet"), max_length=300, blank=True, help_text=_("The document's title or web address.")
    )
    provenance = models.CharField(
        _("Source of the figures"), max_length=20, choices=Provenance, default=Provenance.USER
    )
    transcribed_by = models.CharField(
        _("Transcribed by"), max_length=200, blank=True, help_text=_("Whose copy the figures came through.")
    )
    sources_conflict = models.BooleanField(
        _("Sources conflict"), default=False, help_text=_("Another source gives different figures.")
    )
    notes = models.TextField(
        _("Notes"), max_length=2000, blank=True, help_text=_("Anything that an installer should know.")
    )
    search_text = SearchText(editable=False, default="")

    objects = EntryQuerySet.as_manager()

    class Meta:
        abstract = True
        ordering = ["manufacturer", "model", "revision", "id"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse(f"{self._meta.model_name}-detail", args=[self.pk])

    @property
    def name(self) -> str:
        return Product(manufacturer=self.manufacturer, model=self.model, revision=self.revision).name

    @property
    def local_notes(self) -> str:
        """The starter catalog's notes have translations. What a user wrote stays as it is."""
        return gettext(self.notes) if self.notes and self.owner_id is None else self.notes

    def figure_errors(self) -> Errors:
        raise NotImplementedError

    def clean(self) -> None:
        refuse(self.figure_errors() | self._name_errors())

    def _name_errors(self) -> Errors:
        name = {f"{part}__iexact": getattr(self, part) for part in ("manufacturer", "model", "revision")}
        namesakes = type(self).objects.filter(owner=None, **name).exclude(pk=self.pk)
        if self.owner_id is None and namesakes.exists():
            return {"revision": Text("The catalog has this model already. Give this entry its own revision.")}
        return {}


class StarterRecord(models.Model):
    """A starter entry that this site has been given. It outlives the entry, which is never loaded again."""

    id = models.UUIDField(primary_key=True)

    def __str__(self) -> str:
        return str(self.id)
