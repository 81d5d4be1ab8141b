from importlib import import_module

from django.apps import AppConfig
from django.utils import translation

from pvcommon.messages import translator


class PvwebConfig(AppConfig):
    name = "pvweb"

    def ready(self) -> None:
        translator.gettext = translation.gettext
        translator.ngettext = translation.ngettext
        translator.language = translation.get_language
        import_module("pvweb.celery")
