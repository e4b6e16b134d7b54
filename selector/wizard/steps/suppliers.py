from functools import cache

from calculations.messages import N_
from selector.forms.questions import Section, question
from selector.matching.checklist import SUPPLIER_QUESTIONS, SUPPLIERS
from selector.matching.options import OPTIONS
from selector.wizard.step import Step


@cache
def _sections(principle: str | None) -> tuple[Section, ...]:
    names = tuple(question(OPTIONS[f"supplier_{number}_name"]) for number in SUPPLIERS)
    sections = [Section(N_("Suppliers"), names, template="wizard/supplier_names.html")]
    for topic, asked in SUPPLIER_QUESTIONS.items():
        if principle and principle not in asked.principles:
            sections.append(Section(asked.text, (), N_("Does not apply to this principle."), template=_ROW))
            continue
        answers = tuple(
            part
            for number in SUPPLIERS
            for part in (
                question(OPTIONS[f"supplier_{number}_{topic}"], "select", blank=N_("Not asked")),
                question(OPTIONS[f"supplier_{number}_{topic}_note"]),
            )
        )
        sections.append(Section(asked.text, answers, template=_ROW))
    return tuple(sections)


_ROW = "wizard/supplier_question.html"

SUPPLIER = Step(
    "suppliers",
    N_("Supplier"),
    N_("Ten questions for the supplier"),
    N_("A safety part is only as good as its maker. Compare up to three, now or after you have asked them."),
    lambda values, _typed: _sections(values.get("principle")),
    depends_on=("principle",),
    optional=True,
)
