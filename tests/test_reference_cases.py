import re

import pytest

from tests.support import CALCULATIONS, SELECTIONS, assert_meets, codes, run_json_command


def by_name(cases):
    return pytest.mark.parametrize("case", cases, ids=lambda case: case["name"])


@by_name(CALCULATIONS)
def test_calculate(case, tmp_path):
    reply, status = run_json_command("calculate", case["request"], tmp_path)
    assert_meets(case, reply)
    assert status == ("refused" in case)


def describes(wanted, candidate):
    return (
        re.fullmatch(wanted.get("type_code", ".*"), candidate["type_code"])
        and wanted.get("checks", {}).items() <= candidate["checks"].items()
        and all(candidate[name] == wanted[name] for name in wanted.keys() - {"type_code", "checks"})
    )


@pytest.mark.django_db
@by_name(SELECTIONS)
def test_select(case, tmp_path):
    reply, status = run_json_command("select", case["request"], tmp_path, "--pdf", str(tmp_path / "report.pdf"))
    assert status == 0
    assert (tmp_path / "report.pdf").read_bytes().startswith(b"%PDF")
    if "first" in case:
        assert describes(case["first"], reply["candidates"][0])
    for wanted in case.get("includes", ()):
        assert any(describes(wanted, candidate) for candidate in reply["candidates"]), wanted
    assert set(case.get("warnings", ())) <= codes(reply)
    assert set(case.get("series", ())) <= {series["name"] for series in reply["series"]}
