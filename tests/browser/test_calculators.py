import pytest
from playwright.sync_api import expect


def open_calculator(open_site, language, title, example, **options):
    user = open_site(language, **options)
    user.press("Calculators")
    user.press(title)
    user.press(example)
    return user


@pytest.mark.parametrize("language", ["en", "ru"])
def test_the_key_check_is_live_reopens_by_link_and_prints(open_site, language):
    user = open_calculator(open_site, language, "Parallel key", "Example: a grey iron hub")
    user.sees(user.either("160.2 N/mm²", "160,2 Н/мм²"), "#live")
    user.fill(key_count=2)
    user.sees(user.either("106.8 N/mm²", "106,8 Н/мм²"), "#live")
    user.assert_usable()
    colleague = open_site()
    colleague.page.goto(user.page.url)
    expect(colleague.page.locator("#live .status")).to_have_text("passes")
    assert user.either("106.8 N/mm²", "106,8 Н/мм²") in user.report()[0]


def test_a_calculator_works_without_javascript(open_site):
    user = open_calculator(open_site, "en", "Parallel key", "Example: a grey iron hub", java_script_enabled=False)
    user.fill(torque_nm=210)
    user.press("Calculate")
    user.sees("80.1 N/mm²", "#live")
