from typing import Any

from django.utils.translation import gettext_lazy as _
from drf_spectacular.utils import extend_schema
from rest_framework import exceptions, status, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from sizing.api.calculators import CheckReportSerializer
from sizing.api.fields import OwnViewSet
from sizing.api.project_fields import ListedProjectSerializer, ProjectSerializer
from sizing.api.results import ProjectRunSerializer
from sizing.engine.checks import check_design
from sizing.models import Project


class ProjectViewSet(OwnViewSet, viewsets.ModelViewSet):
    """The same projects as in the wizard."""

    queryset = Project.objects.select_related("panel").prefetch_related("faces", "inverters")

    def get_serializer_class(self) -> Any:
        return ListedProjectSerializer if self.action == "list" else ProjectSerializer

    @extend_schema(request=None, responses={201: ProjectSerializer})
    @action(detail=True, methods=["post"])
    def copy(self, request: Request, pk: str) -> Response:
        """A new project with the same inputs."""
        return Response(self.get_serializer(self.get_object().copy()).data, status.HTTP_201_CREATED)

    @extend_schema(responses=CheckReportSerializer)
    @action(detail=True)
    def checks(self, request: Request, pk: str) -> Response:
        """The string checks on the project as it stands."""
        project = self.get_object()
        return Response(
            CheckReportSerializer(check_design(project.require_case().design, project.rules)).data
        )

    @extend_schema(request=None, responses={202: ProjectRunSerializer})
    @action(detail=True, methods=["post"])
    def calculate(self, request: Request, pk: str) -> Response:
        """Queue the simulation and the sweep. Ask `result/` until it is done."""
        return Response(ProjectRunSerializer(self.get_object().calculate()).data, status.HTTP_202_ACCEPTED)

    @extend_schema(responses=ProjectRunSerializer)
    @action(detail=True)
    def result(self, request: Request, pk: str) -> Response:
        """The latest calculation."""
        project = self.get_object()
        project.require_grid()
        run = project.latest_run
        if run is None:
            raise exceptions.NotFound(_("This project has not been calculated yet."))
        return Response(ProjectRunSerializer(run).data)
