from django import forms
from django.http import HttpRequest, HttpResponse
from django.template import engines
from django.urls import path

from config import urls
from config.environment import asset_folder, font_folder
from selector.reports.documents import report_html
from selector.wizard.progress import Progress
from selector.wizard.storage import find_selection

BareForm = type("BareForm", (forms.Form,), {f"field_{number}": forms.FloatField() for number in range(16)})
BARE_PAGE = engines["django"].from_string('{% load crispy_forms_tags %}<form>{{ form|crispy:"bootstrap5" }}</form>')


def bare_form(request: HttpRequest) -> HttpResponse:
    return HttpResponse(BARE_PAGE.render({"form": BareForm()}, request))


def printable_html(_request: HttpRequest, token: str) -> HttpResponse:
    """The report with its stylesheet and fonts, for a browser to print."""
    selection = find_selection(token)
    outcome = Progress(selection).outcome
    assert outcome
    css = (asset_folder("static") / "css" / "report.css").read_text().replace('"font:', f'"{font_folder().as_uri()}/')
    return HttpResponse(report_html(outcome, selection.reference).replace("</head>", f"<style>{css}</style></head>"))


urlpatterns = [path("bare/", bare_form), path("printable/s/<slug:token>/", printable_html), *urls.urlpatterns]
