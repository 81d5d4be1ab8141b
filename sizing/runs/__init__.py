"""How a queued run reaches a worker and ends with one result, whatever fails on the way."""
