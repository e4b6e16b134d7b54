from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Term:
    """How a quantity is named and explained. `usual` is the range outside which a wrong unit is likely."""

    label: str
    symbol: str = ""
    hint: str = ""
    usual: tuple[float, float] | None = None
