from django.apps import AppConfig
from django.contrib.auth.signals import user_logged_in
from django.utils.translation import gettext_lazy as _


class AccountsConfig(AppConfig):
    name = "pvweb.accounts"
    verbose_name = _("Accounts")

    def ready(self) -> None:
        from pvweb.accounts.guests import on_login

        user_logged_in.connect(on_login)
