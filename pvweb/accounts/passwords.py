"""Changing a password, and replacing a forgotten one."""

from typing import Any

from django.conf import settings
from django.contrib.auth import views as auth
from django.contrib.messages.views import SuccessMessageMixin
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import render
from django.urls import reverse_lazy
from django.utils.decorators import method_decorator
from django.utils.translation import gettext_lazy as _

from pvweb.accounts.allowances import Allowance, address_of
from pvweb.accounts.forms import NewPasswordForm, PasswordChangeForm, ResetForm
from pvweb.accounts.views import account_required

RESETS = Allowance("resets", 10, 60)

_CHANGED = _("Your password is changed, and other browsers are signed out. Your API tokens still work.")


@method_decorator(account_required, name="dispatch")
class ChangeView(SuccessMessageMixin, auth.PasswordChangeView):
    form_class: Any = PasswordChangeForm
    template_name = "accounts/password_change.html"
    success_url = reverse_lazy("account")
    success_message = _CHANGED

    def get_form_kwargs(self) -> dict[str, Any]:
        return super().get_form_kwargs() | {"request": self.request}


class ResetView(SuccessMessageMixin, auth.PasswordResetView):
    form_class = ResetForm
    template_name = "accounts/password_reset.html"
    email_template_name = "accounts/password_reset_letter.txt"
    success_url = reverse_lazy("login")
    success_message = _("If an account has this address, a link is on its way. It works once, for two hours.")

    def dispatch(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        if not settings.SENDS_MAIL:
            return render(request, self.template_name)
        return super().dispatch(request, *args, **kwargs)

    def form_valid(self, form: Any) -> HttpResponse:
        RESETS.spend(address_of(self.request))
        return super().form_valid(form)


class ResetConfirmView(SuccessMessageMixin, auth.PasswordResetConfirmView):
    form_class = NewPasswordForm
    template_name = "accounts/password_reset_confirm.html"
    post_reset_login = True  # also the way in while strangers' guesses hold the name locked
    success_url = reverse_lazy("project-list")
    success_message = _CHANGED
