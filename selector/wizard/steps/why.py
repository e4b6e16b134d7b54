from calculations.messages import N_
from selector.forms.questions import Section, question
from selector.matching.options import OPTIONS
from selector.reports.advice import PROTECTION_ADVICE
from selector.wizard.step import Step

LOAD_QUESTIONS = (
    question(
        OPTIONS["gravity_load"], required=True, hint=N_("Would it move by itself if it were cut off from the motor?")
    ),
    question(OPTIONS["people_under_load"], "radio", ("gravity_load", (True,)), required=True),
)
SURROUNDINGS_QUESTIONS = (
    question(OPTIONS["surroundings"], wide=True),
    question(OPTIONS["ambient_c"], hint=N_("Leave it empty for an ordinary workshop.")),
    question(OPTIONS["rustproof"], "checkbox"),
)
_SECTIONS = (
    Section(
        N_("The machine"),
        (
            question(OPTIONS["title"], wide=True),
            question(
                OPTIONS["machine"],
                required=True,
                wide=True,
                hint=N_("It suggests later answers. You can change every one of them."),
            ),
            question(OPTIONS["protection_today"], wide=True),
        ),
    ),
    Section(N_("The load"), LOAD_QUESTIONS),
    Section(N_("Around the clutch"), SURROUNDINGS_QUESTIONS),
)

WHY = Step(
    "why",
    N_("Why"),
    N_("Why protect it?"),
    N_("A torque limiter is usually cheaper than the first repair that it prevents. Tell us about the machine."),
    lambda _values, _typed: _SECTIONS,
    advice=(PROTECTION_ADVICE["current_monitoring"], PROTECTION_ADVICE["collision_software"]),
)
