"""A typical year of weather, from a file, from PVGIS or from the built-in climate."""
