"""Plotly figures as plain data, and the geometry of the small drawings in the wizard."""
