from importlib.resources import files
from typing import Any

from django.core.management import BaseCommand, CommandError
from django.db import OperationalError, ProgrammingError, transaction

from catalog.importers.files import read_file
from catalog.importers.plan import NEW, make_plan
from catalog.importers.store import save


class Command(BaseCommand):
    help = "Add the CEC modules that pvlib ships to the public catalog. Entries that exist are left alone."

    def handle(self, *args: Any, **options: Any) -> None:
        lists = (path for path in (files("pvlib") / "data").iterdir() if "cec-modules" in path.name)
        reading = read_file(max(lists, key=lambda path: path.name).read_bytes())
        try:
            plan = make_plan(reading, None)
        except (OperationalError, ProgrammingError) as error:
            raise CommandError(f"The database is not ready ({error}). Run `pvweb setup` first.") from error
        with transaction.atomic():
            save(new := plan.having(NEW))
        for rejection in plan.rejected:
            self.stderr.write(f"Row {rejection.row}, {rejection.name}: {rejection.error}")
        present = len(plan.items) - len(new)
        self.stdout.write(f"{len(new)} added, {present} already present, {len(plan.rejected)} rejected.")
