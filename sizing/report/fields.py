"""The company, the client and the link as JSON."""

from rest_framework import serializers

from catalog.api.strict import StrictMixin, StrictSerializer
from sizing.models.sharing import Client, ClientLink, Company


class CompanySerializer(StrictMixin, serializers.ModelSerializer):
    logo = serializers.CharField(source="logo_uri", read_only=True, help_text="A data URI, or empty.")

    class Meta:
        model = Company
        fields = ["name", "contact", "logo"]


class ClientSerializer(StrictMixin, serializers.ModelSerializer):
    class Meta:
        model = Client
        exclude = ["id", "project"]


class ClientLinkSerializer(serializers.ModelSerializer):
    url = serializers.SerializerMethodField()

    class Meta:
        model = ClientLink
        fields = ["url", "created_at"]

    def get_url(self, link: ClientLink) -> str:
        return self.context["request"].build_absolute_uri(link.get_absolute_url())


class UploadSerializer(StrictSerializer):
    file = serializers.FileField()
