"""The as-built check: measured production against the expected."""
