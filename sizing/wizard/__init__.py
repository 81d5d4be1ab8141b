"""The five steps from a place to a checked design."""
