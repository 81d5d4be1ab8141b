import uuid
from datetime import timedelta
from typing import Any

from django.conf import settings
from django.db import models
from django.utils import timezone

KEPT_FOR = timedelta(days=1)
KEPT_PER_OWNER = 5


class PendingUploadManager(models.Manager["PendingUpload"]):
    def hold(self, owner: Any, name: str, data: bytes, public: bool) -> "PendingUpload":
        surplus = self.filter(owner=owner).order_by("-created_at")[KEPT_PER_OWNER - 1 :]
        stale = models.Q(created_at__lt=timezone.now() - KEPT_FOR)
        self.filter(stale | models.Q(pk__in=list(surplus.values_list("pk", flat=True)))).delete()
        return self.create(owner=owner, name=name[:200], data=data, public=public)


class PendingUpload(models.Model):
    """An equipment file between its preview and its confirmation."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE)
    public = models.BooleanField()  # bound for the public catalog
    name = models.CharField(max_length=200)
    data = models.BinaryField()
    created_at = models.DateTimeField(auto_now_add=True)

    objects = PendingUploadManager()

    def __str__(self) -> str:
        return self.name
