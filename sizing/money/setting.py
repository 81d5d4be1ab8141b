"""A kind of assumption. One list of these drives the form, the API and the table of sources."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext_lazy as _

from pvcommon.messages import Text

Values = Mapping[str, Any]

OURS = Text("Our assumption")
NONE_GIVEN = Text("None until you enter it")


@dataclass(frozen=True)
class Default:
    value: Any
    source: Text = OURS
    as_of: str = "2026"

    @property
    def credit(self) -> str:
        return f"{self.source} ({self.as_of})" if self.as_of else str(self.source)


ZERO = Default(0, NONE_GIVEN, "")


@dataclass(frozen=True)
class Setting:
    """A choice if it has `choices`, a number if it has `bounds`, else a tick or text like its default."""

    name: str
    label: Any
    help_text: Any
    default: Default | None = None
    polish: Default | None = None
    bounds: tuple[float, float] | None = None
    unit: Any = ""  # ¤ stands for the currency
    whole: bool = False
    choices: tuple[tuple[str, Any], ...] = ()
    when: tuple[str, tuple[str, ...]] | None = None  # the choice, and its values, that make it count
    optional: bool = False

    @property
    def is_price(self) -> bool:
        return "¤" in str(self.unit)

    @property
    def is_tick(self) -> bool:
        return self.default is not None and isinstance(self.default.value, bool)

    def default_for(self, in_poland: bool, currency: str | None) -> Default | None:
        """Polish prices hold only in Poland and in złoty."""
        if not in_poland or self.polish is None:
            return self.default
        return None if self.is_price and currency != "PLN" else self.polish

    def counts(self, values: Values) -> bool:
        return self.when is None or values[self.when[0]] in self.when[1]

    def unit_in(self, currency: str | None) -> str:
        return str(self.unit).replace("¤", currency or str(_("money")))
