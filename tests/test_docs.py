import importlib
import re
from functools import reduce

import pytest

from tests.support import ROOT

INDEX = (ROOT / "docs" / "equations.md").read_text(encoding="utf-8")


@pytest.mark.parametrize(("source", "last"), [("Guide", 16), ("Article", 7), ("Lab", 10), ("Paper", 28)])
def test_the_index_leads_from_every_equation_to_a_function(source, last):
    section = INDEX.split(f"## {source}\n")[1].split("\n## ")[0]
    rows = [line.split("|")[1:4] for line in section.splitlines() if line.startswith("| ")][1:]
    numbers = [int(number) for first, *_ in rows if first.strip()[0].isdigit() for number in first.split(",")]
    assert sorted(numbers) == list(range(1, last + 1))
    for module, *path in (name.split(".") for *_, names in rows for name in re.findall("`(.+?)`", names)):
        assert callable(reduce(getattr, path, importlib.import_module(f"calculations.{module}")))


def test_every_link_between_the_docs_leads_to_a_file():
    for page in [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]:
        for target in re.findall(r"\[[^\]\"]*\]\((?!http)([^)#]+)", page.read_text(encoding="utf-8")):
            assert (page.parent / target).exists(), (page.name, target)
