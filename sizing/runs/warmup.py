from sizing.engine.sweep import sweep_ratios
from sizing.engine.system import Array, Face, YieldOptions
from sizing.weather.synthesis import built_in_year


def warm_up() -> None:
    """Sweep once, so that the first user's run does not wait for late imports and tables."""
    sweep_ratios(built_in_year(52.0, 19.0), [Array(Face(35, 180), kwp=5)], YieldOptions())
