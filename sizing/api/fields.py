"""Fields and base classes that several routes share."""

from typing import Any, NoReturn

from django.db import models
from rest_framework import negotiation, serializers, viewsets
from rest_framework.exceptions import NotFound
from rest_framework.request import Request

from catalog.api.strict import StrictSerializer
from sizing.engine.system import StringGroup
from sizing.models.roof import AZIMUTH_RULE, MAX_FACES
from sizing.models.stringing import MAX_IN_PARALLEL, MAX_IN_SERIES, MAX_MPPT

AZIMUTH_ERRORS = {"min_value": AZIMUTH_RULE, "max_value": AZIMUTH_RULE}


def validated(serializer: type[serializers.Serializer], request: Request) -> Any:
    checked = serializer(data=request.data, context={"request": request})
    checked.is_valid(raise_exception=True)
    return checked.validated_data


def bounded(low: float, high: float, **kwargs: Any) -> serializers.FloatField:
    return serializers.FloatField(min_value=low, max_value=high, **kwargs)


def like(model: type[models.Model], name: str, **kwargs: Any) -> serializers.FloatField:
    """A number with the bounds of a model's field, which the wizard's forms take from there too."""
    field: Any = model._meta.get_field(name)
    return bounded(field.low, field.high, **kwargs)


def numbers(**kwargs: Any) -> serializers.ListField:
    return serializers.ListField(child=serializers.FloatField(), **kwargs)


class Rounded(serializers.FloatField):
    def __init__(self, **kwargs: Any) -> None:
        super().__init__(**{"allow_null": True, **kwargs})

    def to_representation(self, value: float) -> Any:
        return round(value, 3)


class VersionField(serializers.IntegerField):
    def __init__(self, **kwargs: Any) -> None:
        help_text = "The project's. Send it back to get 409 if somebody saved meanwhile."
        super().__init__(required=False, min_value=1, max_value=2**31 - 2, help_text=help_text, **kwargs)


class OwnField(serializers.PrimaryKeyRelatedField):
    """The id of one of the caller's own rows. Anybody else's is not found, as if it did not exist."""

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(pk_field=serializers.UUIDField(), **kwargs)

    def get_queryset(self) -> Any:
        rows: Any = super().get_queryset()
        return rows.filter(owner=self.context["request"].user)

    def fail(self, key: str, **kwargs: Any) -> NoReturn:
        if key == "does_not_exist":
            raise NotFound({str(self.field_name): [self.error_messages[key].format(**kwargs)]})
        super().fail(key, **kwargs)


class CatalogField(OwnField):
    """The id of a public catalog entry, or of one of the caller's own."""

    def get_queryset(self) -> Any:
        return self.queryset.visible_to(self.context["request"].user)  # type: ignore[union-attr]


class AnyAccept(negotiation.DefaultContentNegotiation):
    """A caller may ask for a file by its own media type. Refusals are JSON all the same."""

    def select_renderer(self, request: Request, renderers: Any, format_suffix: Any = None) -> Any:
        return renderers[0], renderers[0].media_type


class OwnViewSet(viewsets.GenericViewSet):
    lookup_value_regex = "[0-9a-fA-F-]{36}"
    metadata_class = (
        None  # OPTIONS would guess a route's fields from one serializer; OpenAPI has the true ones
    )

    def get_queryset(self) -> Any:
        rows = super().get_queryset()
        return rows.filter(owner=self.request.user) if self.request.user.is_authenticated else rows.none()


class StringGroupSerializer(StrictSerializer):
    mppt = serializers.IntegerField(min_value=1, max_value=MAX_MPPT)
    panels = serializers.IntegerField(min_value=1, max_value=MAX_IN_SERIES)
    parallel = serializers.IntegerField(min_value=1, max_value=MAX_IN_PARALLEL, default=1)
    face = serializers.IntegerField(min_value=1, max_value=MAX_FACES, default=1)

    def validate(self, attrs: dict[str, Any]) -> StringGroup:
        # In a PATCH, DRF asks for no field at any depth.
        absent = {name: [self.error_messages["required"]] for name in ("mppt", "panels") if name not in attrs}
        if absent:
            raise serializers.ValidationError(absent)
        return StringGroup(**attrs)
