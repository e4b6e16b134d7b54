from calculations.methods import DRIVES
from catalog.snapshot import snapshot
from selector.matching.couplings import select_coupling
from selector.matching.limiters import select_limiter
from selector.matching.outcome import Outcome
from selector.matching.request import Request


def select(request: Request) -> Outcome:
    """Checks the present catalogue against a request. Raises `Refusal` if its inputs contradict each other."""
    selector = select_limiter if request.method.name in DRIVES else select_coupling
    return selector(request, snapshot())
