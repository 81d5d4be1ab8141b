"""A design's year: real strings on real inverters, step by step."""

import math
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache, lru_cache

import numpy as np

from catalog.specs import PanelSpec
from pvcommon.codec import Floats
from pvcommon.messages import InputError, Text
from sizing.engine.assumptions import assumptions
from sizing.engine.clear_day import ClearDay, clear_day
from sizing.engine.dc import FaceYear, Roof
from sizing.engine.efficiency import curve_for
from sizing.engine.inverter import Output, convert
from sizing.engine.iv_curve import fit_diode
from sizing.engine.losses import Waterfall, dc_loss_items, waterfall
from sizing.engine.system import Design, Face, Layout, YieldOptions
from sizing.engine.tracker import Limits, PanelYear, Strings, limits_of, track
from sizing.weather.year import Weather, monthly_sums

_CACHED_VALUES = 4_000_000  # in each of a tracker's two series: 64 MB in all

Wiring = tuple[tuple[int, int, int], ...]  # face, panels in series, strings in parallel


@dataclass(frozen=True, eq=False, kw_only=True)
class Simulation:
    energy_kwh: float
    specific_kwh_per_kwp: float
    hourly_ac_kwh: Floats  # 8760 hours, UTC
    hourly_poa_w_m2: Floats  # the mean over all panels
    monthly_kwh: tuple[float, ...]
    poa_kwh_m2: float  # after the horizon, before shading and reflection
    performance_ratio: float  # from 0 to 1
    waterfall: Waterfall
    clear_day: ClearDay
    notes: tuple[Text, ...]


@dataclass(frozen=True, eq=False)
class _Tracked:
    dc_w: Floats
    dc_per_dni: Floats
    kwh_after: dict[str, float]


