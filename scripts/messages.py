"""Updates the Russian catalogues from the source and compiles them. It needs no gettext tools.

With --check it writes nothing, and fails if a text is untranslated or a file is out of date.
"""

import ast
import re
import sys
from collections.abc import Iterator
from pathlib import Path

import polib
from django.utils.translation.template import templatize

ROOT = Path(__file__).resolve().parent.parent
# A text belongs to the first catalogue whose folders hold it.
CATALOGUES = {
    "calculations": ("calculations",),
    "catalog": ("catalog", "templates/admin"),
    "selector": ("selector", "config", "templates"),
}
MARKERS = {"N_", "_", "gettext", "gettext_lazy", "message"}
_STRING = r"""u?('(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")"""
_IN_TEMPLATE = re.compile(rf"(?:gettext|_)\({_STRING}(?:, {_STRING})?\)")
_PLACE = re.compile(r"\{\w+\}|%\(\w+\)s")
Text = tuple[str | None, str]  # context, English


def texts_in(path: Path) -> Iterator[Text]:
    source = path.read_text(encoding="utf-8")
    if path.suffix != ".py":
        for first, second in _IN_TEMPLATE.findall(templatize(source)):
            yield (ast.literal_eval(first), ast.literal_eval(second)) if second else (None, ast.literal_eval(first))
        return
    calls = [node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Call) and node.args]
    for call in sorted(calls, key=lambda node: (node.lineno, node.col_offset)):
        text = call.args[0]
        if getattr(call.func, "id", "") in MARKERS and isinstance(text, ast.Constant):
            yield None, str(text.value)


def po_path(name: str) -> Path:
    return ROOT / "config" / "locale" / name / "ru" / "LC_MESSAGES" / "django.po"


def updated_catalogues() -> dict[Path, polib.POFile]:
    existing = [polib.pofile(str(po_path(name))) for name in CATALOGUES if po_path(name).exists()]
    known = {(entry.msgctxt, entry.msgid): entry.msgstr for catalogue in existing for entry in catalogue}
    seen: set[Text] = set()
    catalogues = {}
    for name, folders in CATALOGUES.items():
        catalogue = catalogues[po_path(name)] = polib.POFile(wrapwidth=0)
        catalogue.metadata = {
            "Language": "ru",
            "Content-Type": "text/plain; charset=UTF-8",
            "Plural-Forms": "nplurals=4; plural=(n%10==1 && n%100!=11 ? 0 : n%10>=2 && n%10<=4 && (n%100<12 || "
            "n%100>14) ? 1 : n%10==0 || (n%10>=5 && n%10<=9) || (n%100>=11 && n%100<=14)? 2 : 3);",
        }
        files = (path for folder in folders for path in sorted((ROOT / folder).rglob("*")))
        for path in (path for path in files if path.suffix in (".py", ".html", ".txt")):
            for text in texts_in(path):
                if text not in seen:
                    seen.add(text)
                    catalogue.append(polib.POEntry(msgctxt=text[0], msgid=text[1], msgstr=known.get(text, "")))
    return catalogues


def faults(path: Path, catalogue: polib.POFile) -> Iterator[str]:
    for entry in catalogue:
        if not entry.msgstr:
            yield f"untranslated: {entry.msgid}"
        elif set(_PLACE.findall(entry.msgid)) != set(_PLACE.findall(entry.msgstr)):
            yield f"the placeholders differ: {entry.msgid}"
    compiled = path.with_suffix(".mo")
    if not compiled.exists() or compiled.read_bytes() != catalogue.to_binary():
        yield f"out of date: {compiled.relative_to(ROOT)}"


def main() -> int:
    found: list[str] = []
    for path, catalogue in updated_catalogues().items():
        if "--check" not in sys.argv:
            path.parent.mkdir(parents=True, exist_ok=True)
            catalogue.save(str(path))
            catalogue.save_as_mofile(str(path.with_suffix(".mo")))
        found += faults(path, catalogue)
    print("\n".join(found) or "Every text is translated and compiled.")
    return bool(found)


if __name__ == "__main__":
    sys.exit(main())
