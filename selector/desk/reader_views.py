"""What a report's QR code leads to. Everything here comes from the frozen record, and nothing from the selection."""

from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from catalog.wording import language
from selector.desk.models import IssuedReport, without_pdfs
from selector.desk.record import says_the_same
from selector.reports.documents import pdf_response


def stored_pdf(reports: QuerySet[IssuedReport], length: str) -> HttpResponse:
    column = "summary_pdf" if length == "summary" else "full_pdf"
    for number, revision, content in reports.values_list("number", "revision", column):
        return pdf_response(bytes(content), f"{number}-{revision}{'-summary' if length == 'summary' else ''}")
    raise Http404


@never_cache
@require_safe
def issued(request: HttpRequest, read_token: str) -> HttpResponse:
    report = get_object_or_404(without_pdfs(IssuedReport.objects), read_token=read_token)
    latest = without_pdfs(IssuedReport.objects).filter(number=report.number).first()
    context = {
        "report": report,
        "title": report.record["request"].get("title", ""),
        "summary": report.record["summary"][language()],
        "is_superseded": not says_the_same(report.record, latest.record),
    }
    return render(request, "desk/issued.html", context)


@never_cache
@require_safe
def issued_pdf(_request: HttpRequest, read_token: str, length: str) -> HttpResponse:
    return stored_pdf(IssuedReport.objects.filter(read_token=read_token), length)
