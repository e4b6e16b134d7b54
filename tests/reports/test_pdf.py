import io

import pytest
from pypdf import PdfReader

from selector.reports import documents
from selector.reports.pdf import PangoMissingError, render_pdf
from tests.support import font_names, page_text, pdf_pages, pdf_text


@pytest.mark.parametrize(
    ("language", "first_page", "footer"),
    [
        ("en", ["490.610.0, size 0", "set to 42 N·m", "6.68 N·m", "91.4 % of 167.8 J"], "page {} of {}"),
        ("ru", ["490.610.0, типоразмер 0", "настроить на 42 Н·м", "6,68 Н·м", "91,4 % из 167,8 Дж"], "стр. {} из {}"),
    ],
)
def test_the_guides_report(visitor, language, first_page, footer):
    pdf = visitor.pdf(language)
    pages, reader = pdf_pages(pdf), PdfReader(io.BytesIO(pdf))
    assert all(words in pages[0] for words in first_page)
    for number, page in enumerate(pages, 1):
        assert visitor.selection.reference in page
        assert footer.format(number, len(pages)) in page
    assert visitor.selection.token not in " ".join(pages)
    assert [round(side) for side in reader.pages[0].mediabox[2:]] == [595, 842]
    assert len(reader.outline[1]) >= 10
    # A glyph that the shipped font lacked would have brought in another font.
    assert all("Fira" in name for name in font_names(pdf))


def test_a_failing_selection_says_so_first_and_has_no_order_line(visitor):
    visitor.press(choose="mayr|EAS-compact|0|490.610.0")
    visitor.answer("design", shaft_diameter_mm="30")
    first = pdf_pages(visitor.pdf())[0]
    assert first.index("do not order") < first.index("490.610.0")
    assert "Order line" not in first


def test_users_text_stays_text(visitor):
    title = '<img src="file:///etc/hostname"> & {{ 7|add:1 }} "M_G"'
    visitor.answer("why", title=title)
    visitor.answer("suppliers", supplier_2_name="</td><h1>B", supplier_2_audit="no", supplier_2_audit_note="W" * 300)
    text = pdf_text(visitor.pdf())
    assert title in text
    assert "</td><h1>B" in text
    assert text.count("W") >= 300


def test_the_renderer_fetches_nothing(tmp_path):
    (tmp_path / "secret.css").write_text("p::after { content: 'LEAKED' }")
    (tmp_path / "secret.txt").write_text("LEAKED")
    html = f"""<link rel="stylesheet" href="{(tmp_path / "secret.css").as_uri()}">
        <link rel="attachment" href="{(tmp_path / "secret.txt").as_uri()}"><p>shown</p>"""
    pdf = render_pdf(html)
    assert "shown" in pdf_text(pdf)
    assert "LEAKED" not in pdf_text(pdf)
    assert not PdfReader(io.BytesIO(pdf)).attachments


def test_without_pango_the_site_stays_up_and_names_the_fix(visitor, monkeypatch):
    def missing(_html, **_options):
        raise PangoMissingError

    monkeypatch.setattr(documents, "render_pdf", missing)
    response = visitor.client.get(visitor.base + "report.pdf")
    assert response.status_code == 503
    assert "apt-get install libpango" in page_text(response)
