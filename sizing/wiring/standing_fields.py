"""A result's whole verdict, as partners get it."""

from typing import Any

from rest_framework import serializers

from catalog.api.strict import TextField
from sizing.engine.checks import CheckReport
from sizing.models import Run
from sizing.wiring.answers import standing
from sizing.wiring.api import WiringLineSerializer


class StandingSerializer(serializers.Serializer):
    """The one to show: the gravest of the checks, the wiring and the roof. Null unless done and current."""

    verdict = TextField(help_text="pass, warn, fail or unknown")
    summary = TextField()
    wiring_problems = WiringLineSerializer(many=True)
    on_trust = TextField(allow_null=True, help_text="What passes on the designer's word alone.")


def standing_data(run: Run, report: CheckReport) -> Any:
    assert run.project is not None
    return StandingSerializer(standing(run.project, report)).data
