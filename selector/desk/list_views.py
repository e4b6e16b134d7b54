"""The desk's list, its export, and starting a selection for a customer."""

from __future__ import annotations

from typing import Any

from django import forms
from django.contrib.auth import get_user_model
from django.core.paginator import Paginator
from django.db import transaction
from django.db.models import OuterRef, Q, QuerySet, Subquery
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST, require_safe

from calculations.inputs import printable
from catalog.exchange.export import XLSX_TYPE, SheetContent, workbook
from catalog.models.fields import lazy_choices
from catalog.search import containing
from catalog.wording import language
from selector.desk.access import sales_only
from selector.desk.models import STATES, Case, IssuedReport, without_pdfs
from selector.desk.record import differences
from selector.reports.rows import STATUS_WORDS
from selector.wizard.flows import FLOWS
from selector.wizard.models import Selection
from selector.wizard.progress import Progress
from selector.wizard.selection_views import begin

CASES_PER_PAGE = 25
_SEARCHED = (
    "number selection__reference selection__title customer contact_name contact_company contact_email contact_phone "
    "message internal_note"
).split()


def sales_staff() -> QuerySet[Any]:
    may = Q(is_superuser=True) | Q(groups__permissions__codename="use_desk") | Q(user_permissions__codename="use_desk")
    return (
        get_user_model()
        .objects.filter((may & Q(is_active=True)) | Q(case__isnull=False))
        .distinct()
        .order_by("username")
    )


def name_of(user: Any) -> str:
    return str(user.get_full_name() or user.get_username()) if user else ""


def _day(label: Any) -> forms.DateField:
    return forms.DateField(label=label, required=False, widget=forms.DateInput({"type": "date"}))


class FilterForm(forms.Form):
    q = forms.CharField(label=_("Search"), required=False, max_length=200)
    state = forms.ChoiceField(label=_("State"), required=False, choices=[("", _("All")), *lazy_choices(STATES)])
    owner = forms.ChoiceField(label=_("Owner"), required=False)
    since = _day(_("From"))
    until = _day(_("Until"))

    def __init__(self, query: Any) -> None:
        super().__init__(query, label_suffix="")
        staff = [(str(user.pk), name_of(user)) for user in sales_staff()]
        self.fields["owner"].choices = [("", gettext("All")), ("none", gettext("Nobody")), *staff]  # type: ignore[attr-defined]

    def cases(self) -> QuerySet[Case]:
        """None while a filter is faulty, rather than a list that ignores it."""
        if not self.is_valid():
            return Case.objects.none()
        given = self.cleaned_data
        owner = given["owner"]
        wanted = {
            "state": given["state"],
            "owner__isnull": owner == "none",
            "owner_id": owner.isdigit() and owner,
            "created__date__gte": given["since"],
            "created__date__lte": given["until"],
        }
        cases = Case.objects.filter(containing(given["q"], _SEARCHED), **{n: v for n, v in wanted.items() if v})
        return cases.select_related("selection", "owner").order_by("-created", "-id")


def _is_outdated(case: Case) -> bool:
    latest = without_pdfs(case.reports).first() if case.number else None
    return bool(latest and differences(latest.record, case, Progress(case.selection).outcome))


@require_safe
@sales_only
def desk(request: HttpRequest) -> HttpResponse:
    form = FilterForm(request.GET)
    page = Paginator(form.cases(), CASES_PER_PAGE).get_page(request.GET.get("page"))
    context = {
        "form": form,
        "page": page,
        "rows": [(case, name_of(case.owner), _is_outdated(case)) for case in page],
        "flows": FLOWS.values(),
    }
    return render(request, "desk/list.html", context)


@require_safe
@sales_only
def export(request: HttpRequest) -> HttpResponse:
    columns = {
        gettext("Date"): lambda case: timezone.localtime(case.created).date(),
        gettext("Selection"): lambda case: case.selection.reference,
        gettext("Title"): lambda case: case.selection.title,
        gettext("State"): lambda case: gettext(STATES[case.state]),
        gettext("Owner"): lambda case: name_of(case.owner),
        gettext("Customer"): lambda case: case.customer,
        gettext("Report"): lambda case: f"{case.number}/{case.last_revision}" if case.last_revision else "",
        gettext("Order line"): lambda case: (case.issued or {}).get("order_line") or "",
        gettext("Verdict"): lambda case: gettext(STATUS_WORDS[case.issued["verdict"]]) if case.issued else "",
        gettext("Contact"): lambda case: case.contact_name,
        gettext("Company"): lambda case: case.contact_company,
        gettext("E-mail"): lambda case: case.contact_email,
        gettext("Phone"): lambda case: case.contact_phone,
        gettext("Message"): lambda case: case.message,
    }
    latest = IssuedReport.objects.filter(case=OuterRef("pk"))[:1]
    issued = {"last_revision": latest.values("revision"), "issued": latest.values(f"record__summary__{language()}")}
    cases = FilterForm(request.GET).cases().annotate(**{name: Subquery(query) for name, query in issued.items()})
    rows = ([cell(case) for cell in columns.values()] for case in cases.iterator())
    content = workbook([SheetContent("Mufta", list(columns), rows, [place > 0 for place in range(len(columns))])])
    return HttpResponse(content, XLSX_TYPE, headers={"Content-Disposition": 'attachment; filename="desk.xlsx"'})


@require_POST
@sales_only
@transaction.atomic
def start_for_customer(request: HttpRequest) -> HttpResponse:
    if request.POST.get("flow") not in FLOWS:
        raise Http404
    selection = Selection(flow=request.POST["flow"])
    response = begin(request, selection)
    customer = printable(request.POST.get("customer", "")).strip()[:200]
    Case.objects.create(selection=selection, state="in_work", owner_id=request.user.pk, customer=customer)
    return response
