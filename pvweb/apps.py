from importlib import import_module

from django.apps import AppConfig
from django.db.backends.signals import connection_created
from django.utils import translation

from pvcommon.messages import translator
from pvweb.database import on_connect


class PvwebConfig(AppConfig):
    name = "pvweb"

    def ready(self) -> None:
        translator.gettext = translation.gettext
        translator.ngettext = translation.ngettext
        translator.language = translation.get_language
        connection_created.connect(on_connect)
        import_module("pvweb.celery")
