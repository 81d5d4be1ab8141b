"""The company, the client and the link as JSON."""

from typing import Any

from rest_framework import serializers

from catalog.api.strict import StrictMixin, StrictSerializer
from sizing.api.fields import VersionField
from sizing.models.sharing import Client, ClientLink, Company


class CompanySerializer(StrictMixin, serializers.ModelSerializer):
    logo = serializers.CharField(source="logo_uri", read_only=True, help_text="A data URI, or empty.")

    class Meta:
        model = Company
        fields = ["name", "contact", "logo"]


class ClientSerializer(StrictMixin, serializers.ModelSerializer):
    version = VersionField(source="project.version")

    class Meta:
        model = Client
        exclude = ["id", "project"]

    def update(self, client: Client, attrs: dict[str, Any]) -> Client:
        with client.project.editing(attrs.pop("project", {}).get("version")):
            return super().update(client, attrs)


class ClientLinkSerializer(serializers.ModelSerializer):
    url = serializers.SerializerMethodField()

    class Meta:
        model = ClientLink
        fields = ["url", "created_at"]

    def get_url(self, link: ClientLink) -> str:
        return self.context["request"].build_absolute_uri(link.get_absolute_url())


class UploadSerializer(StrictSerializer):
    file = serializers.FileField()
