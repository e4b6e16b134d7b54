"""The texts that the formulas come from."""

from typing import NamedTuple

from calculations.messages import N_
from calculations.sheet import Citation


class Source(NamedTuple):
    short: str
    full: str


SOURCES = {
    "guide": Source(
        N_("Guide"),
        N_("H. Bestle, S. Dauer (mayr), Recommendations for choosing the right safety clutch, Russian edition."),
    ),
    "article": Source(N_("Article"), N_("S. V. Klevanyi, Sizing flexible compensating couplings (after DIN 740-2).")),
    "din6885": Source("DIN 6885-1", N_("Parallel keys and keyways, deep pattern: dimensions.")),
    "maker": Source(N_("Maker"), N_("The maker's own table for this series.")),
    "ours": Source(N_("Mufta"), N_("Mufta's own addition. It is in none of the cited texts.")),
}


def guide(equation: int) -> Citation:
    return Citation("guide", str(equation))


def article(equation: int) -> Citation:
    return Citation("article", str(equation))
