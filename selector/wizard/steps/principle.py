from calculations.inputs import Values, ask
from calculations.messages import N_
from calculations.principles import DISCONNECTING, PRINCIPLES
from selector.forms.questions import Section, question
from selector.reports.advice import PRINCIPLE_REASONS
from selector.wizard.step import Step

_BEHAVIOURS = {"hold": N_("It must stay held"), "release": N_("It must be released")}
_BEHAVIOUR_REASONS = {
    "hold": N_("It hangs, could run back, or must stay under tension."),
    "release": N_("It can stop or coast safely, and the motor should be cut off from it at once."),
}
# Each need leads to the principle that is its key.
_HOLD_NEEDS = {
    "hysteresis": N_("The clutch slips as part of the work, at a small torque"),
    "locked": N_("The trip must be precise, and a signal is enough"),
    "friction": N_("Neither of these"),
}
_RELEASE_NEEDS = {
    "switchable": N_("It is switched or adjusted while running"),
    "free_running": N_("Heavy or fast masses must coast; a reset by hand is fine"),
    "synchronous": N_("The shafts must regain their position to each other"),
    "ratcheting": N_("None of these"),
}
_FOR_MACHINE = {
    "feed_axis": "ratcheting",
    "vertical_axis": "locked",
    "conveyor": "friction",
    "hoist": "locked",
    "extruder": "free_running",
    "capper": "hysteresis",
    "winder": "hysteresis",
    "test_stand": "free_running",
    "packaging_line": "synchronous",
}

_SECTIONS = (
    Section(
        N_("On overload"),
        (
            question(
                ask("load_behaviour", choices=_BEHAVIOURS, label=N_("What must happen to the load?"), required=True),
                "cards",
                explanations=_BEHAVIOUR_REASONS,
            ),
            question(
                ask("hold_need", choices=_HOLD_NEEDS, label=N_("Which of these applies?"), required=True),
                "cards",
                ("load_behaviour", ("hold",)),
            ),
            question(
                ask("release_need", choices=_RELEASE_NEEDS, label=N_("Which of these applies?"), required=True),
                "cards",
                ("load_behaviour", ("release",)),
            ),
        ),
    ),
    Section(
        N_("Compare all seven principles, or overrule the suggestion"),
        (
            question(
                ask("chosen_principle", like="principle", choices=PRINCIPLES),
                "cards",
                explanations=PRINCIPLE_REASONS,
                drawing="principle_",
                blank=N_("As my answers suggest"),
            ),
        ),
        folded=True,
    ),
)


def answers_leading_to(principle: str) -> dict[str, str]:
    behaviour = "release" if principle in DISCONNECTING else "hold"
    return {"load_behaviour": behaviour, f"{behaviour}_need": principle}


def _suggest(values: Values) -> dict[str, str]:
    principle = _FOR_MACHINE.get(values.get("machine", ""))
    if values.get("gravity_load") and (principle is None or principle in DISCONNECTING):
        return {"load_behaviour": "hold"}
    return answers_leading_to(principle) if principle else {}


def _derive(values: Values) -> dict[str, str | None]:
    suggested = values.get("hold_need") or values.get("release_need")
    return {"suggested_principle": suggested, "principle": values.get("chosen_principle", suggested)}


PRINCIPLE = Step(
    "principle",
    N_("Principle"),
    N_("Hold the load or disconnect it?"),
    N_("Two answers lead to the working principle. It matters more than the size."),
    lambda _values, _typed: _SECTIONS,
    advice=(
        N_("A clutch that disconnects protects best in a collision, because it cuts off the motor's stored energy."),
        N_("A clutch that holds is for loads that must not be let go. It limits the torque, or only reports it."),
    ),
    depends_on=("machine", "gravity_load"),
    suggest=_suggest,
    derive=_derive,
)
