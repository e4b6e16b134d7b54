"""Offers. The prices are made up, and the sums were worked out by hand."""

from decimal import Decimal

import pytest
from django.core.management import call_command
from django.test import Client

from catalog.models import Limiter
from selector.desk import papers
from selector.models import Case, Offer, Position, Selection
from tests.support import guide_clutch, page_text, pdf_pages, plain
from tests.visitor import Visitor, form_values


def price_list(**figures):
    listed = {"price": Decimal("1000.10"), "currency": "EUR", "article_number": "A-7", "stock": 4711}
    Limiter.objects.filter(pk=guide_clutch().pk).update(**listed | figures)


def typed(number, **texts):
    position = Position.objects.all()[number - 1]
    return {f"position{position.pk}-{name}": text for name, text in texts.items()}


@pytest.fixture
def offer(sales):
    """The guide's clutch from the price list, and the compressor's coupling without a price."""
    price_list()
    sales.save(make_offer="")
    other = Visitor(Client()).begin("/example/compressor/")
    other.send_to_sales()
    sales.save(add="case", other_case=other.selection.case.pk)
    return sales


def total():
    return Offer.objects.get().case.reports.first().record["offer"]["total"]


def test_an_offer_opens_with_its_table_and_has_a_page_for_each_position(offer):
    prices = typed(1, quantity="3") | typed(2, quantity="2", price="0.35", lead_time="6 weeks")
    report = offer.issue(
        **prices, tax_rate="22", covering_note="As agreed.", addressee="Purchasing", internal_note="Slow"
    )
    first, limiter, coupling = pdf_pages(report.pdf("en"))
    # 3000.30 + 0.70 = 3001.00, and 22 % of that is 660.22
    assert first.index("Purchasing") < first.index("As agreed.") < first.index("490.610.0") < first.index("ROTEX 90")
    assert all(words in first for words in ("3,000.30", "3,001.00", "660.22", "3,661.22 EUR", "A-7", "6 weeks", "anna"))
    assert all(words in limiter for words in ("Position 1", "560 kg", "not yet verified"))
    assert "Position 2" in coupling
    assert not any(secret in first + limiter + coupling for secret in ("Slow", "4711", "Calculation"))
    assert "3 661,22 EUR" in pdf_pages(report.pdf("ru"))[0]
    assert "3,661.22 EUR" in page_text(Client().get(report.read_url))


