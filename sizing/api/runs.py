"""What every route for a worker's job has in common."""

from typing import Any, ClassVar

from rest_framework import mixins, serializers

from catalog.api.strict import TextField
from pvcommon import codec
from sizing.api.fields import OwnViewSet
from sizing.models import Run


class RunSummarySerializer(serializers.ModelSerializer):
    error = TextField(source="error_text", allow_null=True)

    class Meta:
        model = Run
        fields = ["id", "status", "progress", "error", "engine_version", "created_at"]
        read_only_fields = fields


class ResultField(serializers.Serializer):
    """Subclasses list the fields of `stored_as`, the frozen value in a run's result."""

    stored_as: ClassVar[type]

    def get_attribute(self, instance: Run) -> Any:
        return None if instance.result is None else codec.load(self.stored_as, instance.result)


class RunViewSet(mixins.ListModelMixin, mixins.RetrieveModelMixin, OwnViewSet):
    """Lists leave the results out."""

    def get_queryset(self) -> Any:
        runs = super().get_queryset()
        return runs.defer("inputs", "result") if self.action == "list" else runs

    def get_serializer_class(self) -> Any:
        return RunSummarySerializer if self.action == "list" else self.serializer_class
