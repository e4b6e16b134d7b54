"""Getting a database ready for use."""

from django.core.management import call_command
from django.db import connection
from django.db.migrations.executor import MigrationExecutor

from catalog.shipped import load_shipped
from selector.site.roles import create_roles


def prepare() -> tuple[int, int]:
    """Safe to repeat. Returns how many catalogue rows were added and corrected."""
    call_command("migrate", verbosity=0, interactive=False)
    create_roles()
    return load_shipped()


def prepare_if_needed() -> None:
    """So that a command works on a fresh or upgraded installation without a step before it."""
    executor = MigrationExecutor(connection)
    if executor.migration_plan(executor.loader.graph.leaf_nodes()):
        prepare()
