"""One glossary maps a quantity's name to its label, symbol and help, for forms, pages, reports and the API."""

from calculations.glossary import axis, checks, coupling, design, drives, limiter
from calculations.glossary.term import Term

GLOSSARY: dict[str, Term] = {**limiter.TERMS, **axis.TERMS, **coupling.TERMS, **drives.TERMS, **design.TERMS}
CHECKS = checks.CHECKS

__all__ = ["CHECKS", "GLOSSARY", "Term"]
