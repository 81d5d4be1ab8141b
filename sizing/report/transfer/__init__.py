"""A project as one self-contained, versioned JSON file."""

FORMAT = "pvweb-project"
VERSION = 1
MAX_MB = 20
