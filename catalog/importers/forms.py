"""Choosing a file, and confirming what a PDF seems to say."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from catalog.forms import PanelForm
from catalog.importers.files import check_size, is_pdf, read_file
from catalog.importers.reading import Draft
from catalog.models import Panel
from pvcommon.messages import InputError, Text


class UploadForm(forms.Form):
    file = forms.FileField(label=_("File"))

    def __init__(self, *args: Any, pdf_only: bool, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.pdf_only = pdf_only
        if pdf_only:
            self.fields["file"].widget.attrs["accept"] = ".pdf,application/pdf"

    def clean_file(self) -> tuple[str, bytes]:
        file = self.cleaned_data["file"]
        try:
            check_size(file.size)
            data = file.read()
            if self.pdf_only and not is_pdf(data):
                raise InputError(Text("This is not a PDF. Other files go through the catalog's import page."))
            read_file(data)
        except InputError as error:
            raise forms.ValidationError(str(error)) from None
        return file.name, data


class PowerClassForm(PanelForm):
    """One column of a datasheet. It is validated and saved only if ticked."""

    take = forms.BooleanField(label=_("I have checked these figures: save this panel"), required=False)

    def full_clean(self) -> None:
        if self.is_bound and not self["take"].data:
            self.cleaned_data, self._errors = {}, forms.utils.ErrorDict()
        else:
            super().full_clean()

    def folded_fields(self) -> list[forms.BoundField]:
        return [field for field in super().folded_fields() if field.name != "take"]

    def draft(self) -> Draft:
        values = {name: self.cleaned_data[name] for name in self.Meta.fields}
        source = {name: values.pop(name).replace("\r\n", "\n") for name in ("datasheet", "notes")}
        return Draft(Panel, values, source)
