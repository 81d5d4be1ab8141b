from typing import Any

from django.db.models import QuerySet
from django.http import HttpResponse
from django.utils.translation import gettext_lazy as _
from django_filters.rest_framework import DjangoFilterBackend
from drf_spectacular.utils import extend_schema
from rest_framework import permissions, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request

from catalog.api.serializers import BatterySerializer, InverterSerializer, PanelSerializer
from catalog.filters import BatteryFilter, InverterFilter, PanelFilter
from catalog.models import Battery, Entry, Inverter, Panel
from catalog.views.exports import table_download


class StaffChangePublicEntries(permissions.BasePermission):
    message = _("Only staff may change the public catalog.")

    def has_object_permission(self, request: Request, view: Any, obj: Entry) -> bool:
        return request.method in permissions.SAFE_METHODS or obj.owner_id is not None or request.user.is_staff


class EntryViewSet(viewsets.ModelViewSet):
    permission_classes = [permissions.IsAuthenticated, StaffChangePublicEntries]
    filter_backends = [DjangoFilterBackend]

    def get_queryset(self) -> QuerySet:
        entries: Any = super().get_queryset()
        return entries.visible_to(self.request.user)

    @extend_schema(filters=True, responses={(200, "application/octet-stream"): bytes})
    @action(detail=False, url_path="export/(?P<extension>csv|xlsx)", pagination_class=None)
    def export(self, request: Request, extension: str) -> HttpResponse:
        """The list as a `csv` or `xlsx` table that `catalog-imports/` reads back."""
        return table_download(self.filter_queryset(self.get_queryset()), extension)


class PanelViewSet(EntryViewSet):
    """The public catalog's panels and your own. What you create is private."""

    queryset = Panel.objects.all()
    serializer_class = PanelSerializer
    filterset_class = PanelFilter


class InverterViewSet(EntryViewSet):
    """The public catalog's inverters and your own. What you create is private."""

    queryset = Inverter.objects.prefetch_related("mppts")
    serializer_class = InverterSerializer
    filterset_class = InverterFilter


class BatteryViewSet(EntryViewSet):
    """The public catalog's batteries and your own. What you create is private."""

    queryset = Battery.objects.all()
    serializer_class = BatterySerializer
    filterset_class = BatteryFilter
