import io
from datetime import timedelta

import pytest
from django.core import mail
from django.core.mail import EmailMessage
from django.core.management import call_command
from django.test import Client
from django.utils import timezone
from openpyxl import load_workbook

from selector.models import Case, Company, Selection
from tests.support import page_text, pdf_text
from tests.visitor import Visitor, form_values


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"consent": ""}, "Without your consent"),
        ({"contact_email": "pe@"}, "not an e-mail"),
        ({"contact_email": ""}, "or a phone"),
    ],
)
def test_nothing_is_stored_without_consent_and_a_way_to_answer(visitor, change, cause):
    response = visitor.send_to_sales(**change)
    assert cause in page_text(response)
    assert form_values(response, "page-form")["message"] == "Price?"
    assert not Case.objects.exists()


def test_mail_goes_out_once_if_configured_and_holds_no_secret_link(visitor, settings):
    Company.objects.create(name="Testwerk", sales_email="desk@example.com")
    visitor.send_to_sales()
    assert mail.outbox == []
    settings.EMAIL_HOST = "127.0.0.1"
    for _ in range(2):
        visitor.send_to_sales(message="Lead time?")
    [sent] = mail.outbox
    assert (sent.to, sent.reply_to) == (["desk@example.com"], ["pe@example.com"])
    assert visitor.selection.case.get_absolute_url() in sent.body
    assert visitor.selection.token not in sent.body


def test_a_mail_failure_loses_nothing_and_shows_on_the_desk(sales, visitor, settings, monkeypatch):
    def refuse(_message):
        raise ConnectionRefusedError

    settings.EMAIL_HOST = "127.0.0.1"
    monkeypatch.setattr(EmailMessage, "send", refuse)
    assert "is on the sales desk" in page_text(visitor.send_to_sales(message="Urgent"))
    assert all(words in page_text(sales.page()) for words in ("Urgent", "could not be sent"))


def listed(sales, **query):
    return [case for case, *_ in sales.client.get("/desk/", query).context["rows"]]


def test_other_visitors_selections_stay_private(sales):
    Visitor(Client()).begin("/example/compressor/")
    assert listed(sales) == [sales.case]


@pytest.mark.parametrize(
    ("query", "found"),
    [
        ({"q": "ПЕТР елк"}, True),
        ({"q": "FEED axis"}, True),
        ({"q": "иван"}, False),
        ({"q": "(.*"}, False),
        ({"state": "new", "owner": "none", "since": "2020-01-01"}, True),
        ({"state": "closed"}, False),
        ({"until": "2020-01-01"}, False),
        ({"since": "soon", "owner": "9" * 30}, False),
    ],
)
def test_search_and_filters(sales, query, found):
    assert bool(listed(sales, **query)) == found


def test_staff_start_selections_and_the_list_is_paged(sales):
    for _ in range(25):
        response = sales.client.post("/desk/new/", {"flow": "coupling", "customer": "ООО Ромашка"})
    assert response.url.endswith("/drive/")
    owner = Case.objects.latest("id").owner_id
    assert [len(listed(sales, **query)) for query in ({}, {"page": 2}, {"owner": owner, "state": "in_work"})] == [
        25,
        1,
        25,
    ]


def test_the_export_follows_the_filter_and_runs_no_formula(sales):
    sales.issue(customer="=1+1")
    rows = list(load_workbook(io.BytesIO(sales.client.get("/desk/export.xlsx").content)).active.iter_rows())
    assert (rows[1][5].value, rows[1][5].data_type, rows[1][9].value) == ("=1+1", "s", "Пётр Ёлкин")
    assert ("490.610.0" in rows[1][7].value, rows[1][8].value) == (True, "passes")
    assert load_workbook(io.BytesIO(sales.client.get("/desk/export.xlsx?state=closed").content)).active.max_row == 1


def test_a_stale_form_does_not_undo_a_colleagues_note(sales):
    stale = sales.form()
    sales.save(internal_note="Called back")
    response = sales.client.post(sales.base, stale | {"customer": "Mine"})
    assert (response.status_code, form_values(response, "page-form")["customer"]) == (409, "Mine")
    assert Case.objects.get().internal_note == "Called back"


@pytest.mark.parametrize("by_staff", [True, False])
def test_contact_details_can_be_erased(sales, visitor, by_staff):
    sales.issue()
    sales.act(erase="yes") if by_staff else visitor.send("erase-contact", {})
    stored = str([*Case.objects.values(), *sales.case.reports.values("record")])
    assert not any(words in stored for words in ("Ёлкин", "pe@example.com", "Price?"))


def test_erasing_is_asked_about_first_and_keeps_what_was_typed(sales):
    question = sales.save(internal_note="Typed just now", erase="yes")
    assert "Erase the contact details?" in page_text(question)
    case = Case.objects.get()
    assert (case.contact_name, case.internal_note) == ("Пётр Ёлкин", "Typed just now")


def test_a_draft_holds_the_notes_as_typed_and_leaves_the_form_usable(sales):
    form = sales.form() | {"covering_note": "Typed just now"}
    assert "Typed just now" in pdf_text(sales.client.post(sales.base, form | {"draft": "summary"}).content)
    assert sales.client.post(sales.base, form).status_code == 302


def test_the_senders_company_is_offered_as_the_customer_and_a_phone_is_found_by_its_digits(sales, visitor):
    visitor.send_to_sales(contact_company="АО Станкозавод", contact_phone="+7 (916) 123-45-67")
    assert sales.form()["customer"] == "АО Станкозавод"
    assert [bool(listed(sales, q=digits)) for digits in ("9161234567", "9161234568")] == [True, False]


def test_only_issuing_makes_a_case_issued(sales):
    assert "No report has been issued yet." in page_text(sales.save(state="issued"))


def test_abandoned_drafts_are_removed_but_nothing_on_the_desk(sales, visitor):
    Visitor(Client()).begin("/example/guide/")
    Selection.objects.update(updated=timezone.now() - timedelta(days=400))
    fresh = Visitor(Client()).begin("/example/guide/")
    call_command("remove_drafts", "--dry-run")
    assert Selection.objects.count() == 3
    call_command("remove_drafts")
    assert set(Selection.objects.all()) == {visitor.selection, fresh.selection}
