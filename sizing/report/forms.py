"""The company's and the client's details, and the project file to import."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from pvcommon.messages import InputError
from sizing.models.sharing import Client, Company
from sizing.report.logo import read_logo
from sizing.report.transfer.document import parse, sections


class CompanyForm(forms.ModelForm):
    logo_file = forms.FileField(
        label=_("Logo"),
        required=False,
        help_text=_("PNG or JPEG, up to 5 MB. A wide one fits best."),
        widget=forms.FileInput({"accept": "image/png,image/jpeg"}),
    )
    remove_logo = forms.BooleanField(label=_("Remove the logo"), required=False)

    class Meta:
        model = Company
        fields = ["name", "contact"]
        widgets = {"contact": forms.Textarea({"rows": 4})}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if not self.instance.logo:
            del self.fields["remove_logo"]

    def clean_logo_file(self) -> bytes | None:
        file = self.cleaned_data["logo_file"]
        try:
            return read_logo(file) if file else None
        except InputError as error:
            raise forms.ValidationError(str(error)) from None

    def save(self, commit: bool = True) -> Company:
        if self.cleaned_data["logo_file"] or self.cleaned_data.get("remove_logo"):
            self.instance.logo = self.cleaned_data["logo_file"] or b""
        return super().save(commit)


class ClientForm(forms.ModelForm):
    class Meta:
        model = Client
        fields = ["name", "address"]
        widgets = {"address": forms.Textarea({"rows": 3})}


class ImportForm(forms.Form):
    file = forms.FileField(
        label=_("Project file"),
        help_text=_("The JSON file from a project's Hand-over tab, on this site or another. Up to 20 MB."),
        widget=forms.FileInput({"accept": ".json,application/json"}),
    )

    def clean_file(self) -> dict[str, Any]:
        try:
            return sections(parse(self.cleaned_data["file"]))
        except InputError as error:
            raise forms.ValidationError(str(error)) from None
