from django.utils.translation import gettext_lazy as _

from catalog.models.entry import Entry
from catalog.models.figures import figure, spec_of
from catalog.plausibility import Errors, battery_errors
from catalog.specs import BatterySpec
from pvcommon.messages import Text


class Battery(Entry):
    usable_kwh = figure("usable_kwh", _("Usable energy"), _("What can be drawn from a full battery."))
    nominal_kwh = figure("nominal_kwh", _("Nominal energy"), _("What the cells hold, reserve included."))
    nominal_v = figure("nominal_v", _("Nominal voltage"), _("Of the whole stack."))
    min_v = figure("min_v", _("Lowest voltage"), _("When empty."))
    max_v = figure("max_v", _("Highest voltage"), _("When full."))

    class Meta(Entry.Meta):
        verbose_name = _("battery")
        verbose_name_plural = _("batteries")

    @property
    def spec(self) -> BatterySpec:
        return spec_of(BatterySpec, self)

    def figure_errors(self) -> Errors:
        if self.usable_kwh is None and self.nominal_kwh is None:
            return {"usable_kwh": Text("Give the usable energy, the nominal energy or both.")}
        return battery_errors(self.spec)
