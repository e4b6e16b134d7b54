import sys
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.utils import translation
from django.utils.translation import gettext

from calculations.messages import message
from calculations.principles import PRINCIPLES
from catalog.exchange.parts import FILE_KINDS
from catalog.exchange.plan import Plan, make_plan
from catalog.exchange.preview import describe, summary
from catalog.exchange.problems import MOST_BYTES
from catalog.exchange.writing import CatalogueChangedError, carry_out
from catalog.vocabulary import DESIGNS
from catalog.wording import say
from selector.site.installation import prepare_if_needed

PROGRESS_EVERY = 2000
MOST_LISTED = 200
_DEFAULTS = ("maker", "series", "principle", "design", "source_doc")


class Command(BaseCommand):
    help = "Imports a CSV or XLSX file into the catalogue, all of it or nothing."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("kind", choices=FILE_KINDS)
        parser.add_argument("file", type=Path)
        parser.add_argument("--dry-run", action="store_true", help="show what would change, and write nothing")
        parser.add_argument("--language", choices=("en", "ru"), default="en")
        lacking = parser.add_argument_group("for a file without such a column")
        lacking.add_argument("--maker", type=_short_text)
        lacking.add_argument("--series", type=_short_text)
        lacking.add_argument("--principle", choices=PRINCIPLES)
        lacking.add_argument("--design", choices=DESIGNS)
        lacking.add_argument("--source", dest="source_doc", type=_short_text, help="by default, the file's name")

    def handle(self, *_args: Any, kind: str, file: Path, dry_run: bool, **options: Any) -> None:
        prepare_if_needed()
        with translation.override(options["language"]):
            defaults = {name: options[name] for name in _DEFAULTS if options[name]}
            plan = make_plan(_read(file), kind, file.name, defaults, self._progress)
            self._report(plan, in_full=dry_run)
            if plan.errors:
                self.stderr.write(gettext("Nothing was imported. Errors: %(count)s.") % {"count": len(plan.errors)})
                sys.exit(1)
            if plan.writes and not dry_run:
                try:
                    carry_out(plan)
                except CatalogueChangedError as error:
                    raise CommandError(gettext("The catalogue was edited meanwhile. Run the import again.")) from error
            ending = gettext("Imported.") if plan.writes and not dry_run else gettext("Nothing was written.")
            self.stdout.write(f"{summary(plan)} {ending}")

    def _progress(self, rows: int) -> None:
        if rows and rows % PROGRESS_EVERY == 0:
            self.stderr.write(gettext("Rows read: %(count)s") % {"count": rows}, style_func=str)

    def _report(self, plan: Plan, *, in_full: bool) -> None:
        for problem in plan.warnings:
            self.stdout.write(f"{gettext('Warning')}: {say(problem.in_words())}")
        for problem in plan.errors:
            self.stderr.write(f"{gettext('Error')}: {say(problem.in_words())}")
        changes = [] if plan.errors else [change for change in plan.changes if change.state != "unchanged"]
        for row in map(describe, changes if in_full else changes[:MOST_LISTED]):
            values = (f"{label}: {new if row.state == 'new' else f'{old} -> {new}'}" for label, old, new in row.values)
            self.stdout.write(f"{row.word}: {row.name}: {'; '.join(values)}")


def _short_text(text: str) -> str:
    if len(text) > 100:
        raise ValueError(text)
    return text.strip()


def _read(file: Path) -> bytes:
    try:
        with file.open("rb") as opened:
            return opened.read(MOST_BYTES + 1)
    except OSError as error:
        raise CommandError(
            say(message("{name} cannot be read: {cause}", name=str(file), cause=error.strerror))
        ) from error
