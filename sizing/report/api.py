"""Reports, exports, the client's link and the company's details, for partners."""

from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import generics, status, views
from rest_framework.decorators import action
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from sizing.api.fields import AnyAccept, OwnViewSet, validated
from sizing.api.project_fields import ProjectSerializer
from sizing.models import Project
from sizing.models.sharing import Client, Company
from sizing.report import files
from sizing.report.fields import ClientLinkSerializer, ClientSerializer, CompanySerializer, UploadSerializer
from sizing.report.logo import read_logo
from sizing.report.shared import share
from sizing.report.transfer.document import parse, sections
from sizing.report.transfer.restore import restore


class HandoverViewSet(OwnViewSet):
    queryset = Project.objects.prefetch_related("faces", "inverters__inverter__mppts")
    content_negotiation_class = AnyAccept

    @extend_schema(responses={(200, "application/pdf"): OpenApiTypes.BINARY})
    def report(self, request: Request, pk: str) -> HttpResponse:
        """The project as it stands, calculated if need be. 400 while the design is unfinished."""
        return files.report(self.get_object())

    @extend_schema(responses={(200, "text/csv"): OpenApiTypes.STR})
    def hourly(self, request: Request, pk: str) -> HttpResponse:
        """The simulated year's 8760 hours, calculated if need be."""
        return files.hourly(self.get_object())

    @extend_schema(responses=OpenApiTypes.OBJECT)
    def export(self, request: Request, pk: str) -> HttpResponse:
        """Every input, with the weather and the datasheets, as a file that `project-imports/` takes."""
        return files.export(self.get_object())

    @extend_schema(responses=ClientSerializer)
    @action(detail=True)
    def client(self, request: Request, pk: str) -> Response:
        """Who the report is for."""
        return Response(ClientSerializer(Client.of(self.get_object())).data)

    @extend_schema(request=ClientSerializer, responses=ClientSerializer)
    @client.mapping.patch
    def change_client(self, request: Request, pk: str) -> Response:
        changed = ClientSerializer(Client.of(self.get_object()), request.data, partial=True)
        changed.is_valid(raise_exception=True)
        changed.save()
        return Response(changed.data)

    @extend_schema(responses=ClientLinkSerializer)
    @action(detail=True)
    def link(self, request: Request, pk: str) -> Response:
        """The client's read-only link. 404 if there is none."""
        link = get_object_or_404(self.get_object().client_links)
        return Response(ClientLinkSerializer(link, context={"request": request}).data)

    @extend_schema(request=None, responses={201: ClientLinkSerializer})
    @link.mapping.post
    def make_link(self, request: Request, pk: str) -> Response:
        """Bring the result up to date and give the link. An existing link keeps its address."""
        made = ClientLinkSerializer(share(self.get_object()), context={"request": request})
        return Response(made.data, status.HTTP_201_CREATED)

    @extend_schema(responses={204: None})
    @link.mapping.delete
    def revoke_link(self, request: Request, pk: str) -> Response:
        """The address stops working, for good."""
        self.get_object().client_links.all().delete()
        return Response(status=status.HTTP_204_NO_CONTENT)


class ImportView(views.APIView):
    @extend_schema(
        request={"application/json": OpenApiTypes.OBJECT, "multipart/form-data": UploadSerializer},
        responses={201: ProjectSerializer},
    )
    def post(self, request: Request) -> Response:
        """A new project from an export, sent as the body or as the multipart `file`."""
        is_upload = request.content_type.startswith("multipart/")
        data = parse(validated(UploadSerializer, request)["file"]) if is_upload else request.data
        return Response(ProjectSerializer(restore(request, sections(data))).data, status.HTTP_201_CREATED)


class CompanyView(generics.RetrieveUpdateAPIView):
    """The caller's letterhead, on all of their reports."""

    serializer_class = CompanySerializer

    def get_object(self) -> Company:
        return Company.of(self.request.user)


class LogoView(views.APIView):
    parser_classes = [MultiPartParser]

    @extend_schema(request=UploadSerializer, responses={201: CompanySerializer})
    def post(self, request: Request) -> Response:
        """PNG or JPEG. It is scaled down and stored as PNG."""
        company = _with_logo(request, read_logo(validated(UploadSerializer, request)["file"]))
        return Response(CompanySerializer(company).data, status.HTTP_201_CREATED)

    @extend_schema(responses={204: None})
    def delete(self, request: Request) -> Response:
        _with_logo(request, b"")
        return Response(status=status.HTTP_204_NO_CONTENT)


def _with_logo(request: Request, logo: bytes) -> Company:
    company = Company.of(request.user)
    company.logo = logo
    company.save()
    return company
