from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandParser

from pvweb.management.backups import back_up


class Command(BaseCommand):
    help = "Copy the SQLite database and the secret key into a new folder. The site may be running."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("folder", type=Path, help="a folder that does not exist yet")

    def handle(self, *, folder: Path, **options: Any) -> None:
        back_up(folder)
        self.stdout.write(f"Backed up to {folder}")