@pytest.mark.usefixtures("html_for_pdf")
class TestWithoutPrinting:
    @pytest.mark.parametrize(
        ("listed_with_tax", "terms", "expected"),
        [
            (None, {}, "1000.10"),
            (False, {"tax_rate": "20"}, "1200.12"),
            (False, {"tax_rate": "20", "prices_include_tax": "yes"}, "1200.12"),
            (True, {"tax_rate": "20", "prices_include_tax": "yes"}, "1000.10"),
            (True, {"tax_rate": "20"}, "1000.10"),  # 833.42 + 166.68
        ],
    )
    def test_tax_is_charged_once(self, offer, listed_with_tax, terms, expected):
        price_list(price_includes_tax=listed_with_tax)
        report = offer.issue(**terms)
        assert total() == expected
        assert "leaves out what is priced on request: no. 2." in plain(report.pdf().decode())

    def test_a_price_in_another_currency_is_not_taken(self, offer):
        page = page_text(offer.save(currency="rub", issue="en"))
        assert all(words in page for words in ("Nothing was issued", "not used: its currency"))
        offer.issue(**typed(1, price="95 000"))
        assert (total(), Offer.objects.get().currency) == ("95000.00", "RUB")

    def test_a_typed_price_does_not_pass_to_another_part(self, offer, visitor):
        form = offer.form() | typed(1, price="777")
        visitor.press(choose="mayr|EAS-compact|01|490.710.0")
        page = page_text(offer.client.post(offer.base, form | {"issue": "en"}, follow=True))
        assert all(words in page for words in ("Nothing was issued", "price of 777.00 that was typed"))
        assert "777" not in offer.issue().pdf().decode().partition("<table")[2].partition("</table")[0]

    @pytest.mark.parametrize(
        ("name", "text", "cause"),
        [
            ("quantity", "1.5", "A whole number"),
            ("quantity", "0", "A whole number"),
            ("price", "12.345", "at most two decimals"),
            ("valid_until", "12/01/2031", "Write a date"),
            ("valid_until", "31.02.2031", "Write a date"),
            ("currency", "€", "Three capital letters"),
            ("tax_rate", "120", "from 0 to 100"),
        ],
    )
    def test_a_fault_is_named_and_nothing_typed_is_lost(self, offer, name, text, cause):
        fault = typed(1, **{name: text}) if name in ("quantity", "price") else {name: text}
        page = offer.save(**fault, addressee="Purchasing", issue="en")
        assert cause in page_text(page)
        assert all(words in page.content.decode() for words in (text, "Purchasing"))
        assert not offer.case.reports.exists()

    def test_what_cannot_be_sent_is_not_issued(self, offer, visitor):
        assert "last day has passed" in page_text(offer.save(valid_until="2001-01-01", issue="en"))
        visitor.answer("sizing", layout="clutch_on_motor", torque_setting_nm="21")
        assert "Position 1: Its part fails a check" in page_text(offer.save(valid_until="01.01.2999", issue="en"))
        offer.save(add="coupling")
        assert "Position 3: The answers are incomplete." in page_text(offer.save(issue="en", draft="report"))
        assert not offer.case.reports.exists()

    def test_a_new_price_or_position_makes_it_out_of_date_but_the_stock_does_not(self, offer):
        offer.issue()
        price_list(stock=1)
        assert "no new revision" in page_text(offer.save(issue="en"))
        price_list(price=Decimal(1100))
        offer.save(remove=Position.objects.last().pk)
        changes = [row[2:] for row in offer.page().context["differences"]]
        assert changes == [("1,000.10", "1,100.00"), ("in the offer", "not in it")]
        assert "Out of date" in page_text(offer.client.get("/desk/"))

    def test_a_calculation_goes_into_an_annex(self, offer, monkeypatch):
        pages, _, annexes = offer.issue(omit_calculation="").pdf().decode().partition("Annex to position 1")
        assert ("Position 2" in pages, annexes.count("<h2>Calculation"), "<h2>Alternatives" in annexes) == (
            True,
            2,
            False,
        )
        monkeypatch.setattr(papers, "MOST_WITH_ANNEX", 1)
        assert "must leave out" in page_text(offer.save(issue="en"))

    def test_too_many_annexes_stop_a_draft_and_keep_what_was_typed(self, offer, monkeypatch):
        monkeypatch.setattr(papers, "MOST_WITH_ANNEX", 1)
        refusal = offer.save(draft="report", omit_calculation="", addressee="Purchasing")
        assert "must leave out" in page_text(refusal)
        kept = form_values(refusal, "page-form")
        assert kept["addressee"] == "Purchasing"
        draft = offer.client.post(offer.base, kept | {"draft": "report", "omit_calculation": "yes"})
        assert (draft["Content-Type"], b"Purchasing" in draft.content) == ("application/pdf", True)

    def test_without_positions_it_is_a_plain_case_again(self, offer):
        offer.issue()
        for position in Position.objects.all():
            offer.save(remove=position.pk)
        assert (Offer.objects.count(), Selection.objects.count()) == (0, 2)
        assert not offer.issue().is_offer

    def test_a_positions_selection_outlasts_its_customer_and_the_tidying(self, offer):
        selection = Position.objects.last().selection
        Client().post(selection.url("delete"))
        offer.save(add="limiter")
        Selection.objects.update(updated="2001-01-01T00:00Z")
        call_command("remove_drafts")
        assert Position.objects.count() == 3

    def test_the_next_offer_begins_with_the_last_terms(self, offer):
        offer.save(tax_rate="7,7", sales_contact="Desk 4")
        second = Case.objects.exclude(pk=offer.case.pk).get()
        type(offer)(offer.client, second).save(make_offer="")
        terms = Offer.objects.values_list("tax_percent", "sales_contact", "currency").get(case=second)
        assert terms == (Decimal("7.7"), "Desk 4", "EUR")

    def test_an_older_tab_keeps_the_position_that_it_does_not_show(self, offer):
        older = offer.form() | {"addressee": "Purchasing"}
        offer.save(**typed(2, quantity="4", price="1 250.50"))
        offer.client.post(Position.objects.last().selection.url("copy"))
        refused = offer.client.post(offer.base, older)
        assert refused.status_code == 409
        offer.client.post(offer.base, form_values(refused, "page-form"))
        assert Position.objects.values_list("quantity", "price").last() == (4, Decimal("1250.50"))
        assert Offer.objects.get().addressee == "Purchasing"

    def test_net_prices_without_a_tax_rate_are_pointed_out(self, offer):
        price_list(price_includes_tax=False)
        assert "the offer will not say so" in page_text(offer.page())
        assert "the offer will not say so" not in page_text(offer.save(tax_rate="0"))

    def test_the_first_position_can_be_brought_back(self, offer):
        page = offer.save(remove=Position.objects.first().pk)
        assert "can bring back" in page_text(page)
        offer.save(add="case", other_case=page.context["other_cases"][0].pk)
        assert Position.objects.last().selection == offer.case.selection

    def test_the_customers_page_has_each_amount_and_lead_time(self, offer):
        report = offer.issue(**typed(1, quantity="3", lead_time="6 weeks"))
        page = page_text(Client().get(report.read_url))
        assert all(words in page for words in ("3 × 1,000.10 = 3,000.30 EUR", "Lead time: 6 weeks"))
