"""Choosing a motor from the catalogue fills in the form."""

from __future__ import annotations

from collections.abc import Container
from itertools import groupby
from math import isclose

from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

from calculations.formatting import Amount
from calculations.inputs import Values, ask
from calculations.messages import N_
from catalog.models import Motor
from catalog.snapshot import snapshot
from catalog.variants import variant_key
from catalog.wording import language
from selector.forms.questions import question


def motor_options() -> SafeString:
    reader = language()
    return snapshot().derived(("motor options", reader), lambda: _options(reader))


def _options(reader: str) -> SafeString:
    def option(motor: Motor) -> tuple[str, str]:
        figures = ((motor.power_kw, "kw"), (motor.rated_speed_rpm, "rpm"))
        known = (Amount(value, unit).text(reader) for value, unit in figures if value)
        return variant_key(motor.maker, motor.model), " · ".join((motor.model, *known))

    motors = Motor.objects.filter(retired=False).order_by("maker", "poles", "power_kw", "model")
    groups = (
        format_html('<optgroup label="{}">{}</optgroup>', maker, format_html_join("", _OPTION, map(option, own)))
        for maker, own in groupby(motors, key=lambda motor: motor.maker)
    )
    return format_html_join("", "{}", ((group,) for group in groups))


_OPTION = '<option value="{}">{}</option>'
MOTOR_PICKER = question(
    ask(
        "motor", "text", label=N_("A motor from the catalogue"), hint=N_("Or type your own figures below."), longest=210
    ),
    "picker",
    wide=True,
    option_tags=motor_options,
)


def find_motor(key: str) -> Motor | None:
    maker, _, model = key.partition("|")
    return Motor.objects.filter(maker=maker, model=model).first()


def motor_behind(values: Values, asked: Container[str]) -> Motor | None:
    """The picked motor, for as long as the form holds its figures."""
    motor = find_motor(values["motor"]) if "motor" in values else None
    figures = motor_answers(motor).items() if motor else ()
    filled = [isclose(values.get(name, 0.0), value, rel_tol=1e-6) for name, value in figures if value and name in asked]
    return motor if filled and all(filled) else None


def motor_answers(motor: Motor) -> dict[str, float | None]:
    """Under every name that a form may ask by. None clears what an earlier motor left."""
    ratio, rated = motor.peak_ratio, motor.rated_torque_nm
    peak = ratio * rated if ratio and rated else motor.peak_torque_nm
    names = {
        "motor_power_kw power_kw": motor.power_kw,
        "motor_speed_rpm speed_rpm": motor.rated_speed_rpm,
        "motor_rated_torque_nm": rated,
        "motor_peak_torque_nm": peak and float(f"{peak:.5g}"),
        "peak_torque_ratio starting_torque_ratio": ratio and float(f"{ratio:.4g}"),
        "motor_inertia_kgm2 drive_inertia_kgm2": motor.inertia_kgm2,
    }
    return {name: value for aliases, value in names.items() for name in aliases.split()}
