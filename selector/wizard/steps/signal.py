from functools import cache

from calculations.messages import N_
from calculations.principles import SIGNALS, SLIPPING
from selector.forms.questions import Section, question
from selector.matching.options import OPTIONS
from selector.reports.advice import SIGNAL_REASONS, suitable_signals
from selector.wizard.step import Step


@cache
def _sections(principle: str | None) -> tuple[Section, ...]:
    signal = question(
        OPTIONS["signal"],
        "cards",
        choices={name: SIGNALS[name] for name in suitable_signals(principle)},
        explanations=SIGNAL_REASONS,
        drawing="signal_",
    )
    extra = () if principle in SLIPPING else (question(OPTIONS["switch_hard_to_set"], "checkbox"),)
    return (Section(N_("How the control learns of an overload"), (signal, *extra)),)


SIGNAL = Step(
    "signal",
    N_("Signal"),
    N_("Signal the overload"),
    N_("The clutch takes the first blow. A signal then has to stop the motor."),
    lambda values, _typed: _sections(values.get("principle")),
    advice=(
        N_("A clutch that goes on ratcheting or slipping wears quickly. A locked one is useless without a switch."),
        N_("An outside switch senses a stroke of a few millimetres. If the shaft grows with heat, it can miss it."),
    ),
    depends_on=("principle",),
    optional=True,
)
