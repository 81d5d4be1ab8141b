"""`python -m tests.on_postgres COMMAND ...` runs a command with DATABASE_URL naming a throwaway cluster."""

import os
import subprocess
import sys

from tests.services import Postgres

if __name__ == "__main__":
    with Postgres() as postgres:
        sys.exit(subprocess.call(sys.argv[1:], env=os.environ | {"DATABASE_URL": postgres.url}))
