"""Step 4's questions for a ball-screw axis."""

from calculations.collision import OWN_FIELDS
from calculations.inputs import ask
from calculations.messages import N_
from calculations.screw_axis import BELT_LAYOUTS, LAYOUTS, SCREW_AXIS
from selector.forms.questions import Question, Section, question, questions_for
from selector.wizard.motors import MOTOR_PICKER

_FIELDS = SCREW_AXIS.by_name
_MOTOR = "motor_rated_torque_nm motor_peak_torque_nm motor_speed_rpm motor_inertia_kgm2"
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
            (MOTOR_PICKER, *questions_for(SCREW_AXIS, _MOTOR)),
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
    )


COLLISION_SECTION = Section(
    N_("Collision estimate"),
    tuple(question(spec) for spec in OWN_FIELDS),
    N_("For the plot on the result page. Both figures are assumptions until you give your own."),
    drawings={"collision": ()},
    folded=True,
)
