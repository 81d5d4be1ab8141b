"""Who is calling, and how often they may."""

from threading import Lock
from typing import TYPE_CHECKING

from django.conf import settings
from django.utils.translation import gettext as _
from rest_framework import authentication, throttling
from rest_framework.exceptions import AuthenticationFailed
from rest_framework.request import Request

from pvweb.accounts.models import Token, User

if TYPE_CHECKING:
    from rest_framework.views import APIView


class TokenAuthentication(authentication.TokenAuthentication):
    def authenticate_credentials(self, key: str) -> tuple[User, Token]:
        token = Token.objects.find(key)
        if token is None:
            raise AuthenticationFailed(_("This token is unknown or was revoked."))
        return token.user, token


class TokenThrottle(throttling.SimpleRateThrottle):
    _lock = Lock()  # DRF reads the count and writes it back, so parallel requests would slip through

    def get_rate(self) -> str:
        return settings.API_RATE

    def get_cache_key(self, request: Request, view: "APIView") -> str | None:
        return f"throttle-{request.auth.digest}" if isinstance(request.auth, Token) else None

    def allow_request(self, request: Request, view: "APIView") -> bool:
        with self._lock:
            return super().allow_request(request, view)
