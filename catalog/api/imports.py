"""`catalog-imports/`"""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from catalog.api.serializers import BatterySerializer, InverterSerializer, PanelSerializer
from catalog.api.strict import StrictSerializer, TextField
from catalog.importers.files import check_size, is_pdf, read_file
from catalog.importers.plan import NEW, Item, Plan, make_plan
from catalog.importers.store import import_reading
from catalog.models import Battery, Inverter, Panel
from catalog.plausibility import panel_warnings
from pvcommon.messages import InputError, Text, TooLargeError

_LISTS = {"panels": Panel, "inverters": Inverter, "batteries": Battery}
_REASONS_QUOTED = 3


class CatalogImportSerializer(StrictSerializer):
    file = serializers.FileField(help_text="PAN, OND, CSV, XLSX, a CEC list or a panel's PDF datasheet.")
    preview = serializers.BooleanField(default=False, help_text="Save nothing; answer 200.")
    confirm = serializers.BooleanField(default=False, help_text="Save a PDF's readings as they are.")


class RejectionSerializer(serializers.Serializer):
    row = serializers.IntegerField(allow_null=True, help_text="As a spreadsheet numbers it.")
    name = TextField()
    error = TextField()


class ChangeSerializer(serializers.Serializer):
    field = TextField()
    mppt = serializers.IntegerField(allow_null=True)
    old = serializers.JSONField(allow_null=True)
    new = serializers.JSONField(allow_null=True)


class OutcomeSerializer(serializers.Serializer):
    row = serializers.IntegerField(allow_null=True)
    name = TextField(source="entry.name")
    status = TextField(help_text="`new`, `changed` or `unchanged`.")
    changes = ChangeSerializer(many=True)
    kept = ChangeSerializer(many=True, help_text="Figures that stay although the file lacks them.")
    warnings = serializers.ListField(child=TextField())


class CatalogImportResultSerializer(serializers.Serializer):
    """In a preview a new entry's `id` is null."""

    saved = serializers.BooleanField()
    panels = PanelSerializer(many=True)
    inverters = InverterSerializer(many=True)
    batteries = BatterySerializer(many=True)
    drafts = PanelSerializer(many=True, help_text="An unconfirmed PDF's readings, to POST to `panels/`.")
    outcomes = OutcomeSerializer(many=True)
    rejected = RejectionSerializer(many=True)
    warnings = serializers.ListField(child=TextField())


class ImportView(APIView):
    parser_classes = [MultiPartParser]

    @extend_schema(
        request=CatalogImportSerializer, responses=dict.fromkeys((200, 201), CatalogImportResultSerializer)
    )
    def post(self, request: Request) -> Response:
        """Add a file's equipment to your private entries. Importing it again makes no duplicates."""
        # A `preview` in the address must not be overlooked, or the file would be saved.
        form = CatalogImportSerializer(data=request.query_params.dict() | dict(request.data.items()))  # type: ignore[union-attr]
        form.is_valid(raise_exception=True)
        options = form.validated_data
        check_size(options["file"].size)
        data = options["file"].read()
        try:
            reading = read_file(data)
        except TooLargeError:
            raise
        except InputError as error:
            raise serializers.ValidationError({"file": [str(error)]}) from None
        unconfirmed = is_pdf(data) and not options["confirm"]
        saved = not (options["preview"] or unconfirmed)
        plan = (import_reading if saved else make_plan)(reading, request.user)
        if unconfirmed:
            return Response(_body(plan, [], saved) | {"drafts": [draft.values for draft in reading.drafts]})
        body = _body(plan, plan.items, saved)
        if not plan.items:
            return Response({"file": _reasons(plan), "rejected": body["rejected"]}, status=400)
        return Response(body, status=201 if saved else 200)


def _reasons(plan: Plan) -> list[str]:
    return [
        str(Text("Row {row:d}: {error}", row=found.row, error=found.error)) if found.row else found.error
        for found in plan.rejected[:_REASONS_QUOTED]
    ]


def _body(plan: Plan, items: list[Item], saved: bool) -> dict[str, Any]:
    return {
        "saved": saved,
        **{
            key: [_entry(i, saved) for i in items if isinstance(i.entry, kind)]
            for key, kind in _LISTS.items()
        },
        "drafts": [],
        "outcomes": OutcomeSerializer(plan.items, many=True).data,
        "rejected": RejectionSerializer(plan.rejected, many=True).data,
        "warnings": [str(warning) for warning in plan.warnings],
    }


def _entry(item: Item, saved: bool) -> dict[str, Any]:
    """As the lists give it. Their serializers would need the MPPTs saved, and a query for each."""
    entry = {"id": item.entry.pk if saved or item.status != NEW else None, "public": False, **item.values}
    if isinstance(item.entry, Panel):
        entry["warnings"] = [str(warning) for warning in panel_warnings(item.entry.spec)]
    return entry
