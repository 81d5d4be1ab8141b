from typing import Any

from django.db import models
from django.utils.translation import gettext_lazy as _

from catalog.kinds import mentions_optimizer
from catalog.models.entry import Entry
from catalog.models.figures import figure, spec_of
from catalog.plausibility import Errors, panel_errors
from catalog.specs import PanelSpec


class Panel(Entry):
    p_mp_w = figure("p_mp_w", _("Rated power"), _("Pmax at STC, not at NOCT."), required=True)
    v_oc_v = figure("v_oc_v", _("Open-circuit voltage, Voc"), _("The higher of the two voltages."))
    v_mp_v = figure("v_mp_v", _("Working voltage, Vmp"), _("The voltage at maximum power."))
    i_sc_a = figure("i_sc_a", _("Short-circuit current, Isc"), _("The higher of the two currents."))
    i_mp_a = figure("i_mp_a", _("Working current, Imp"), _("The current at maximum power."))
    beta_voc_pct = figure(
        "beta_voc_pct", _("Voc coefficient"), _("Negative. It decides how high the voltage rises in frost.")
    )
    gamma_pmp_pct = figure(
        "gamma_pmp_pct", _("Power coefficient"), _("Negative. The power lost as the panel warms.")
    )
    alpha_isc_pct = figure("alpha_isc_pct", _("Isc coefficient"), _("Small and usually positive."))
    noct_c = figure("noct_c", _("Cell temperature, NOCT"), _("May be printed as NMOT; about 45."))
    cells_in_series = figure(
        "cells_in_series", _("Cells in series"), _("Half the printed number on a half-cut panel.")
    )
    length_mm = figure("length_mm", _("Length"), _("The long side, with the frame."))
    width_mm = figure("width_mm", _("Width"), _("The short side, with the frame."))
    max_system_v = figure(
        "max_system_v", _("Maximum system voltage"), _("Where two are printed, take the lower.")
    )
    max_fuse_a = figure("max_fuse_a", _("Maximum series fuse"), _("Also called the reverse current rating."))
    bifacial = models.BooleanField(
        _("Bifacial"), default=False, help_text=_("The back takes light too, which raises the current.")
    )
    bifaciality_pct = figure("bifaciality_pct", _("Bifaciality"), _("The back's power against the front's."))
    i_sc_bnpi_a = figure("i_sc_bnpi_a", _("Isc at BNPI"), _("Short-circuit current with the back lit too."))
    has_optimizer = models.BooleanField(
        _("Built-in optimiser"),
        default=False,
        help_text=_("Its strings cannot be checked. A name such as Maxim, Tigo or SolarEdge sets this too."),
    )

    class Meta(Entry.Meta):
        verbose_name = _("panel")
        verbose_name_plural = _("panels")
        indexes = [
            models.Index(fields=Entry.Meta.ordering, name="panel_by_name"),
            models.Index(fields=["owner", *Entry.Meta.ordering], name="panel_by_owner_and_name"),
        ]

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.bifacial = self.spec.is_bifacial  # figures for the back side imply it
        self.has_optimizer = self.has_optimizer or mentions_optimizer(self.name)
        super().save(*args, **kwargs)

    @property
    def spec(self) -> PanelSpec:
        return spec_of(PanelSpec, self)

    def figure_errors(self) -> Errors:
        return panel_errors(self.spec)
