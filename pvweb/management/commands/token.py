from typing import Any

from django.core.exceptions import ValidationError
from django.core.management import BaseCommand, CommandError, CommandParser

from pvweb.accounts.models import Token, User
from pvweb.management.setup import migrated


class Command(BaseCommand):
    help = "Print a new API token, creating the user if need be."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("name", help="the user's name")
        parser.add_argument("--staff", action="store_true", help="make the user a member of staff")

    def handle(self, *, name: str, staff: bool, **options: Any) -> None:
        try:
            name = User._meta.get_field("username").clean(User.normalize_username(name), None)
        except ValidationError as error:
            raise CommandError(" ".join(error.messages)) from None
        with migrated():
            user = User.objects.filter(username=name).first() or User.objects.create_user(name)
            if not user.is_active:
                raise CommandError(f"The user {name} is deactivated, so a token would not work.")
            if staff:
                User.objects.filter(pk=user.pk).update(is_staff=True)
            self.stdout.write(Token.objects.issue(user))
