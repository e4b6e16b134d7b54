from calculations.inputs import Values
from calculations.messages import N_
from calculations.principles import SLIPPING
from selector.forms.questions import Section, question
from selector.matching.checklist import QUALITIES
from selector.matching.options import OPTIONS
from selector.wizard.step import Step

_SECTIONS = (
    Section(
        N_("Which of these matter here?"),
        tuple(question(OPTIONS[name], "checkbox", label=x.label, hint=x.why) for name, x in QUALITIES.items()),
    ),
)


def _suggest(values: Values) -> dict[str, bool]:
    reverses = values.get("method") == "screw_axis" or values.get("machine") == "test_stand"
    return {"backlash_free": True} if reverses and values.get("principle") not in SLIPPING else {}


QUALITY = Step(
    "quality",
    N_("Quality"),
    N_("What makes a good clutch here?"),
    N_("Where the catalogue knows the answer, your choice narrows the shortlist. The rest goes to the supplier."),
    lambda _values, _typed: _SECTIONS,
    advice=(N_("Some clutches are free of backlash only while new. Spring-loaded balls stay tight as they wear."),),
    depends_on=("machine", "principle"),
    suggest=_suggest,
    optional=True,
)
