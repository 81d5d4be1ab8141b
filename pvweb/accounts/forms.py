from typing import Any

from django.contrib.auth.forms import UserCreationForm
from django.utils.translation import gettext_lazy as _

from pvweb.accounts.models import User


class SignupForm(UserCreationForm):
    class Meta(UserCreationForm.Meta):
        model = User
        fields = ("username",)
        help_texts = {"username": _("A name or an email address, without spaces.")}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.initial.pop("username", None)  # a guest's generated name
        self.fields["password1"].help_text = _(
            "At least 8 characters, not only digits, and not a common one."
        )
        self.fields["password2"].help_text = ""
