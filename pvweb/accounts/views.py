from typing import Any

from django.conf import settings
from django.contrib import messages
from django.contrib.auth import login
from django.contrib.auth.views import RedirectURLMixin
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect
from django.utils.decorators import method_decorator
from django.utils.translation import gettext as _
from django.views.decorators.debug import sensitive_post_parameters
from django.views.generic import FormView

from pvweb.accounts.forms import SignupForm
from pvweb.accounts.models import User


@method_decorator(sensitive_post_parameters(), name="dispatch")
class SignupView(RedirectURLMixin, FormView):
    """Makes an account. A guest's own row becomes it, so all that they own stays theirs."""

    form_class = SignupForm
    template_name = "accounts/signup.html"
    next_page = settings.LOGIN_REDIRECT_URL

    def dispatch(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        if request.user.is_authenticated and not request.user.is_guest:
            return redirect(self.get_success_url())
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
