from typing import Any

from django.conf import settings
from django.contrib import messages
from django.contrib.auth import login
from django.contrib.auth.decorators import user_passes_test
from django.contrib.auth.views import RedirectURLMixin
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.decorators import method_decorator
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_POST
from django.views.generic import FormView

from pvweb.accounts.allowances import Allowance, address_of
from pvweb.accounts.forms import EmailForm, SignupForm, TokenForm
from pvweb.accounts.models import Token, User, has_account

SIGNUPS = Allowance("sign-ups", 60, 60)

account_required = user_passes_test(has_account)


@method_decorator(sensitive_post_parameters(), name="dispatch")
class SignupView(RedirectURLMixin, FormView):
    """Makes an account. A guest's own row becomes it, so all that they own stays theirs."""

    form_class = SignupForm
    template_name = "accounts/signup.html"
    next_page = settings.LOGIN_REDIRECT_URL

    def dispatch(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        if has_account(request.user):
            return redirect(self.get_success_url())
        if not settings.SIGNUP:
            return render(request, "accounts/closed.html", status=403)
        if request.method in ("POST", "PUT"):  # refused ones too, which tell that a name is taken
            SIGNUPS.spend(address_of(request))
        return super().dispatch(request, *args, **kwargs)

    def get_form_kwargs(self) -> dict[str, Any]:
        # A copy, since a form writes even refused values into its instance.
        return super().get_form_kwargs() | {
            "instance": User.objects.filter(pk=self.request.user.pk or 0).first()
        }

    def form_valid(self, form: SignupForm) -> HttpResponse:
        form.instance.is_guest = False
        login(self.request, form.save())
        messages.success(self.request, _("Your account is ready. Your projects are saved in it."))
        return super().form_valid(form)


@never_cache
@account_required
def account(request: Any) -> HttpResponse:
    """A new key goes straight into the page: a redirect would have to store it somewhere."""
    user, key = request.user, None
    form = TokenForm(request.POST or None, user=user)
    if form.is_valid():
        key, form = Token.objects.issue(user, form.cleaned_data["name"]), TokenForm(user=user)
    context = {"form": form, "key": key, "tokens": user.tokens.all(), "sends_mail": settings.SENDS_MAIL}
    return render(request, "accounts/account.html", context)


@require_POST
@account_required
def revoke_token(request: Any, pk: int) -> HttpResponse:
    get_object_or_404(request.user.tokens, pk=pk).delete()
    messages.success(request, _("The token no longer works."))
    return redirect("account")


@sensitive_post_parameters()
@account_required
def change_email(request: Any) -> HttpResponse:
    form = EmailForm(request.POST or None, request=request, initial={"email": request.user.email})
    if form.is_valid():
        User.objects.filter(pk=request.user.pk).update(email=form.cleaned_data["email"])
        messages.success(request, _("Your email address is saved."))
        return redirect("account")
    return render(request, "accounts/email.html", {"form": form})
