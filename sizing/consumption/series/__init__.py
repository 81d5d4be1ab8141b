"""Dated series from any table: times, channels, steps and units. Their meaning is up to the caller."""
