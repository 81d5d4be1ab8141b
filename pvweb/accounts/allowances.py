"""How often something may be done. The counts are rows, so they hold across processes and restarts."""

import ipaddress
import math
import re
from dataclasses import dataclass
from datetime import timedelta

from django.conf import settings
from django.db import models
from django.http import HttpRequest
from django.utils import timezone
from django.utils.crypto import salted_hmac


class TooOftenError(Exception):
    """No `InputError`, which a page would show as a fault of its form."""

    def __init__(self, wait_s: int) -> None:
        super().__init__(wait_s)
        self.wait_s = wait_s


class Tally(models.Model):
    key = models.CharField(max_length=64, primary_key=True)  # hashed: people type passwords as names
    count = models.IntegerField(default=0)
    ends_at = models.DateTimeField(db_index=True)

    def __str__(self) -> str:
        return self.key


@dataclass(frozen=True)
class Allowance:
    """At most `most` in the `minutes` that start with the first."""

    name: str
    most: int
    minutes: int

    def spend(self, who: str, amount: int = 1) -> None:
        now, key = timezone.now(), self._key(who)
        with_room = Tally.objects.filter(key=key, ends_at__gt=now, count__lte=self.most - amount)
        if with_room.update(count=models.F("count") + amount):
            return
        Tally.objects.filter(ends_at__lte=now).delete()
        ends_at = now + timedelta(minutes=self.minutes)
        tally = Tally.objects.get_or_create(key=key, defaults={"ends_at": ends_at})[0]
        if not with_room.update(count=models.F("count") + amount):
            raise TooOftenError(math.ceil((tally.ends_at - now).total_seconds()))

    def refund(self, who: str) -> None:
        Tally.objects.filter(key=self._key(who), count__gt=0).update(count=models.F("count") - 1)

    def _key(self, who: str) -> str:
        return salted_hmac(self.name, who.encode(errors="replace"), algorithm="sha256").hexdigest()


def address_of(request: HttpRequest | None) -> str:
    """Each proxy appends its caller to X-Forwarded-For. What stands further left is the caller's own word."""
    meta = request.META if request else {}
    proxies = settings.PROXIES
    if proxies is None:
        proxies = 1 if settings.SECURE_PROXY_SSL_HEADER else 0
    hops = [*meta.get("HTTP_X_FORWARDED_FOR", "").split(","), meta.get("REMOTE_ADDR", "")]
    has_come_through = len(hops) > proxies and hops[-1 - proxies].strip()
    return _network(hops[-1 - proxies].strip() if has_come_through else hops[-1])


def _network(text: str) -> str:
    """Without the port that some proxies add. One IPv6 subscriber has a whole /64."""
    try:
        address = ipaddress.ip_address(re.sub(r"^\[(.*)\](?::\d+)?$|^([\d.]+):\d+$", r"\1\2", text))
    except ValueError:
        return text
    if isinstance(address, ipaddress.IPv4Address):
        return str(address)
    return str(address.ipv4_mapped or ipaddress.IPv6Network((int(address), 64), strict=False))
