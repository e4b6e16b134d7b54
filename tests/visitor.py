"""Uses the site as a browser without JavaScript would: reads a form, changes some fields, presses a button."""

from html.parser import HTMLParser

from selector.models import Selection
from tests.support import page_text


class FormReader(HTMLParser):
    def __init__(self, html, form_id):
        super().__init__()
        self.form_id, self.inside, self.values, self.open_field = form_id, False, {}, None
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
        name = attrs.get("name")
        if tag == "form":
            self.inside = attrs.get("id") == self.form_id
        elif not self.inside:
            return
        elif tag == "input" and name and attrs.get("type") != "submit":
            if attrs.get("type") not in ("radio", "checkbox") or "checked" in attrs:
                value = attrs.get("value", "on" if attrs.get("type") == "checkbox" else "")
                earlier = self.values.get(name) if attrs.get("type") == "checkbox" else None
                self.values[name] = [*([earlier] if isinstance(earlier, str) else earlier), value] if earlier else value
        elif tag in ("select", "textarea"):
            self.open_field = name
        elif tag == "option" and ("selected" in attrs or self.open_field not in self.values):
            self.values[self.open_field] = attrs["value"]

    def handle_data(self, data):
        if self.inside and self.lasttag == "textarea" and self.open_field:
            self.values[self.open_field], self.open_field = data.removeprefix("\n"), None

    def handle_endtag(self, tag):
        self.inside &= tag != "form"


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
