"""The routes of an off-grid project. Its site, roof and panel are those of any project."""

from django.utils.translation import gettext_lazy as _
from drf_spectacular.utils import extend_schema
from rest_framework import exceptions, status
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from sizing.api.fields import OwnViewSet
from sizing.models import Project
from sizing.models.offgrid import OffGridPlan
from sizing.offgrid.serializers import OffGridPlanSerializer, OffGridRunSerializer


class OffGridViewSet(OwnViewSet):
    queryset = Project.objects.select_related("panel").prefetch_related("faces")
    serializer_class = OffGridPlanSerializer

    @property
    def _plan(self) -> OffGridPlan:
        return OffGridPlan.of(self.get_object())

    @action(detail=True, url_path="off-grid")
    def inputs(self, request: Request, pk: str) -> Response:
        """The appliances, the battery and any sizes that the user has fixed."""
        return Response(self.get_serializer(self._plan).data)

    @inputs.mapping.patch
    def change(self, request: Request, pk: str) -> Response:
        """Change some of the off-grid inputs."""
        serializer = self.get_serializer(self._plan, request.data, partial=True)
        serializer.is_valid(raise_exception=True)
        serializer.save()
        return Response(serializer.data)

    @extend_schema(request=None, responses={202: OffGridRunSerializer})
    @action(detail=True, methods=["post"], url_path="off-grid/calculate")
    def calculate(self, request: Request, pk: str) -> Response:
        """Queue the sizing and the simulation. Ask `result/` until it is done."""
        return Response(OffGridRunSerializer(self._plan.calculate()).data, status.HTTP_202_ACCEPTED)

    @extend_schema(responses=OffGridRunSerializer)
    @action(detail=True, url_path="off-grid/result")
    def result(self, request: Request, pk: str) -> Response:
        """The latest calculation."""
        run = self._plan.latest_run
        if run is None:
            raise exceptions.NotFound(_("This project has not been calculated yet."))
        return Response(OffGridRunSerializer(run).data)
