"""Settings. Everything that a site may change comes from the environment."""

import re
from pathlib import Path

import environ
import platformdirs
from django.core.exceptions import ImproperlyConfigured

from pvweb.accounts.settings import *  # noqa: F403
from pvweb.datadir import secret_key

env = environ.Env()

PACKAGE_DIR = Path(__file__).resolve().parent
# A wheel carries templates and static files inside the package; a checkout keeps them beside it.
ASSETS_DIR = PACKAGE_DIR if (PACKAGE_DIR / "templates").is_dir() else PACKAGE_DIR.parent
DATA_DIR = Path(env.str("PVWEB_DATA_DIR", "") or platformdirs.user_data_dir("pvweb")).expanduser().resolve()
DATA_DIR.mkdir(mode=0o700, parents=True, exist_ok=True)

DEBUG = env.bool("PVWEB_DEBUG", False)
SECRET_KEY = env.str("PVWEB_SECRET_KEY", "") or secret_key(DATA_DIR)
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", *map(str.strip, env.list("PVWEB_HOSTS", default=[]))]
PVGIS_URL = env.str("PVWEB_PVGIS_URL", "https://re.jrc.ec.europa.eu/api/v5_3")
REDIS_URL = env.str("REDIS_URL", "")

# Production: a proxy ends TLS, and says so in a header that it never lets a visitor set.
if env.bool("PVWEB_HTTPS", False):
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    SECURE_REDIRECT_EXEMPT = [r"^healthz$"]
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True

RUN_BEAT_S: float = 3  # between a worker's signs of life
RUN_STALE_S: float = 15  # of silence, after which a worker is taken for dead
RUN_TIME_LIMIT_S = env.int("PVWEB_RUN_TIME_LIMIT_S", 120)
if RUN_TIME_LIMIT_S < 1:
    raise ImproperlyConfigured("PVWEB_RUN_TIME_LIMIT_S must be at least 1.")

MAX_UPLOAD_BYTES = 50 * 2**20
FORM_OVERHEAD_BYTES = 2**16  # the other fields that are sent with a file
MAX_QUEUED_RUNS = env.int("PVWEB_MAX_QUEUED_RUNS", 1000)
API_RATE = env.str("PVWEB_API_RATE", "") or "6000/min"
if not re.fullmatch(r"[1-9]\d*/(s|sec|second|m|min|minute|h|hour|d|day)", API_RATE):
    raise ImproperlyConfigured("PVWEB_API_RATE must look like 6000/min (or /sec, /hour, /day).")

INSTALLED_APPS = [
    "pvweb",
    "pvweb.accounts",
    "sizing",
    "catalog",
    "django.contrib.admin",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "django.forms",
    "django_filters",
    "django_htmx",
    "rest_framework",
    "drf_spectacular",
    "drf_spectacular_sidecar",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "pvweb.assets.StaticMiddleware",
    "pvweb.middleware.TextGZipMiddleware",
    "pvweb.middleware.content_security_policy",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "pvweb.middleware.limit_body_size",
    "pvweb.database.NulMiddleware",
    "pvweb.accounts.visitors.VisitorMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
]
ROOT_URLCONF = "pvweb.urls"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [ASSETS_DIR / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
        },
    }
]
FORM_RENDERER = "catalog.fields.FormRenderer"

if env.str("DATABASE_URL", ""):
    _database = env.db_url("DATABASE_URL")
else:
    _database = {"ENGINE": "django.db.backends.sqlite3", "NAME": DATA_DIR / "pvweb.sqlite3"}
if _database["ENGINE"].endswith("sqlite3"):
    # A deferred transaction fails at once if another wrote first; an immediate one waits its turn.
    _options = {
        "transaction_mode": "IMMEDIATE",
        "timeout": 20,
        "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=NORMAL",
    }
else:
    # A server that has vanished from the network is noticed in seconds, where TCP alone takes hours.
    _options = {
        "connect_timeout": 5,
        "keepalives_idle": 10,
        "keepalives_interval": 5,
        "tcp_user_timeout": 20_000,
    }
_database["OPTIONS"] = _options | _database.get("OPTIONS", {})
DATABASES = {"default": {"CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True, **_database}}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
# In each process's memory, so that no request depends on Redis.
CACHES = {
    "default": {"BACKEND": "django.core.cache.backends.locmem.LocMemCache", "OPTIONS": {"MAX_ENTRIES": 5000}}
}

LANGUAGE_CODE = "en"
LANGUAGES = [("en", "English"), ("pl", "Polski")]
LANGUAGE_COOKIE_NAME = "pvweb_language"
LANGUAGE_COOKIE_AGE = 365 * 24 * 3600
LOCALE_PATHS = [PACKAGE_DIR / "locale"]
TIME_ZONE = "UTC"

STATIC_URL = "static/"
STATICFILES_DIRS = [ASSETS_DIR / "static"]
STATICFILES_FINDERS = [
    "django.contrib.staticfiles.finders.FileSystemFinder",
    "django.contrib.staticfiles.finders.AppDirectoriesFinder",
    "pvweb.assets.PlotlyFinder",
]
STORAGES = {
    "default": {"BACKEND": "django.core.files.storage.FileSystemStorage"},
    "staticfiles": {"BACKEND": "pvweb.assets.VersionedStorage"},
}
WHITENOISE_USE_FINDERS = True

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": ["pvweb.api.access.TokenAuthentication"],
    "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"],
    "DEFAULT_THROTTLE_CLASSES": ["pvweb.api.access.TokenThrottle"],
    "DEFAULT_PARSER_CLASSES": ["pvweb.api.formats.JSONParser", "rest_framework.parsers.MultiPartParser"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_PAGINATION_CLASS": "pvweb.api.formats.Pagination",
    "DEFAULT_SCHEMA_CLASS": "pvweb.api.schema.AutoSchema",
    "EXCEPTION_HANDLER": "pvweb.api.errors.exception_handler",
    "TEST_REQUEST_DEFAULT_FORMAT": "json",
}
SPECTACULAR_SETTINGS = {
    "TITLE": "pvweb API",
    "DESCRIPTION": "Size home PV systems: array size, string checks, weather and the DC/AC ratio sweep.",
    "VERSION": "1",
    "SCHEMA_PATH_PREFIX": "/api/v1/",
    "COMPONENT_SPLIT_REQUEST": True,
    # Choices stay inline, so that two fields of one name cannot clash as named enums.
    "POSTPROCESSING_HOOKS": [],
    "SERVE_INCLUDE_SCHEMA": False,
    "SERVE_AUTHENTICATION": [],
    "SWAGGER_UI_DIST": "SIDECAR",
    "SWAGGER_UI_FAVICON_HREF": "SIDECAR",
}

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": "%(asctime)s %(levelname)s %(name)s: %(message)s"}},
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["console"], "level": env.str("PVWEB_LOG_LEVEL", "WARNING").upper()},
    # A refused request is the caller's news, not the operator's.
    "loggers": {"django": {"handlers": [], "level": "NOTSET"}, "django.request": {"level": "ERROR"}},
}
