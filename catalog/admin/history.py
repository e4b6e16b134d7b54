"""A row's history in an editor's words: each figure with its unit, in the reader's number format."""

from __future__ import annotations

from typing import Any

from django.utils.translation import gettext

from catalog.exchange.export import heading
from catalog.exchange.preview import shown
from catalog.tables import Table


def changed_figures(table: Table, old: Any, new: Any) -> list[tuple[str, str, str]]:
    """Label, old value and new value, between two states of one row."""
    changes = [
        (heading(field), shown(getattr(old, name), field), shown(getattr(new, name), field))
        for name, field in table.columns.items()
        if name not in table.key and getattr(old, name) != getattr(new, name)
    ]
    if old.verified_at != new.verified_at:
        changes.append((gettext("Verified by"), old.verified_by or "–", new.verified_by or "–"))
    return changes
