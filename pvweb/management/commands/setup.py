from typing import Any

from django.core.management import BaseCommand

from catalog.starter import load_starter_catalog
from pvweb.management.setup import create_first_admin, migrated


class Command(BaseCommand):
    help = "Migrate, load the starter catalog and create the first administrator. Safe to repeat."
    requires_system_checks = []

    def handle(self, **options: Any) -> None:
        with migrated():
            load_starter_catalog()
            if admin := create_first_admin():
                name, password = admin
                self.stdout.write("Sign in at /admin/ to edit the catalog. This is shown only once:")
                self.stdout.write(f"  Admin user: {name}\n  Admin password: {password}")
                self.stdout.flush()
