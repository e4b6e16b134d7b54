from pathlib import Path
from typing import Any

from django.core.management.base import CommandParser

from calculations.messages import Message, message, refusal
from selector.management.json_command import JsonCommand
from selector.matching.replies import Reply, outcome_reply, run_selection
from selector.reports.documents import PANGO_ADVICE, request_report_html
from selector.reports.pdf import PangoMissingError, render_pdf
from selector.site.installation import prepare_if_needed


class Command(JsonCommand):
    help = "Selects a torque limiter or a shaft coupling for a JSON request, and prints the ranked candidates as JSON."

    def add_arguments(self, parser: CommandParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("--pdf", type=Path, metavar="OUT", help="write the report; a list gives OUT-1, OUT-2, …")

    def handle(self, *args: Any, **options: Any) -> None:
        prepare_if_needed()
        super().handle(*args, **options)

    def answer(self, request: object, place: int | None, options: dict[str, Any]) -> Reply:
        outcome = run_selection(request)
        if options["pdf"]:
            path = Path(options["pdf"])
            if place:
                path = path.parent / f"{path.stem}-{place}{path.suffix}"
            try:
                path.write_bytes(render_pdf(request_report_html(outcome)))
            except PangoMissingError as error:
                raise refusal("pdf", Message(PANGO_ADVICE)) from error
            except OSError as error:
                cause = message("{name} cannot be written: {cause}", name=str(path), cause=error.strerror)
                raise refusal("pdf", cause) from error
        return outcome_reply(outcome)
