"""A panel's text PDF datasheet as one set of figures per power class, for a person to confirm."""

from catalog.importers.pdf.reading import DatasheetReading, read_datasheet

__all__ = ["DatasheetReading", "read_datasheet"]
