"""How a datasheet's figures are grouped, in the admin and on its page."""

from typing import Any

from django.utils.translation import gettext_lazy as _

from catalog.models import Battery, Entry, Inverter, Panel

NAME = ["manufacturer", "model", "revision"]
SOURCE = ["datasheet", "provenance", "transcribed_by", "sources_conflict", "notes"]
MPPT = ("i_max_a", "i_sc_max_a", "string_inputs", "i_max_per_string_a")  # a formset appends to a list

GROUPS: dict[type[Entry], list[tuple[Any, list[str]]]] = {
    Panel: [
        (_("At standard test conditions"), ["p_mp_w", "v_oc_v", "v_mp_v", "i_sc_a", "i_mp_a"]),
        (_("Temperature"), ["beta_voc_pct", "gamma_pmp_pct", "alpha_isc_pct", "noct_c"]),
        (
            _("Limits and size"),
            ["max_system_v", "max_fuse_a", "length_mm", "width_mm", "cells_in_series", "has_optimizer"],
        ),
        (_("Back side"), ["bifacial", "bifaciality_pct", "i_sc_bnpi_a"]),
    ],
    Inverter: [
        (_("AC output"), ["kind", "phases", "ac_rated_w", "ac_max_va", "ac_max_a"]),
        (
            _("DC voltage"),
            ["dc_max_v", "mppt_min_v", "mppt_max_v", "start_v", "nominal_v", "full_power_min_v"],
        ),
        (_("Array limits"), ["pv_max_wp", "i_sc_total_max_a", "panel_i_sc_max_a"]),
        (_("Efficiency"), ["eff_max_pct", "eff_euro_pct"]),
    ],
    Battery: [
        (_("Energy"), ["usable_kwh", "nominal_kwh"]),
        (_("Voltage"), ["nominal_v", "min_v", "max_v"]),
    ],
}


def figure_names(model: type[Entry]) -> list[str]:
    return [name for _title, names in GROUPS[model] for name in names]
