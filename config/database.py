"""The database: SQLite in the data folder, or the PostgreSQL that DATABASE_URL names."""

from __future__ import annotations

import secrets
from pathlib import Path
from typing import Any

# Any number, as long as every instance takes the same one.
PREPARING_LOCK = 0x4D554654


def sqlite(folder: Path) -> dict[str, Any]:
    return {
        "ENGINE": "django.db.backends.sqlite3",
        "NAME": folder / "mufta.sqlite3",
        "CONN_MAX_AGE": 600,
        # Writers queue up instead of failing, and readers never wait.
        "OPTIONS": {"transaction_mode": "IMMEDIATE", "timeout": 60, "init_command": "PRAGMA journal_mode=WAL"},
    }


def postgresql(url: str) -> dict[str, Any]:
    import dj_database_url

    if not url.startswith(("postgres://", "postgresql://")):
        raise SystemExit("DATABASE_URL must start with postgresql://. Without it, Mufta uses SQLite.")
    try:
        return dict(dj_database_url.parse(url, conn_max_age=600, conn_health_checks=True))
    except ValueError:
        raise SystemExit("DATABASE_URL must look like postgresql://user:password@host:5432/name.") from None


def shared_secret(url: str) -> str:
    """Kept in PostgreSQL itself, so that instances which share only the database accept each other's sign-ins."""
    import psycopg

    try:
        with psycopg.connect(url, connect_timeout=10) as connection:
            connection.execute("SELECT pg_advisory_xact_lock(%s)", [PREPARING_LOCK + 1])
            connection.execute("CREATE TABLE IF NOT EXISTS mufta_secret (id integer PRIMARY KEY, key text NOT NULL)")
            connection.execute(
                "INSERT INTO mufta_secret VALUES (1, %s) ON CONFLICT DO NOTHING", [secrets.token_urlsafe(50)]
            )
            [(key,)] = connection.execute("SELECT key FROM mufta_secret").fetchall()
    except psycopg.Error as error:
        raise SystemExit(f"DATABASE_URL: {error}") from None
    return str(key)
