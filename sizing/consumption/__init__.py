"""A year of electricity use, from totals or from a meter file. No Django."""
