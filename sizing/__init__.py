"""Projects: their inputs, the calculations on them and their results."""
