"""From the engineer to the desk."""

from __future__ import annotations

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.core.validators import validate_email
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils import timezone
from django.utils.translation import gettext
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST

from calculations.inputs import Values, ask
from calculations.messages import N_, Message, message
from selector.desk.mail import tell_desk
from selector.desk.models import CONTACT_FIELDS, Case
from selector.forms.questions import Section, question
from selector.forms.submission import Submission
from selector.site.addresses import absolute
from selector.site.limits import spend
from selector.wizard.storage import find_selection

_CONSENT = N_("I agree that these details are stored, so that the sales staff can answer me.")
_SECTIONS = (
    Section(
        N_("How to reach you"),
        (
            question(ask("contact_name", "text", label=N_("Your name"), required=True, longest=100)),
            question(ask("contact_company", "text", label=N_("Company"))),
            question(ask("contact_email", "text", label=N_("E-mail"))),
            question(ask("contact_phone", "text", label=N_("Phone"), longest=40)),
            question(ask("message", "text", label=N_("Message"), longest=4000), "textarea", wide=True),
            question(
                ask("consent", "flag", label=_CONSENT, hint=N_("You can erase them on the result page.")), "checkbox"
            ),
        ),
    ),
)


def _objections(values: Values) -> dict[str, Message]:
    faults = {}
    if "contact_email" in values:
        try:
            validate_email(values["contact_email"])
        except ValidationError:
            faults["contact_email"] = message("This is not an e-mail address.")
    elif "contact_phone" not in values:
        faults["contact_email"] = message("Give an e-mail address or a phone number.")
    if not values.get("consent"):
        faults["consent"] = message("Without your consent the details cannot be stored.")
    return faults


@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
def send(request: HttpRequest, token: str) -> HttpResponse:
    selection = find_selection(token)
    earlier = Case.objects.filter(selection=selection).values(*CONTACT_FIELDS).first() or {}
    submission = Submission(request, _SECTIONS, {name: text for name, text in earlier.items() if text}, _objections)
    if not submission.is_accepted:
        return submission.page("desk/send.html", selection=selection)
    spend(request, "message")
    details = {name: submission.values.get(name, "") for name in CONTACT_FIELDS}
    with transaction.atomic():
        case, _ = Case.objects.update_or_create(
            selection=find_selection(token, lock=True), defaults=details | {"consent_at": timezone.now()}
        )
        if case.state in ("issued", "closed"):
            Case.objects.filter(pk=case.pk).update(state="new", revision=case.revision + 1)
    if details != earlier or case.state in ("issued", "closed"):  # a double click is not news
        tell_desk(case, absolute(request, case.get_absolute_url()))
    messages.success(request, gettext("The selection is on the sales desk. The staff see your later changes too."))
    return redirect(selection)


@require_POST
def erase_own_contact(request: HttpRequest, token: str) -> HttpResponse:
    selection = find_selection(token)
    for case in Case.objects.filter(selection=selection):
        case.erase_contact()
    messages.success(request, gettext("The contact details and the message have been erased."))
    return redirect(selection)
