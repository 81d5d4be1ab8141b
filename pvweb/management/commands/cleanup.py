from typing import Any

from django.core.management import BaseCommand

from pvweb.cleanup import clean_up


class Command(BaseCommand):
    help = (
        "Remove abandoned guests, expired sessions and unconfirmed uploads. Workers do this every six hours."
    )
    requires_system_checks = []

    def handle(self, **options: Any) -> None:
        for name, count in clean_up().items():
            self.stdout.write(f"Removed {name}: {count}")
