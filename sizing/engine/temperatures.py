"""The temperatures at which strings are checked."""

from dataclasses import dataclass

from pvcommon.messages import Text

VOC_COLD_RANGE_C = (-70, 25)
VMP_COLD_RANGE_C = (-70, 40)
VMP_HOT_RANGE_C = (30, 110)
COMMON_HOT_CELL_C = 75.0


@dataclass(frozen=True)
class DesignTemperatures:
    voc_cold_c: float
    vmp_cold_c: float
    vmp_hot_c: float

    def errors(self) -> dict[str, Text]:
        if self.voc_cold_c > self.vmp_cold_c:
            swapped = Text(
                "The open-circuit temperature must be the coldest one. Are the two cold figures swapped?"
            )
            return {"voc_cold_c": swapped}
        if self.vmp_cold_c >= self.vmp_hot_c:
            return {"vmp_hot_c": Text("The hot cell temperature must be above the cold one.")}
        return {}


# The climate zones of PN-EN 12831.
ZONES = {
    "I": DesignTemperatures(-16, 4, 67),
    "II": DesignTemperatures(-18, 2, 68),
    "III": DesignTemperatures(-20, 0, 70),
    "IV": DesignTemperatures(-22, -2, 68),
    "V": DesignTemperatures(-24, -4, 65),
}
