"""Equipment files in and out: `files` reads, `plan` compares with the catalog, `store` saves."""
