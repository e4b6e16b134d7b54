import os

import pytest
from playwright.sync_api import expect, sync_playwright

from scripts.chromium import QUIET_FLAGS, find_chromium
from scripts.local_server import LocalServer
from tests.browser.user import User

expect.set_options(timeout=20_000)


@pytest.fixture(scope="session")
def server(tmp_path_factory, server_database):
    with LocalServer(tmp_path_factory.mktemp("server"), **server_database()) as running:
        yield running


@pytest.fixture(scope="session")
def chromium_path():
    path = find_chromium()
    if path is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("No Chromium: run scripts/setup --dev")
    return path


# Not for the whole session: Playwright's event loop would make Django refuse database calls in other tests.
@pytest.fixture(scope="module")
def browser(chromium_path):
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=chromium_path, args=QUIET_FLAGS)
        yield chromium
        chromium.close()


@pytest.fixture
def open_site(browser, server):
    """Opens the landing page as a new user. No page may raise a script error or load from elsewhere."""
    users = []

    def opened(language="en", width=1360, at=server, **options):
        context = browser.new_context(locale=language, viewport={"width": width, "height": 850}, **options)
        users.append(User(context.new_page(), at.url, language))
        return users[-1]

    yield opened
    for user in users:
        user.page.context.close()
    assert [fault for user in users for fault in user.faults] == []
