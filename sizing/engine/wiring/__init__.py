"""Cables and protection for a design: sized, explained, listed and drawn."""
