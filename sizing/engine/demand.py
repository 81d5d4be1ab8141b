"""A household's yearly electricity use, by what it is used for."""

from dataclasses import dataclass, replace
from typing import Literal

Heating = Literal["other", "heat_pump", "direct"]

# Round planning figures of this project's own, for a house with no bills yet. They are no norm.
HOUSE_KWH = 1200
RESIDENT_KWH = 700
HOT_WATER_KWH_PER_RESIDENT = 800
HEAT_KWH_PER_M2 = 70
HEAT_PUMP_SEASONAL_COP = 3.5
CAR_KWH_PER_KM = 0.2


@dataclass(frozen=True)
class Demand:
    household_kwh: float
    monthly_shape: tuple[float, ...] = ()  # the household's twelve months, where they are known
    heating_kwh: float = 0.0
    hot_water_kwh: float = 0.0
    car_kwh: float = 0.0
    metered_kwh: tuple[float, ...] = ()  # the household's 8760 UTC hours, where a meter file gave them
    direct_heating_kwh: float = 0.0  # the part of `heating_kwh` that goes to heaters, not to a heat pump

    @property
    def annual_kwh(self) -> float:
        return self.household_kwh + self.heating_kwh + self.hot_water_kwh + self.car_kwh

    def with_plans(
        self, *, residents: int, heating_kwh: float, hot_water_kwh: float, car_km: float
    ) -> "Demand":
        return replace(
            self,
            household_kwh=self.household_kwh + residents * RESIDENT_KWH,
            heating_kwh=self.heating_kwh + heating_kwh,
            hot_water_kwh=self.hot_water_kwh + hot_water_kwh,
            car_kwh=self.car_kwh + car_km * CAR_KWH_PER_KM,
        )


def estimate_demand(
    residents: int, heating: Heating, heated_area_m2: float, electric_hot_water: bool
) -> Demand:
    cop = HEAT_PUMP_SEASONAL_COP if heating == "heat_pump" else 1.0
    heating_kwh = 0.0 if heating == "other" else heated_area_m2 * HEAT_KWH_PER_M2 / cop
    return Demand(
        household_kwh=HOUSE_KWH + residents * RESIDENT_KWH,
        heating_kwh=heating_kwh,
        direct_heating_kwh=heating_kwh if heating == "direct" else 0.0,
        hot_water_kwh=residents * HOT_WATER_KWH_PER_RESIDENT / cop if electric_hot_water else 0.0,
    )
