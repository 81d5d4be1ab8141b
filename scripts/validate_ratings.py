"""Compare our PTC power with the one listed for each CEC module that pvlib ships."""

import numpy as np
import pvlib

from catalog.specs import PanelSpec
from pvcommon.codec import Floats
from sizing.engine.ratings import rate


def ptc_errors() -> Floats:
    modules = pvlib.pvsystem.retrieve_sam("CECMod").loc[["STC", "PTC", "T_NOCT", "gamma_r", "A_c"]]
    errors = []
    for stc, listed, noct, gamma, area_m2 in modules.to_numpy(float).T:
        panel = PanelSpec(
            p_mp_w=stc, noct_c=noct, gamma_pmp_pct=gamma, width_mm=1000, length_mm=1000 * area_m2
        )
        errors.append((rate(panel).ptc.power_w or 0) / listed - 1)
    return np.abs(errors)


if __name__ == "__main__":
    found = ptc_errors()
    print(
        f"{len(found):,} modules: {np.mean(found <= 0.01):.1%} within 1%, median error {np.median(found):.2%}"
    )
