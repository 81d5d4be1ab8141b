"""The page and routes on cables, protection, the diagram and the materials."""
