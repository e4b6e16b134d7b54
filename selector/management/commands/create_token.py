from typing import Any

from django.core.management.base import BaseCommand, CommandParser

from calculations.inputs import printable
from selector.models import ApiToken
from selector.site.installation import prepare_if_needed


class Command(BaseCommand):
    help = "Prints a new API token, for a site that is closed to visitors. Delete it in the admin to revoke it."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("name", help="who or what will use it")

    def handle(self, *_args: Any, name: str, **_options: Any) -> None:
        prepare_if_needed()
        token = ApiToken(name=printable(name)[:100])
        secret = token.new_secret()
        token.save()
        self.stdout.write(secret)
