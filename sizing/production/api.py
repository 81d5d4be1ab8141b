"""The as-built check, for partners."""

from uuid import UUID

from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers, status
from rest_framework.decorators import action
from rest_framework.generics import get_object_or_404
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from pvcommon.messages import InputError, TooLargeError
from sizing.api.fields import OwnViewSet, validated
from sizing.consumption.production.values import Choices
from sizing.consumption.series.values import UnclearError
from sizing.models import Project
from sizing.models.production import ProductionFile
from sizing.production.answers import answer
from sizing.production.serializers import ProductionRequestSerializer, ProductionSerializer


class ProjectProductionViewSet(OwnViewSet):
    queryset = Project.objects.all()

    @extend_schema(responses=ProductionSerializer)
    @action(detail=True, parser_classes=[MultiPartParser])
    def production(self, request: Request, pk: str) -> Response:
        """The uploads, and measured against expected production."""
        project = self.get_object()
        project.require_grid()
        return Response(ProductionSerializer(answer(project)).data)

    @extend_schema(request=ProductionRequestSerializer, responses={201: ProductionSerializer})
    @production.mapping.post
    def upload_production(self, request: Request, pk: str) -> Response:
        """Add an inverter portal's exports, or weather for the same days. Overlaps count once."""
        project = self.get_object()
        asked = validated(ProductionRequestSerializer, request)
        files = asked.pop("file")
        try:
            ProductionFile.objects.upload(project, files, Choices(**asked))
        except TooLargeError:
            raise
        except InputError as error:
            preview = error.preview if isinstance(error, UnclearError) else None
            offered = {"columns": preview.channels, "time_columns": preview.times} if preview else {}
            raise serializers.ValidationError({"file": [str(error)], **offered}) from None
        return Response(ProductionSerializer(answer(project)).data, status.HTTP_201_CREATED)

    @extend_schema(parameters=[OpenApiParameter("upload", UUID, "path")], responses={204: None})
    @action(detail=True, methods=["delete"], url_path="production/(?P<upload>[0-9a-fA-F-]{36})")
    def remove_production(self, request: Request, pk: str, upload: str) -> Response:
        """Remove an upload. What it covered up in other uploads counts again."""
        get_object_or_404(self.get_object().production_files.all(), pk=upload).delete()
        return Response(status=status.HTTP_204_NO_CONTENT)
