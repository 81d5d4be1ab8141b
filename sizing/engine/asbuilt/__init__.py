"""A built system's measured production against what its design expects."""
