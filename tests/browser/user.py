"""A person at the browser, who finds things by their visible words in either language."""

from pathlib import Path

from axe_playwright_python.sync_playwright import Axe
from django.utils import translation
from playwright.sync_api import expect

from tests.support import pdf_pages

PASSWORD = "a phrase for tests only"


def add_staff(server, **roles):
    """Users by name, each in one group. None makes an administrator."""
    script = f"""
from django.contrib.auth.models import Group, User
for name, role in {roles!r}.items():
    user = User.objects.create_user(name, password={PASSWORD!r}, is_superuser=role is None)
    user.groups.set(Group.objects.filter(name=role))
"""
    server.manage("shell", "-c", script)


class User:
    def __init__(self, page, url, language):
        self.page, self.url, self.language, self.faults = page, url, language, []
        page.on("pageerror", lambda error: self.faults.append(str(error)))
        page.on("console", lambda note: "Content Security Policy" in note.text and self.faults.append(note.text))
        page.on("request", lambda sent: sent.url.startswith((url, "data:")) or self.faults.append(sent.url))
        page.on("response", lambda reply: reply.status >= 500 and self.faults.append(reply.url))
        page.goto(url)

    def word(self, english):
        with translation.override(self.language):
            return translation.gettext(english)

    def either(self, english, russian):
        return russian if self.language == "ru" else english

    def press(self, english, within=None):
        place, name = within or self.page, self.word(english)
        target = place.get_by_role("button", name=name, exact=True).or_(
            place.get_by_role("link", name=name, exact=True)
        )
        with self.page.expect_navigation():
            target.first.click()

    def fill(self, **answers):
        for name, value in answers.items():
            field = self.page.locator(f"[name={name}]")
            kind = field.first.evaluate("e => e.type")
            if kind == "radio":
                self.page.check(f"[name={name}][value='{value}']")
            elif kind == "checkbox":
                field.set_checked(value)
            elif kind == "select-one":
                field.select_option(value)
            else:
                field.fill(str(value))

    def answer(self, **answers):
        self.fill(**answers)
        self.press("Continue")

    def sign_in(self, name):
        self.press("Staff sign-in")
        self.fill(username=name, password=PASSWORD)
        with self.page.expect_navigation():
            self.page.keyboard.press("Enter")

    def unfold(self, english):
        self.page.locator("summary", has_text=self.word(english)).click()

    def go_to(self, slug):
        with self.page.expect_navigation():
            self.page.locator(f"#stepper [value={slug}], #stepper [href$='/{slug}/']").click()

    def sees(self, text, where="main"):
        expect(self.page.locator(where)).to_contain_text(text)

    def download(self, english="Download the PDF"):
        name = self.word(english)
        with self.page.expect_download() as download:
            self.page.get_by_role("link", name=name).or_(self.page.get_by_role("button", name=name)).first.click()
        return Path(download.value.path()).read_bytes()

    def report(self):
        return pdf_pages(self.download())

    def assert_usable(self):
        """No serious accessibility finding, and nothing wider than the screen."""
        self.page.evaluate("document.querySelectorAll('details').forEach(part => part.open = true)")
        found = Axe().run(self.page).response["violations"]
        grave = [(v["id"], v["nodes"][0]["html"]) for v in found if v["impact"] in ("serious", "critical")]
        assert grave == [], (self.page.url, grave)
        assert self.page.evaluate("document.documentElement.scrollWidth <= innerWidth"), self.page.url
