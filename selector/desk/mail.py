"""Tells the desk of a selection that was sent in. It is already stored by then, so a failure loses nothing."""

import logging

from django.conf import settings
from django.contrib.auth import get_user_model
from django.core.mail import EmailMessage
from django.template.loader import render_to_string
from django.utils.translation import gettext

from selector.desk.models import Case, Company
from selector.site.roles import SALES

log = logging.getLogger(__name__)


def _recipients() -> list[str]:
    company = Company.objects.first()
    if company and company.sales_email:
        return [company.sales_email]
    staff = get_user_model().objects.filter(is_active=True, groups__name=SALES).exclude(email="")
    return list(staff.values_list("email", flat=True))


def tell_desk(case: Case, link: str) -> None:
    if not settings.EMAIL_HOST:
        return
    subject = f"{gettext('New selection')} {case.selection.reference} {' '.join(case.selection.title.split())}"
    body = render_to_string("desk/mail.txt", {"case": case, "link": link})
    try:
        sent = EmailMessage(subject, body, to=_recipients(), reply_to=list(filter(None, [case.contact_email]))).send()
    except (OSError, ValueError) as error:
        log.error("No mail went out for %s: %s", case.selection.reference, type(error).__name__)
        sent = 0
    Case.objects.filter(pk=case.pk).update(mail_failed=not sent)
