from django.utils.translation import gettext

from calculations.messages import N_
from calculations.rope_clutch import HALVES, ROPE_CLUTCH, sweep
from calculations.sheet import Sheet
from selector.calculators.calculator import Calculator, Example
from selector.forms.questions import Section, question, questions_for
from selector.matching.options import OPTIONS
from selector.reports.plot import Plot, Style, Trace

_STYLES: dict[str, Style] = {"outer": "dashed", "inner": "dotted"}


def _plots(sheet: Sheet) -> list[Plot]:
    values = sheet.values
    sweeps = {half: sweep(values, half) for half in HALVES}
    offsets = sweeps["outer"].offsets_deg.tolist()
    times = [Trace(gettext("Time until the sleeves collide"), offsets, sweeps["outer"].impact_ms.tolist())]
    speeds = [Trace(gettext("Your speed"), (0, offsets[-1]), (values["angular_speed_rad_s"],) * 2)]
    for half, swept in sweeps.items():
        label = gettext(HALVES[half])
        needed = f"{gettext('Time needed to release')}: {label.lower()}"
        times.append(Trace(needed, offsets, swept.release_ms.tolist(), _STYLES[half]))
        speeds.append(Trace(label, offsets, swept.limit_speed_rad_s.tolist(), _STYLES[half]))
    for traces, name in ((times, "release_time_ms"), (speeds, "limit_speed_rad_s")):
        traces.append(Trace(gettext("This calculation"), (values["offset_angle_deg"],), (values[name],), "points"))
    offset = gettext("Mounting offset ξ, °")
    return [
        Plot(gettext("Times against the offset"), offset, gettext("Time, ms"), times),
        Plot(gettext("Limit speed against the offset"), offset, gettext("Angular speed, rad/s"), speeds),
    ]


ROPE = Calculator(
    "rope",
    N_("Rope clutch"),
    N_("On overload its ropes pull out and springs eject the pins. Is that over before the sleeves collide?"),
    "rope_clutch",
    ROPE_CLUTCH,
    (
        Section(
            N_("The clutch"),
            (
                question(ROPE_CLUTCH.by_name["driving_half"], wide=True),
                *questions_for(ROPE_CLUTCH, "rope_count outer_diameter_mm inner_diameter_mm sleeve_diameter_mm"),
                *questions_for(ROPE_CLUTCH, "offset_angle_deg angular_speed_rad_s"),
            ),
            drawings={"rope_clutch": ()},
        ),
        Section(
            N_("The pin and its spring"),
            (
                *questions_for(ROPE_CLUTCH, "moving_mass_kg spring_rate_n_m sleeve_length_mm flange_thickness_mm"),
                *questions_for(ROPE_CLUTCH, "sleeve_mass_kg friction"),
                question(OPTIONS["title"], wide=True),
            ),
        ),
    ),
    (
        Example(
            N_("Example: the paper's clutch"),
            {
                "driving_half": "outer",
                "rope_count": 5,
                "outer_diameter_mm": 145,
                "inner_diameter_mm": 125,
                "sleeve_diameter_mm": 24,
                "offset_angle_deg": 20,
                "angular_speed_rad_s": 50,
                "moving_mass_kg": 0.112,
                "spring_rate_n_m": 31250,
                "sleeve_length_mm": 16,
                "flange_thickness_mm": 8,
                "sleeve_mass_kg": 0.043,
                "friction": 0.15,
            },
        ),
    ),
    ("limit_speed_rad_s", "largest_offset_deg", "extraction_time_ms", "extraction_time_uniform_ms"),
    plots=_plots,
)
