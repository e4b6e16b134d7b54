"""Uses the site as a browser without JavaScript would: reads a form, changes some fields, presses a button."""

from scripts.web_client import FormReader
from selector.models import Selection
from tests.support import page_text


def form_values(response, form_id="answers"):
    return FormReader(response.content.decode(), form_id).values


class Visitor:
    def __init__(self, client):
        self.client = client

    def begin(self, address):
        self.base = self.client.post(address).url.rsplit("/", 2)[0] + "/"
        return self

    @property
    def selection(self):
        return Selection.objects.get(token=self.base.split("/")[2])

    def get(self, page):
        return self.client.get(f"{self.base}{page}/", follow=True)

    def text(self, page):
        return page_text(self.get(page))

    def form(self, page):
        return form_values(self.get(page))

    def send(self, page, form, **headers):
        return self.client.post(f"{self.base}{page}/", form, follow=True, headers=headers)

    def answer(self, page, go="next", **changes):
        return self.send(page, self.form(page) | changes | {"go": go})

    def press(self, **button):
        return self.send("act", self.form("result") | button)

    def pdf(self, language="en"):
        return self.client.get(f"{self.base}report.pdf?language={language}").content

    def send_to_sales(self, **changes):
        contact = {
            "contact_name": "Пётр Ёлкин",
            "contact_email": "pe@example.com",
            "message": "Price?",
            "consent": "yes",
        }
        return self.send("send", contact | changes)


class Salesperson:
    def __init__(self, client, case):
        self.client, self.case, self.base = client, case, case.get_absolute_url()

    def page(self):
        return self.client.get(self.base)

    def form(self):
        return form_values(self.page(), "page-form")

    def save(self, **changes):
        return self.client.post(self.base, self.form() | changes, follow=True)

    def issue(self, **changes):
        self.save(**{"issue": "en"} | changes)
        return self.case.reports.first()

    def act(self, **button):
        return self.client.post(self.base + "act/", button, follow=True)
