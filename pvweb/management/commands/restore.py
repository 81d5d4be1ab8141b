from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandParser

from pvweb.management.backups import restore


class Command(BaseCommand):
    help = "Fill a new data folder from a backup."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("folder", type=Path, help="a folder that `pvweb backup` made")

    def handle(self, *, folder: Path, **options: Any) -> None:
        restore(folder)
        self.stdout.write(f"Restored from {folder}")
