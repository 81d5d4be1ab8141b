"""The `pvweb` command: Django's own, with `serve`, `web`, `worker` and `token` added."""

import os
import sys
from importlib import import_module
from importlib.metadata import version

from django.core.exceptions import ImproperlyConfigured
from django.core.management import execute_from_command_line

from pvweb.processes import end_with_supervisor

USAGE = """\
Usage: pvweb COMMAND

  serve [--port N]            Set up, then run the site and a worker on 127.0.0.1
  token NAME [--staff]        Print a new API token, creating the user if need be
  web [--host H] [--port N]   Run the site alone
  worker                      Run a worker alone
  backup FOLDER               Copy the data into a new folder
  restore FOLDER              Fill a new data folder from a backup
  load-cec-modules            Add the CEC list's modules to the public catalog
  help                        List the other commands, such as changepassword"""


def main() -> None:
    if sys.argv[1:] in ([], ["-h"], ["--help"]):
        return print(USAGE)
    if sys.argv[1:] == ["--version"]:
        return print(version("pvweb"))
    end_with_supervisor()
    # Our arrays are small: a pool of maths threads only spins.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    try:
        import_module(os.environ.setdefault("DJANGO_SETTINGS_MODULE", "pvweb.settings"))
    except (ImproperlyConfigured, OSError, ValueError) as error:
        sys.exit(f"pvweb cannot start with these settings: {error}")
    try:
        execute_from_command_line(["pvweb", *sys.argv[1:]])
    except KeyboardInterrupt:
        sys.exit(130)
