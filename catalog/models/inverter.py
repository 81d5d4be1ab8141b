from typing import Any

from django.db import models
from django.utils.translation import gettext_lazy as _

from catalog.kinds import evident_kind
from catalog.models.entry import Entry
from catalog.models.figures import figure, refuse, spec_of
from catalog.plausibility import Errors, inverter_errors, mppt_errors
from catalog.specs import InverterSpec, MpptSpec
from pvcommon.messages import Text


class Inverter(Entry):
    class Kind(models.TextChoices):
        STRING = "string", _("String inverter")
        HYBRID = "hybrid", _("Hybrid inverter")
        MICRO = "micro", _("Microinverter")
        OPTIMIZER = "optimizer", _("Needs optimisers")

    kind = models.CharField(
        _("Type"), max_length=20, choices=Kind, default=Kind.STRING, help_text=_("A hybrid takes a battery.")
    )
    phases = models.PositiveSmallIntegerField(
        _("Phases"),
        choices=[(1, _("One phase")), (3, _("Three phases"))],
        null=True,
        blank=True,
        help_text=_("Of the grid connection."),
    )
    ac_rated_w = figure("ac_rated_w", _("Rated AC power"), _("In watts: 5 kW is 5000."))
    ac_max_va = figure(
        "ac_max_va", _("Maximum apparent power"), _("Stands in for the rated power if that is not printed.")
    )
    ac_max_a = figure("ac_max_a", _("Maximum AC current"), _("On each phase."))
    pv_max_wp = figure("pv_max_wp", _("Maximum PV power"), _("The largest array that the maker allows."))
    dc_max_v = figure("dc_max_v", _("Maximum DC voltage"), _("Anything higher can destroy the inverter."))
    nominal_v = figure("nominal_v", _("Nominal DC voltage"), _("Where the inverter is most efficient."))
    start_v = figure("start_v", _("Start voltage"), _("What a string must reach to wake the inverter."))
    mppt_min_v = figure(
        "mppt_min_v", _("MPPT minimum"), _("The lowest tracked voltage, not the start of full power.")
    )
    mppt_max_v = figure("mppt_max_v", _("MPPT maximum"), _("The highest tracked voltage."))
    full_power_min_v = figure(
        "full_power_min_v", _("Full power from"), _("The low end of the MPP range at rated power.")
    )
    i_sc_total_max_a = figure(
        "i_sc_total_max_a", _("Isc limit of all inputs"), _("Only if the maker limits their sum.")
    )
    panel_i_sc_max_a = figure(
        "panel_i_sc_max_a", _("Highest panel Isc"), _("Only if the maker limits a panel's nameplate Isc.")
    )
    eff_max_pct = figure("eff_max_pct", _("Maximum efficiency"), _("At the best load."))
    eff_euro_pct = figure("eff_euro_pct", _("Euro efficiency"), _("Weighted over a European year."))
    efficiency_points = models.JSONField(_("Efficiency points"), default=list, editable=False)

    class Meta(Entry.Meta):
        verbose_name = _("inverter")
        verbose_name_plural = _("inverters")

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.kind = evident_kind(vars(self)).get("kind", self.kind)
        super().save(*args, **kwargs)

    @property
    def spec(self) -> InverterSpec:
        """For many inverters, use `prefetch_related("mppts")`."""
        return self._spec(tuple(mppt.spec for mppt in self.mppts.all()))

    def _spec(self, mppts: tuple[MpptSpec, ...]) -> InverterSpec:
        points = tuple((dc_w, ac_w) for dc_w, ac_w in self.efficiency_points)
        return spec_of(InverterSpec, self, mppts=mppts, efficiency_points=points)

    def figure_errors(self) -> Errors:
        """Each MPPT validates itself."""
        spec = self._spec(())
        missing = {"ac_rated_w": Text("Give the rated AC power, or else the maximum apparent power.")}
        return (missing if spec.rated_w is None else {}) | inverter_errors(spec)


class Mppt(models.Model):
    """One tracker, or one panel input of a microinverter. They count from 1 in the order of creation."""

    inverter = models.ForeignKey(Inverter, models.CASCADE, related_name="mppts")
    i_max_a = figure("i_max_a", _("Operating current"), _("The most that this MPPT can use."))
    i_sc_max_a = figure("i_sc_max_a", _("Short-circuit current"), _("The most that it can withstand."))
    string_inputs = figure("string_inputs", _("String inputs"), _("How many strings plug into it."))
    i_max_per_string_a = figure(
        "i_max_per_string_a", _("Current per string"), _("Only if one plug takes less than the MPPT.")
    )

    class Meta:
        ordering = ["id"]
        verbose_name = _("MPPT")
        verbose_name_plural = _("MPPTs")

    def __str__(self) -> str:
        return str(self._meta.verbose_name)

    @property
    def spec(self) -> MpptSpec:
        return spec_of(MpptSpec, self)

    def clean(self) -> None:
        refuse(mppt_errors(self.spec))
