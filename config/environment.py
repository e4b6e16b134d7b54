"""Where this installation keeps its data, and what it reads from the environment."""

from __future__ import annotations

import os
import re
import secrets
from importlib.util import find_spec
from pathlib import Path

from platformdirs import user_data_path

PACKAGE = Path(__file__).resolve().parent
VERSION = "1.0.0"


def asset_folder(name: str) -> Path:
    """`templates` and `static` lie beside this package in a checkout, and inside it in a wheel."""
    return PACKAGE / name if (PACKAGE / name).is_dir() else PACKAGE.parent / name


def font_folder() -> Path:
    spec = find_spec("fontpkg_fira_sans")
    if spec is None or spec.origin is None:
        raise SystemExit("The package fontpkg-fira-sans is missing. Run scripts/setup.")
    return Path(spec.origin).parent / "files"


def flag(name: str) -> bool:
    return os.environ.get(name, "").strip().lower() in ("1", "true", "yes", "on")


def words(name: str) -> list[str]:
    return os.environ.get(name, "").replace(",", " ").split()


def whole_number(name: str, default: int) -> int:
    text = os.environ.get(name, "").strip()
    if text and not (text.isascii() and text.isdigit()):
        raise SystemExit(f"{name} must be a whole number, not {text!r}.")
    return int(text or default)


def public_url() -> str:
    url = os.environ.get("MUFTA_URL", "").strip().rstrip("/")
    if url and not re.fullmatch(r"https?://[^/\s]+", url):
        raise SystemExit(f"MUFTA_URL must look like https://mufta.example.com, without a path, not {url!r}.")
    return url


def data_folder() -> Path:
    folder = Path(os.environ.get("MUFTA_DATA_DIR") or user_data_path("mufta")).expanduser().resolve()
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise SystemExit(f"MUFTA_DATA_DIR: cannot use {folder}: {error.strerror}") from error
    return folder


def secret_from_file(path: Path) -> str:
    """Made on the first run. Linking a finished file keeps two first runs from ending up with different keys."""
    if not path.exists():
        draft = path.with_name(f"{path.name}.{os.getpid()}")
        draft.touch(mode=0o600)
        draft.write_text(secrets.token_urlsafe(50))
        try:
            os.link(draft, path)
        except FileExistsError:
            pass
        except OSError:  # a file system without links
            draft.replace(path)
        draft.unlink(missing_ok=True)
    return path.read_text().strip()