class Simulator:
    """Many designs with one panel on one roof. Work on a face or a tracker's strings is done once."""

    def __init__(
        self,
        weather: Weather,
        faces: Sequence[Face],
        panel: PanelSpec,
        options: YieldOptions,
        *,
        dc_cable_loss_pct: float | None = None,
        ac_cable_loss_pct: float | None = None,
    ) -> None:
        if not panel.p_mp_w:
            raise InputError(Text("The panel's rated power is needed for a simulation."))
        own = {
            name: value for name in ("gamma_pmp_pct", "noct_c") if (value := getattr(panel, name)) is not None
        }
        self._roof = Roof(weather, replace(options, **own))
        self._sky, self._faces, self._panel = self._roof.sky, tuple(faces), panel
        self._panel_kwp = panel.p_mp_w / 1000
        self._diode = fit_diode(panel)
        self._losses = dc_loss_items(options.dc_loss_pct, dc_cable_loss_pct)
        self._dc_kept = math.prod(1 - item.pct / 100 for item in self._losses)
        self._ac_kept = 1 - (ac_cable_loss_pct or 0) / 100
        self._face_year = cache(self._compute_face)
        self._panel_year = cache(self._compute_panel)
        self._tracked = lru_cache(_CACHED_VALUES // (self._sky.lit.size + 1))(self._compute_tracker)

    def energy_kwh(self, design: Design) -> float:
        """The total of `simulate`, without its details."""
        return self._ac_kept * sum(
            layout.units * self._sky.kilo_hours(self._output(layout).ac) for layout in self._layouts(design)
        )

    def panel_dc_kwh(self, face: int) -> float:
        """What one panel on a face offers in a year, of which no inverter makes more."""
        return self._panel_kwp * self._dc_kept * self._sky.kilo_hours(self._face_year(face).dc)

    def simulate(self, design: Design) -> Simulation:
        sky, layouts = self._sky, self._layouts(design)
        outputs = [(layout.units, self._output(layout)) for layout in layouts]
        unclipped, clipped, ac = (
            np.sum([units * getattr(output, name) for units, output in outputs], axis=0)
            for name in ("unclipped", "clipped", "ac")
        )
        faces = {group.face for layout in layouts for group in layout.strings}
        kwp_on = {face: design.panels_on(face) * self._panel_kwp for face in sorted(faces)}
        poa = np.sum([kwp * self._face_year(face).poa for face, kwp in kwp_on.items()], axis=0) / design.kwp
        energy, poa_kwh_m2 = self._ac_kept * sky.kilo_hours(ac), sky.kilo_hours(poa)
        left_after = self._dc_stages(kwp_on) | self._tracker_stages(layouts)
        left_after["inverter"], left_after["clipping"] = sky.kilo_hours(unclipped), sky.kilo_hours(clipped)
        left_after["clipping_subhourly"], left_after["ac_cable"] = sky.kilo_hours(ac), energy
        hourly = sky.hourly(ac) * self._ac_kept / 1000
        return Simulation(
            energy_kwh=energy,
            specific_kwh_per_kwp=energy / design.kwp,
            hourly_ac_kwh=hourly,
            hourly_poa_w_m2=sky.hourly(poa),
            monthly_kwh=tuple(monthly_sums(hourly, sky.weather.longitude).tolist()),
            poa_kwh_m2=poa_kwh_m2,
            performance_ratio=energy / design.kwp / poa_kwh_m2 if poa_kwh_m2 else 0.0,
            waterfall=waterfall(design.kwp * sky.weather.ghi_kwh_m2, left_after),
            clear_day=clear_day(
                sky.weather, sky.whole_year(unclipped) / 1000, sky.whole_year(ac) / 1000, design.inverter_kw
            ),
            notes=assumptions(design, self._roof.options),
        )

    def _layouts(self, design: Design) -> list[Layout]:
        if design.panel != self._panel:
            raise ValueError("This simulator was made for another panel.")
        if not design.panel_count:
            raise InputError(Text("There are no panels to simulate."))
        return [layout for layout in design.layouts if layout.panel_count]

    def _output(self, layout: Layout) -> Output:
        rated_w = layout.inverter.rated_w
        if not rated_w:
            raise InputError(Text("The inverter's rated AC power is needed for a simulation."))
        first, *others = self._trackers(layout)
        dc_w = sum((tracked.dc_w for tracked in others), first.dc_w)
        dc_per_dni = sum((tracked.dc_per_dni for tracked in others), first.dc_per_dni)
        return convert(dc_w, dc_per_dni, rated_w, curve_for(layout.inverter), self._roof.spread)

    def _trackers(self, layout: Layout) -> list[_Tracked]:
        by_mppt: dict[int, Counter[tuple[int, int]]] = defaultdict(Counter)
        for group in layout.strings:
            if group.panel_count:
                by_mppt[group.mppt][group.face, group.panels] += group.parallel
        optimised = layout.inverter.kind == "optimizer"
        return [
            self._tracked(
                tuple((*kind, parallel) for kind, parallel in sorted(strings.items())),
                None if optimised else limits_of(layout.inverter, mppt),
            )
            for mppt, strings in by_mppt.items()
        ]

    def _compute_face(self, face: int) -> FaceYear:
        if not 1 <= face <= len(self._faces):
            raise InputError(Text("A string is on roof face {face:d}, which does not exist.", face=face))
        return self._roof.face_year(self._faces[face - 1])

    def _compute_panel(self, face: int) -> PanelYear:
        assert self._diode is not None
        year = self._face_year(face)
        return PanelYear(self._diode.curves(year.effective, year.temp_cell), self._dc_kept)

    def _compute_tracker(self, wiring: Wiring, limits: Limits | None) -> _Tracked:
        dc_w, dc_per_dni = np.zeros(self._sky.lit.size), np.zeros(self._sky.lit.size)
        for face, panels, parallel in wiring:
            kwp = panels * parallel * self._panel_kwp * self._dc_kept
            dc_w += kwp * self._face_year(face).dc
            dc_per_dni += kwp * self._face_year(face).dc_per_dni
        joined = in_window = drawn = dc_w
        if limits is not None and self._diode is not None:
            shares = track([Strings(self._panel_year(face), *size) for face, *size in wiring], limits)
            joined, in_window, drawn = dc_w * shares.joined, dc_w * shares.in_window, dc_w * shares.drawn
            # More sun adds next to nothing on a tracker that is at its current limit.
            dc_per_dni *= shares.drawn * (shares.drawn > 0.999 * shares.in_window)
        stages = {"unlike_strings": joined, "mppt_window": in_window, "current_limit": drawn}
        return _Tracked(drawn, dc_per_dni, {code: self._sky.kilo_hours(w) for code, w in stages.items()})

    def _dc_stages(self, kwp_on: dict[int, float]) -> dict[str, float]:
        left_after: dict[str, float] = defaultdict(float)
        for face, kwp in kwp_on.items():
            year, unshaded = self._face_year(face), 1 - self._faces[face - 1].shading_pct / 100
            stages = {"tilt": year.open_poa, "horizon": year.poa, "shading": year.poa * unshaded}
            for code, series in (stages | {"reflection": year.effective, "temperature": year.dc}).items():
                left_after[code] += kwp * self._sky.kilo_hours(series)
        left = left_after["temperature"]
        for item in self._losses:
            left_after[item.code] = left = left * (1 - item.pct / 100)
        return dict(left_after)

    def _tracker_stages(self, layouts: Sequence[Layout]) -> dict[str, float]:
        left_after: dict[str, float] = defaultdict(float)
        for layout in layouts:
            for tracked in self._trackers(layout):
                for code, kwh in tracked.kwh_after.items():
                    left_after[code] += layout.units * kwh
        return dict(left_after)


def simulate(
    weather: Weather,
    faces: Sequence[Face],
    design: Design,
    options: YieldOptions,
    *,
    dc_cable_loss_pct: float | None = None,
    ac_cable_loss_pct: float | None = None,
) -> Simulation:
    """The panel's own NOCT and power coefficient, where it states them, override those of `options`."""
    cables = {"dc_cable_loss_pct": dc_cable_loss_pct, "ac_cable_loss_pct": ac_cable_loss_pct}
    return Simulator(weather, faces, design.panel, options, **cables).simulate(design)
