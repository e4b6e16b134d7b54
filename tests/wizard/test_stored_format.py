"""A selection as format 1 stores it must open in every later version. Never edit this one: add the next."""

import pytest

from selector.models import Selection
from tests.support import page_text


def step(texts, basis, languages=None):
    return {"texts": texts, "languages": languages or {}, "basis": basis, "revision": 1, "page": "", "sequence": 0}


FORMAT_1 = {
    "why": step({"title": "Axis X", "machine": "feed_axis", "gravity_load": "no"}, {}),
    "principle": step({"load_behaviour": "release", "release_need": "ratcheting"}, None),
    "design": step({"drive": "indirect", "indirect_design": "flange_short", "shaft_diameter_mm": "20"}, None),
    "sizing": step(
        {
            "method": "screw_axis",
            "layout": "clutch_on_screw",
            "carriage_mass_kg": "0,560 т",
            "lead_mm": "10",
            "motor_speed_rpm": "2000",
            "screw_speed_rpm": "1000",
            "motor_rated_torque_nm": "14",
            "motor_peak_torque_nm": "40",
            "motor_inertia_kgm2": "37",
            "motor_inertia_kgm2__unit": "kgcm2",
            "motor_pulley_inertia_kgm2": "0.0006",
            "screw_pulley_inertia_kgm2": "0.01132",
            "screw_inertia_kgm2": "0.00067",
        },
        None,
        {"carriage_mass_kg": "ru"},
    ),
}


@pytest.mark.django_db
def test_format_1_opens(client):
    key = "mayr|EAS-compact|0|490.620.0"
    figures = {key: {"inertia_hub_kgm2": 0.000531, "inertia_flange_kgm2": 0.000234, "source": "data sheet"}}
    selection = Selection.objects.create(flow="limiter", steps=FORMAT_1, candidate=key, figures=figures)
    text = page_text(client.get(selection.url("result")))
    assert all(words in text for words in ("490.620.0, size 0; keyed", "6.68 N·m", "Passes every check"))
