"""Copies of the SQLite database through SQLite's own backup interface, which is safe while the server runs."""

from __future__ import annotations

import sqlite3
from contextlib import closing
from pathlib import Path

from django.core.management.base import CommandError
from django.db import connection
from django.db.migrations.loader import MigrationLoader


def database_file() -> Path:
    if connection.vendor != "sqlite":
        raise CommandError("This is for SQLite. With PostgreSQL, use pg_dump and pg_restore.")
    return Path(connection.settings_dict["NAME"])


def _open_to_read(file: Path) -> closing[sqlite3.Connection]:
    return closing(sqlite3.connect(f"{file.resolve().as_uri()}?mode=ro", uri=True, timeout=60))


def back_up(target: Path) -> None:
    """The file appears whole or not at all, and only its owner can read it: it holds every private link."""
    source = database_file()
    if target.exists():
        raise CommandError(f"{target} exists already. Choose another name.")
    draft = target.with_name(target.name + ".part")
    try:
        draft.unlink(missing_ok=True)
        draft.touch(mode=0o600)
        with _open_to_read(source) as live, closing(sqlite3.connect(draft)) as copy:
            live.backup(copy)
            copy.execute("PRAGMA journal_mode=DELETE")  # so that it is one file
        draft.replace(target)
    except (OSError, sqlite3.Error) as error:
        raise CommandError(f"{target} cannot be written: {error}") from error


def check_backup(file: Path) -> None:
    try:
        with _open_to_read(file) as copy:
            is_sound = copy.execute("PRAGMA integrity_check").fetchall() == [("ok",)]
            applied = set(copy.execute("SELECT app, name FROM django_migrations"))
    except sqlite3.Error as error:
        raise CommandError(f"{file} is not a backup of Mufta: {error}") from error
    if not is_sound or ("selector", "0001_initial") not in applied:
        raise CommandError(f"{file} is damaged, or is not a backup of Mufta.")
    if applied - MigrationLoader(None).disk_migrations.keys():
        raise CommandError(f"{file} comes from a newer Mufta. Upgrade this one first.")


def restore(file: Path) -> None:
    """In one transaction, so that a running server sees either the old content or the new."""
    connection.close()
    try:
        with _open_to_read(file) as copy, closing(sqlite3.connect(database_file(), timeout=60)) as live:
            copy.backup(live)
    except sqlite3.Error as error:
        raise CommandError(f"Nothing was restored: {error}") from error
