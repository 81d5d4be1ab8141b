from sizing.models import economics, meter, offgrid, production, sharing, wiring  # noqa: F401
from sizing.models.project import Project
from sizing.models.roof import RoofFace
from sizing.models.run import Run
from sizing.models.stringing import ProjectInverter
from sizing.models.weather import WeatherYear

__all__ = ["Project", "ProjectInverter", "RoofFace", "Run", "WeatherYear"]
