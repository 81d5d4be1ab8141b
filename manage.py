#!/usr/bin/env python
from pvweb.cli import main

if __name__ == "__main__":
    main()
