"""The short path to a shaft coupling."""

from calculations.din740 import DIN740, FACTORS, PISTON_MACHINES
from calculations.messages import N_
from selector.forms.questions import Section, question, questions_for
from selector.matching.options import OPTIONS
from selector.wizard.motors import MOTOR_PICKER
from selector.wizard.step import Step
from selector.wizard.steps.design import misalignment_section

_FIELDS = DIN740.by_name


_DRIVE = (
    Section(
        N_("The drive"),
        (
            question(OPTIONS["title"], wide=True),
            MOTOR_PICKER,
            question(_FIELDS["power_kw"], required=True),
            *questions_for(DIN740, "speed_rpm drive_inertia_kgm2 load_inertia_kgm2 load_torque_nm"),
        ),
        drawings={"din740": ()},
    ),
    Section(
        N_("Shocks"),
        (
            *questions_for(DIN740, "starting_torque_ratio load_shock_torque_nm"),
            question(_FIELDS["shock"], required=True, wide=True),
            question(_FIELDS["shock_adds_to_running_torque"], wide=True),
        ),
        N_("Give at least one of the two. The larger shock counts."),
    ),
    Section(
        N_("Surroundings"),
        (question(_FIELDS["starts_per_hour"], required=True), question(_FIELDS["ambient_c"], required=True)),
    ),
    Section(
        N_("Override a factor"),
        questions_for(DIN740, " ".join(FACTORS)),
        N_("Makers' tables differ. The report says which factors are yours."),
        folded=True,
    ),
)
_KEYED = ("hub", (None, "keyed"))
_SHAFTS = (
    Section(
        N_("Shafts"),
        (
            question(OPTIONS["shaft_diameter_mm"], hint=N_("On the drive's side.")),
            question(OPTIONS["second_shaft_diameter_mm"], hint=N_("On the driven machine's side.")),
            question(
                OPTIONS["backlash_free"],
                required=True,
                wide=True,
                label=N_("Must the coupling be free of backlash?"),
                hint=N_("Yes for positioning and reversing drives. The peak must then stay below the nominal torque."),
            ),
            question(OPTIONS["hub"], blank=N_("Either"), wide=True),
            question(OPTIONS["key_count"], "number", _KEYED),
            question(OPTIONS["round_ends"], "radio", _KEYED),
        ),
    ),
    misalignment_section(),
)

COUPLING_DRIVE = Step(
    "drive",
    N_("Drive and shocks"),
    N_("The drive, its shocks and its surroundings"),
    N_("An elastic coupling is sized after DIN 740-2, by its nominal and its peak torque."),
    lambda _values, _typed: _DRIVE,
    advice=(PISTON_MACHINES.text,),
    derive=lambda _values: {"method": "din740"},
    sizes=True,
)
COUPLING_SHAFTS = Step(
    "shafts",
    N_("Shafts"),
    N_("The two shafts"),
    N_("The hub or its key is often weaker than the spider."),
    lambda _values, _typed: _SHAFTS,
    optional=True,
    sizes=True,
)
