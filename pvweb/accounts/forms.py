from contextlib import suppress
from functools import partial
from threading import Thread
from typing import Any

from django import forms
from django.contrib.auth import forms as auth
from django.core.mail import send_mail
from django.http import HttpRequest
from django.template.loader import render_to_string
from django.utils.translation import gettext_lazy as _

from pvcommon.messages import Text
from pvweb.accounts.allowances import Allowance, TooOftenError
from pvweb.accounts.backend import guess
from pvweb.accounts.models import Token, User

MAX_TOKENS = 20
LETTERS = Allowance("letters to a mailbox", 3, 60)

_PASSWORD_RULE = _("At least 8 characters, not only digits, and not a common one.")
_EMAIL_USE = _("Optional. Used only to send you a link if you forget your password.")


class SignupForm(auth.UserCreationForm):
    """Addresses need not be unique: refusing one would tell a stranger that it has an account."""

    class Meta(auth.UserCreationForm.Meta):
        model = User
        fields = ("username", "email")
        help_texts = {"username": _("A name to sign in with, without spaces."), "email": _EMAIL_USE}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.initial.pop("username", None)  # a guest's generated name
        self.fields["password1"].help_text = _PASSWORD_RULE
        self.fields["password2"].help_text = ""


class NewPasswordForm(auth.SetPasswordForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["new_password1"].help_text = _PASSWORD_RULE
        self.fields["new_password2"].help_text = ""


class ConfirmedForm(forms.Form):
    """A browser that was left signed in is not enough to take the account over."""

    old_password = forms.CharField(
        label=_("Current password"),
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "current-password"}),
    )

    def __init__(self, *args: Any, request: HttpRequest, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.request = request

    def clean_old_password(self) -> None:
        user = self.request.user
        check = partial(user.check_password, self.cleaned_data["old_password"])
        if not guess(self.request, user.get_username(), check):
            raise forms.ValidationError(_("This is not your current password."))


class PasswordChangeForm(ConfirmedForm, NewPasswordForm):
    field_order = ["old_password"]


class EmailForm(ConfirmedForm):
    email = forms.EmailField(label=_("Email address"), required=False, max_length=254, help_text=_EMAIL_USE)
    field_order = ["email"]


class ResetForm(auth.PasswordResetForm):
    def get_users(self, email: str) -> Any:
        with suppress(TooOftenError):
            LETTERS.spend(email.casefold())
            return super().get_users(email)
        return []

    def send_mail(self, subject_name: str, body_name: str, context: Any, *args: Any, **kwargs: Any) -> None:  # type: ignore[override]
        """From a thread: a wait for the mail server, or its failure, would show that the address is known."""
        letter = str(_("Your pvweb password")), render_to_string(body_name, context), None, [context["email"]]
        Thread(target=send_mail, args=letter, name="mail").start()


class TokenForm(forms.Form):
    name = forms.CharField(
        label=_("Name of a new token"),
        max_length=Token._meta.get_field("name").max_length,
        help_text=_("What will use it, so that you know later which one to revoke."),
    )

    def __init__(self, *args: Any, user: User, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.user = user

    def clean(self) -> None:
        if self.user.tokens.count() >= MAX_TOKENS:
            error = Text("You can have {most} tokens at most. Revoke one first.", most=MAX_TOKENS)
            raise forms.ValidationError(str(error))
