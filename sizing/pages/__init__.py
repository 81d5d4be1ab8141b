"""The pages around the wizard: projects and their results."""
