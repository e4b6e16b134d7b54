"""Step 4's questions for a ball-screw axis."""

from calculations.inputs import ask
from calculations.messages import N_
from calculations.screw_axis import BELT_LAYOUTS, LAYOUTS, SCREW_AXIS
from selector.forms.questions import Question, Section, question, questions_for

_FIELDS = SCREW_AXIS.by_name
_HOW = {"inertia": N_("I know its inertia"), "size": N_("Work it out from its size")}


def _part(part: str, label: str) -> tuple[Question, ...]:
    how = f"{part}_given"
    by_inertia, by_size = (how, (None, "inertia")), (how, ("size",))
    only_if = _FIELDS[f"{part}_inertia_kgm2"].only_if
    return (
        question(ask(how, choices=_HOW, label=label, default="inertia", only_if=only_if), wide=True),
        question(_FIELDS[f"{part}_inertia_kgm2"], "number", by_inertia, required=True),
        question(_FIELDS[f"{part}_diameter_mm"], "number", by_size, required=True),
        question(_FIELDS[f"{part}_length_mm"], "number", by_size, required=True),
        question(_FIELDS[f"{part}_bore_mm"], "number", by_size),
        question(_FIELDS[f"{part}_material"], "select", by_size),
    )


def axis_sections(drive: str | None) -> tuple[Section, ...]:
    layouts = {name: LAYOUTS[name] for name in (BELT_LAYOUTS if drive == "indirect" else LAYOUTS)}
    return (
        Section(
            N_("Layout"),
            () if drive == "direct" else (question(_FIELDS["layout"], choices=layouts, wide=True),),
            drawings={f"layout_{name}": (("layout", (name,)),) for name in LAYOUTS},
        ),
        Section(
            N_("Motor"),
            questions_for(SCREW_AXIS, "motor_rated_torque_nm motor_peak_torque_nm motor_speed_rpm motor_inertia_kgm2"),
        ),
        Section(N_("Axis"), questions_for(SCREW_AXIS, "carriage_mass_kg lead_mm screw_speed_rpm inclination_deg")),
        Section(
            N_("Rotating parts"),
            (
                *_part("screw", N_("The screw")),
                *_part("motor_pulley", N_("The pulley on the motor")),
                *_part("screw_pulley", N_("The pulley on the screw")),
                *questions_for(SCREW_AXIS, "replaced_coupling_inertia_kgm2"),
            ),
            drawings={"cylinder": (("screw_given", ("size",)),)},
        ),
        Section(
            N_("Setting, limits and the weakest part"),
            questions_for(
                SCREW_AXIS,
                "torque_setting_nm motor_torque_limit_nm weakest_part_torque_nm setting_tolerance_percent "
                "load_torque_nm",
            ),
            folded=True,
        ),
    )
