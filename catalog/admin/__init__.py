"""The catalogue editors' pages."""

from catalog.admin import imports, rows

__all__ = ["imports", "rows"]
