"""The steps, pages and routes of an off-grid project."""
