import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client

from selector.models import Selection
from tests.support import page_text
from tests.wizard.test_stored_format import FORMAT_1


def open_file(content):
    file = SimpleUploadedFile("s.json", content if isinstance(content, bytes) else json.dumps(content).encode())
    return Client().post("/open/", {"file": file}, follow=True)


def test_a_saved_selection_opens_whole_where_it_never_was(visitor):
    visitor.answer("suppliers", supplier_1_name="Тестмаш", supplier_1_audit="no")
    visitor.press(choose="mayr|EAS-compact|01|490.710.0")
    before, content = (
        visitor.get("result").context["result"],
        visitor.client.get(visitor.base + "selection.json").content,
    )
    assert visitor.selection.token.encode() not in content
    Selection.objects.all().delete()
    after = open_file(content).context["result"]
    assert after.outcome.request.as_json() == before.outcome.request.as_json()
    assert Selection.objects.get().title == "Feed axis from the guide"


FILE = {"format": "mufta-selection", "version": 1, "flow": "limiter", "steps": FORMAT_1}


@pytest.mark.django_db
def test_a_file_of_version_1_opens():
    assert "6.68 N·m" in page_text(open_file(FILE))


@pytest.mark.django_db
@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"<html>", "Not valid JSON"),
        ([], "not a selection"),
        (FILE | {"version": 2}, "newer Mufta"),
        (FILE | {"flow": ["limiter"]}, "flow: This part"),
        (FILE | {"steps": {"why": {"texts": {"title": 5}}}}, "why.texts.title: This part"),
        (FILE | {"steps": {"why": {"basis": {"machine": float("nan")}}}}, "why.basis: This part"),
        (FILE | {"figures": {"k": {"speed_max_rpm": -1, "source": "x"}}}, "speed_max_rpm: Must be greater"),
    ],
    ids=range(7),
)
def test_a_damaged_file_is_refused_with_the_place(content, cause):
    assert cause in page_text(open_file(content))
    assert not Selection.objects.exists()
