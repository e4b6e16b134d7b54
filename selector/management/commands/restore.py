import sqlite3
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.db import DatabaseError, connection
from django.utils import timezone

from selector.desk.issuing import retire_number
from selector.desk.models import IssuedReport
from selector.site import backups
from selector.site.installation import prepare


class Command(BaseCommand):
    help = "Replaces the SQLite database with a backup, and keeps what it replaces. The server may go on running."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *_args: Any, file: Path, **_options: Any) -> None:
        live = backups.database_file()
        backups.check_backup(file)
        issued = _issued_reports() if live.exists() else set()
        if live.exists():
            kept = live.with_name(f"before-restore-{timezone.now():%Y%m%d-%H%M%S-%f}.sqlite3")
            try:
                backups.back_up(kept)
            except CommandError as error:
                if not isinstance(error.__cause__, sqlite3.DatabaseError) or isinstance(
                    error.__cause__, sqlite3.OperationalError
                ):
                    raise
                connection.close()  # too damaged to copy, which may be why it is being restored
                for part in live.parent.glob(f"{live.name}*"):
                    part.replace(kept.with_name(kept.name + part.name.removeprefix(live.name)))
            self.stdout.write(f"What was there is kept as {kept}")
        backups.restore(file)
        prepare()
        self.stdout.write(f"Restored {file}")
        if lost := sorted(issued - _issued_reports()):
            for number, _revision in lost:
                retire_number(number)
            references = ", ".join(f"{number}/{revision}" for number, revision in lost)
            self.stdout.write(
                f"These issued reports are not in the backup: {references}. Their numbers go to no other selection, "
                "but a lost revision of a restored one will be counted again."
            )


def _issued_reports() -> set[tuple[str, int]]:
    try:
        return set(IssuedReport.objects.values_list("number", "revision"))
    except DatabaseError:  # damaged, or never prepared
        return set()
