"""A grid operator's meter files, as the energy a house took and fed in, and as a year of hours."""
