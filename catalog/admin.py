from typing import Any

from django.contrib import admin
from simple_history.admin import SimpleHistoryAdmin

from catalog.tables import TABLES, Table


def _register(table: Table) -> None:
    fields = [name for name in table.columns if name != "maker" or not table.in_series]
    options: dict[str, Any] = {"fields": fields, "list_display": fields[:8]}
    admin.site.register(table.model, SimpleHistoryAdmin, **options)


for _table in TABLES.values():
    _register(_table)
