import pytest

from selector.calculators.registry import CALCULATORS
from tests.support import font_names, page_text
from tests.visitor import form_values

pytestmark = pytest.mark.django_db
EVERY_CALCULATOR = pytest.mark.parametrize("slug", CALCULATORS)


def example_form(client, slug):
    return form_values(client.get(client.get(f"/calculators/{slug}/").context["examples"][0][1]))


@EVERY_CALCULATOR
def test_the_example_prints_in_the_shipped_font(client, slug):
    pdf = client.post(f"/calculators/{slug}/report.pdf?language=ru", example_form(client, slug)).content
    assert all("Fira" in name for name in font_names(pdf))


@EVERY_CALCULATOR
def test_an_extreme_value_in_any_field_gives_a_page(client, slug):
    form = example_form(client, slug)
    for name in (name for name, text in form.items() if text and not name.endswith(("__unit", "token"))):
        for junk in ("1e12", "1e-12", "0", "x"):
            response = client.post(f"/calculators/{slug}/", form | {name: junk}, headers={"hx-request": "true"})
            assert response.status_code == 200
            assert not {"nan", "inf"} & set(page_text(response).split())


def test_a_link_keeps_what_russian_numbers_mean(client):
    form = example_form(client, "trip-test") | {
        "typed_in": "ru",
        "scale": "torque",
        "series1_torques_nm": "5,341\n5,499",
    }
    assert "5.42 ± 1" in page_text(client.get(client.post("/calculators/trip-test/", form).url))


def test_long_series_are_packed_into_a_link_that_servers_take(client):
    readings = "\n".join(str(900 + 37 * number % 101) for number in range(500))
    link = client.post(
        "/calculators/trip-test/", example_form(client, "trip-test") | {"series1_readings_um": readings}
    ).url
    assert len(link) < 2000
    assert form_values(client.get(link))["series1_readings_um"] == readings
    assert client.get(link[:-40]).status_code == 404


def test_a_fault_in_a_series_stands_at_that_series(client):
    form = example_form(client, "trip-test") | {"series3_readings_um": "2900"}
    faults = client.post("/calculators/trip-test/report.pdf", form).context["form"].faults
    assert [(fault.name, fault.note.text) for fault in faults] == [
        ("series3_readings_um", "A series needs at least two readings.")
    ]
