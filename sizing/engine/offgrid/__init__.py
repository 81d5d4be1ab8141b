"""A system with no grid behind it: sized by rules of thumb, then tried on a year of weather."""
