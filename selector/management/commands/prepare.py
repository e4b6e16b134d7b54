from typing import Any

from django.core.management.base import BaseCommand

from selector.site.installation import prepare


class Command(BaseCommand):
    help = "Migrates the database and adds the shipped catalogue and the roles. Safe to repeat; it undoes no edit."

    def handle(self, *_args: Any, **_options: Any) -> None:
        added, corrected = prepare()
        self.stdout.write(f"The database is ready. Catalogue rows added: {added}, corrected: {corrected}.")
