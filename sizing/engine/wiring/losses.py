"""What the cables lose over a year: less than their full drop, as loss goes with the current squared."""

from collections.abc import Sequence

import numpy as np

from pvcommon.messages import Text
from sizing.engine.dc import Roof
from sizing.engine.system import Design, Face, StringGroup
from sizing.engine.wiring.ac import ac_circuits, amps_for
from sizing.engine.wiring.dc import dc_circuits
from sizing.engine.wiring.values import Cables

# Past this a cable is no longer a small correction, and its line has long failed.
MOST_LOSS_PCT = 50.0


class CableLosses:
    """In % of the energy that enters the cables. None where a drop is unknown."""

    def __init__(self, roof: Roof, faces: Sequence[Face], design: Design, cables: Cables) -> None:
        self._design, self._cables = design, cables
        self._kept = 1 - roof.options.dc_loss_pct / 100
        self._years = {n: roof.face_year(face) for n, face in enumerate(faces, 1) if design.panels_on(n)}

    def _kwp(self, group: StringGroup) -> float:
        return group.panel_count * self._design.kwp / self._design.panel_count

    @property
    def dc_pct(self) -> float | None:
        """A string's current follows the light, and the drop is that of 1000 W/m²."""
        design, lost = self._design, 0.0
        for circuit in dc_circuits(design, self._cables):
            if circuit.cable.drop_pct is None:
                return None
            for group in circuit.groups:
                squares = float(np.square(self._years[group.face].effective).sum()) / 1000
                lost += (
                    design.layouts[circuit.inverter - 1].units
                    * self._kwp(group)
                    * circuit.cable.drop_pct
                    * squares
                )
        panel_kwp = design.kwp / design.panel_count
        made = sum(design.panels_on(n) * panel_kwp * float(year.dc.sum()) for n, year in self._years.items())
        return _share(lost, made)

    @property
    def ac_pct(self) -> float | None:
        lost = made = 0.0
        for circuit in ac_circuits(self._design, self._cables):
            layout = self._design.layouts[circuit.inverter - 1]
            if circuit.cable.drop_pct is None or not circuit.current_a:
                return None
            offered = np.sum(
                [self._kwp(group) * self._years[group.face].dc for group in layout.strings], axis=0
            )
            watts = circuit.units * np.minimum(self._kept * offered, layout.inverter.rated_w or 0)
            drop_pct_per_w = (
                circuit.cable.drop_pct * amps_for(1, layout.inverter, self._cables.grid_v) / circuit.current_a
            )
            lost += circuit.count * drop_pct_per_w * float(np.square(watts).sum())
            made += circuit.count * float(watts.sum())
        return _share(lost, made)


def loss_notes(dc_pct: float | None, ac_pct: float | None) -> tuple[Text, Text]:
    dc = Text("The DC cables could not be sized, so the DC losses keep their general allowance for wiring.")
    if dc_pct is not None:
        dc = Text(
            "The DC cables lose {pct:.2f}% a year. That replaces the wiring's share of the DC losses.",
            pct=dc_pct,
        )
    if ac_pct is None:
        return dc, Text("The AC cable could not be sized, so its loss is not counted.")
    return dc, Text("The AC cable loses {pct:.2f}% a year.", pct=ac_pct)


def _share(lost: float, made: float) -> float:
    return min(lost / made, MOST_LOSS_PCT) if made else 0.0
