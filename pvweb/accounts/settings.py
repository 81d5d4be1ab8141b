"""Settings on accounts and signing in."""

import environ

_env = environ.Env()

AUTH_USER_MODEL = "accounts.User"
AUTHENTICATION_BACKENDS = ["pvweb.accounts.backend.Backend"]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("UserAttributeSimilarity", "MinimumLength", "CommonPassword", "NumericPassword")
]
LOGIN_URL = "login"
LOGIN_REDIRECT_URL = "project-list"
LOGOUT_REDIRECT_URL = "home"
# Ports share cookies: under the usual name, another local Django site would end a guest's session.
SESSION_COOKIE_NAME = "pvweb_session"

SIGNUP = _env.bool("PVWEB_SIGNUP") if _env.str("PVWEB_SIGNUP", "") else True
PROXIES = abs(_env.int("PVWEB_PROXIES")) if _env.str("PVWEB_PROXIES", "") else None

SENDS_MAIL = bool(_env.str("PVWEB_EMAIL_URL", ""))
if SENDS_MAIL:
    vars().update(_env.email_url("PVWEB_EMAIL_URL"))
DEFAULT_FROM_EMAIL = _env.str("PVWEB_EMAIL_FROM", "") or "pvweb@localhost"
EMAIL_TIMEOUT = 20
PASSWORD_RESET_TIMEOUT = 2 * 3600
