"""A project's prices and its money result, for partners."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import exceptions, status
from rest_framework.decorators import action
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from pvcommon.messages import InputError, TooLargeError
from sizing.api.fields import OwnViewSet, validated
from sizing.models import Project
from sizing.models.economics import Economics
from sizing.money import answers
from sizing.money.economics_fields import EconomicsSerializer, PriceFileSerializer
from sizing.money.result_fields import MoneyRunSerializer


@contextmanager
def _saving(project: Project, version: int | None = None) -> Iterator[Economics]:
    with project.editing(version):
        economics = Economics.of(project)
        yield economics
        economics.save()


class ProjectMoneyViewSet(OwnViewSet):
    queryset = Project.objects.all()

    def get_object(self) -> Project:
        project = super().get_object()
        project.require_grid()
        return project

    @extend_schema(responses=EconomicsSerializer)
    @action(detail=True)
    def economics(self, request: Request, pk: str) -> Response:
        """The tariff, export scheme, battery, costs and outlook, with their sources."""
        return Response(EconomicsSerializer(Economics.of(self.get_object())).data)

    @extend_schema(request=EconomicsSerializer, responses=EconomicsSerializer)
    @economics.mapping.patch
    def change_economics(self, request: Request, pk: str) -> Response:
        """Null restores a default. `missing` lists what a calculation still needs."""
        project = self.get_object()
        changes: dict[str, Any] = validated(EconomicsSerializer, request)
        with _saving(project, changes.pop("version", None)) as economics:
            if "battery" in changes:
                economics.battery = changes.pop("battery")
                if economics.battery:
                    changes.setdefault("battery_kind", "catalog")
            economics.change(changes)
        return Response(EconomicsSerializer(economics).data)

    @extend_schema(request=PriceFileSerializer, responses={201: EconomicsSerializer})
    @action(detail=True, methods=["post"], parser_classes=[MultiPartParser])
    def prices(self, request: Request, pk: str) -> Response:
        """A year of market prices for net-billing, by the quarter-hour, the hour or the month."""
        project, asked = self.get_object(), validated(PriceFileSerializer, request)
        read = Economics.of(project)
        try:
            read.upload_prices(asked["file"], asked["unit"])
        except TooLargeError:
            raise
        except InputError as error:
            raise exceptions.ValidationError({"file": [str(error)]}) from None
        with _saving(project, asked.get("version")) as economics:
            economics.uploaded_prices, economics.price_file_name = read.uploaded_prices, read.price_file_name
        return Response(EconomicsSerializer(economics).data, status.HTTP_201_CREATED)

    @extend_schema(responses={204: None})
    @prices.mapping.delete
    def forget_prices(self, request: Request, pk: str) -> Response:
        """Remove the uploaded prices."""
        with _saving(self.get_object()) as economics:
            economics.forget_prices()
        return Response(status=status.HTTP_204_NO_CONTENT)

    @extend_schema(responses=MoneyRunSerializer)
    @action(detail=True)
    def money(self, request: Request, pk: str) -> Response:
        """The latest money calculation."""
        run = answers.latest_run(self.get_object())
        if run is None:
            raise exceptions.NotFound(_("This project has not been calculated yet."))
        return Response(MoneyRunSerializer(run).data)

    @extend_schema(request=None, responses={202: MoneyRunSerializer})
    @money.mapping.post
    def calculate_money(self, request: Request, pk: str) -> Response:
        """Queue the bills, the payback and the search for the best size. Ask until it is done."""
        return Response(
            MoneyRunSerializer(answers.calculate(self.get_object())).data, status.HTTP_202_ACCEPTED
        )
