"""Inverter portals' exports, as the energy an array made and the weather it had."""
