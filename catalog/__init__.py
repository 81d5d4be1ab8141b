"""Panels, inverters and batteries, as their datasheets state them."""
