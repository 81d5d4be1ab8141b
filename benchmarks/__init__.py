"""Speed measurements. Each module here that has a `main()` is one benchmark."""
