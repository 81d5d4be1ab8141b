"""Bills, payback and the best size by money."""
