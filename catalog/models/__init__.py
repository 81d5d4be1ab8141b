from catalog.models.battery import Battery
from catalog.models.entry import Entry, Provenance, StarterRecord
from catalog.models.inverter import Inverter, Mppt
from catalog.models.panel import Panel
from catalog.models.upload import PendingUpload

__all__ = ["Battery", "Entry", "Inverter", "Mppt", "Panel", "PendingUpload", "Provenance", "StarterRecord"]
