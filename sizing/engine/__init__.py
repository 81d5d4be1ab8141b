"""The calculations. Frozen values in, frozen values out, and no Django."""
