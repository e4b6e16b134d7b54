from types import SimpleNamespace

import pytest

from selector.models import Selection
from selector.site import limits
from tests.support import SELECTIONS, page_text

pytestmark = pytest.mark.django_db


@pytest.fixture
def clock(monkeypatch, settings):
    """Stands two minutes into a window. Two of everything are allowed."""
    settings.RATE_LIMITS = dict.fromkeys(settings.RATE_LIMITS, 2)
    clock = SimpleNamespace(now=600_120, time=lambda: clock.now)
    monkeypatch.setattr(limits, "time", clock)
    return clock


def begin(client, forwarded="", **more):
    return client.post("/example/guide/", headers={"X-Forwarded-For": forwarded}, **more)


def test_too_many_selections_are_refused_with_the_time_to_wait(client, clock):
    *_, refused = (begin(client) for _ in range(3))
    assert (refused.status_code, refused["Retry-After"], Selection.objects.count()) == (429, "480", 2)
    assert "try again in 8 min" in page_text(refused)
    assert begin(client, REMOTE_ADDR="192.0.2.7").status_code == 302
    clock.now += 480
    assert begin(client).status_code == 302


def test_copies_count_as_new_selections(visitor, clock):
    assert [visitor.client.post(visitor.base + "copy/").status_code for _ in range(3)] == [302, 302, 429]


def test_a_forwarded_address_counts_only_behind_a_proxy_and_only_the_proxys_part(client, clock, settings):
    assert [begin(client, f"192.0.2.{n}").status_code for n in range(3)] == [302, 302, 429]
    settings.PROXIES = 1
    assert [begin(client, f"192.0.2.{n}").status_code for n in range(3)] == [302, 302, 302]
    assert [begin(client, f"192.0.2.{n}, 198.51.100.1").status_code for n in range(3)] == [302, 302, 429]
    assert [begin(client, f"2001:db8::{n}").status_code for n in range(3)] == [302, 302, 429]


def test_an_office_of_a_hundred_behind_one_address_stays_below_the_limits(settings):
    assert min(settings.RATE_LIMITS["selection"], settings.RATE_LIMITS["pdf"]) >= 100 * 3


def test_pages_and_the_api_share_the_limit_on_pdfs(visitor, clock):
    def through_api():
        return visitor.client.post("/api/v1/select?format=pdf", SELECTIONS[0]["request"], "application/json")

    assert visitor.pdf().startswith(b"%PDF")
    assert through_api().content.startswith(b"%PDF")
    assert "try again" in through_api().json()["errors"]["request"][0]
    assert visitor.client.get(visitor.base + "report.pdf").status_code == 429
    assert visitor.get("result").status_code == 200


def test_an_oversized_request_is_refused_and_changes_nothing(visitor):
    before = visitor.selection.steps
    refused = visitor.answer("why", title="x" * 1_100_000)
    assert (refused.status_code, visitor.selection.steps) == (413, before)
    assert "larger than 1 MB" in page_text(refused)
    assert visitor.send("why", {f"field{n}": "" for n in range(2000)}).status_code == 400
    assert "1 MB" in visitor.client.post("/api/v1/calculate", " " * 1_100_000, "application/json").text


@pytest.mark.parametrize("page", ["/", "/admin/login/", "/api/v1/docs", "/nowhere/"])
def test_a_page_runs_only_our_own_scripts_and_tells_no_other_site_its_address(client, page):
    response = client.get(page, follow=True)
    policy = response["Content-Security-Policy"]
    assert {"default-src 'none'", "script-src 'self'", "frame-ancestors 'none'"} <= set(policy.split("; "))
    assert "unsafe" not in policy
    assert response["Referrer-Policy"] == "same-origin"


def test_search_engines_get_the_landing_page_but_no_selection(visitor):
    assert "X-Robots-Tag" not in visitor.client.get("/")
    assert "noindex" in visitor.get("result")["X-Robots-Tag"]
    assert {"Disallow: /s/", "Disallow: /r/"} <= set(visitor.client.get("/robots.txt").text.splitlines())


def test_health_answers_even_on_a_closed_site(client, settings):
    settings.CLOSED = True
    assert client.get("/health/").json()["status"] == "ok"
