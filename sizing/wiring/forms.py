from typing import Any

from django import forms
from django.utils.html import escape
from django.utils.translation import gettext_lazy as _

from sizing.models.wiring import WiringPlan
from sizing.wiring.answers import Pair, battery_pair

MAIN = ("dc_length_m", "ac_length_m", "micros_per_branch")
LIGHTNING = (
    "lightning_class",
    "down_conductors",
    "lightning_length_m",
    "lightning_gap",
    "lightning_distance_m",
)
EXPERT = ("grid_v", "conductor_c", "dc_min_mm2", "ac_min_mm2")
INPUTS = (*MAIN, "has_lightning_protection", *LIGHTNING, *EXPERT, "strings_joined")


class WiringForm(forms.ModelForm):
    """Asks only for what this project's equipment uses."""

    class Meta:
        model = WiringPlan
        fields = INPUTS

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        project = self.instance.project
        kinds = {layout.inverter.kind for layout in design.layouts} if (design := project.design) else set()
        unused = ["ac_length_m", "grid_v", "ac_min_mm2"] if project.is_off_grid else []
        unused += ["dc_length_m", "dc_min_mm2", "strings_joined"] if kinds == {"micro"} else []
        unused += [] if "micro" in kinds else ["micros_per_branch"]
        for name in unused:
            del self.fields[name]
        if pair := battery_pair(project):
            self._ask_about(pair)

    def _ask_about(self, pair: Pair) -> None:
        """The box's value is the pair's key, so a tick on a page drawn for another pair does not count."""
        self.fields["battery_confirmed"] = forms.BooleanField(
            label=_("I confirm that the inverter's maker lists this battery as compatible"),
            help_text=escape(pair.names),
            required=False,
            initial=self.instance.confirmed_pair == pair.key,
            widget=forms.CheckboxInput({"value": pair.key}),
        )
        if self.is_bound:
            is_ticked = self.data.get("battery_confirmed") == pair.key
            self.data = dict(self.data.items()) | {"battery_confirmed": is_ticked}
            self.instance.confirmed_pair = pair.key if is_ticked else ""

    def _among(self, names: tuple[str, ...]) -> list[forms.BoundField]:
        return [self[name] for name in names if name in self.fields]

    def main_fields(self) -> list[forms.BoundField]:
        return self._among(MAIN)

    def lightning_fields(self) -> list[forms.BoundField]:
        return self._among(LIGHTNING)

    def expert_fields(self) -> list[forms.BoundField]:
        return self._among(EXPERT)
