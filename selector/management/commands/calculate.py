from typing import Any

from selector.management.json_command import JsonCommand
from selector.matching.replies import Reply, calculate


class Command(JsonCommand):
    help = "Runs a method on a JSON request, and prints its values, checks and warnings as JSON."

    def answer(self, request: object, _place: int | None, _options: dict[str, Any]) -> Reply:
        return calculate(request)
