"""Steps 6 and 7: what makes a good clutch, and what to ask its supplier."""

from typing import NamedTuple

from calculations.inputs import YES_NO, Field, ask
from calculations.messages import N_
from calculations.principles import DISCONNECTING, PRINCIPLES

_POSITIVE_LOCKING = (*DISCONNECTING, "locked")


class Quality(NamedTuple):
    label: str
    why: str
    question: str


QUALITIES = {
    "backlash_free": Quality(
        N_("Freedom from backlash"),
        N_("Matters in fast or reversing drives, where play hammers the parts."),
        N_("Does the clutch stay free of backlash as it wears, and not only when new?"),
    ),
    "frequent_trips": Quality(
        N_("Long life under frequent trips"),
        N_("If nobody knows how often it will trip, the parts that carry torque should be hardened."),
        N_("Which parts are hardened, and for how many trips is the clutch rated?"),
    ),
    "falling_spring": Quality(
        N_("A falling spring curve"),
        N_("An ordinary spring pushes harder as the clutch opens, so the torque rises before it drops."),
        N_("Does the spring force fall as the clutch disengages?"),
    ),
    "easy_setting": Quality(
        N_("Easy setting"),
        N_("A scale in N·m, and a stop that keeps the springs from being over-tightened."),
        N_("Is there a readable torque scale, and a stop against over-tightening?"),
    ),
    "range_and_service": Quality(
        N_("Range and service"),
        N_("A maker with many designs can advise without bias. Exported machines need service abroad."),
        N_("Which other designs are offered, and where is service available?"),
    ),
}


class SupplierQuestion(NamedTuple):
    text: str
    principles: tuple[str, ...] = tuple(PRINCIPLES)


SUPPLIER_QUESTIONS = {
    "calibration": SupplierQuestion(N_("Is every clutch calibrated on a test stand before it ships?")),
    "visit": SupplierQuestion(N_("Did a visit show real experience in design, production and testing?")),
    "audit": SupplierQuestion(N_("Does an audit confirm ISO 9001 and 14001, REACH and RoHS?")),
    "wear": SupplierQuestion(
        N_("Are there measurements of stiffness and backlash after 1000 trips?"), _POSITIVE_LOCKING
    ),
    "hardened": SupplierQuestion(N_("Are the functional parts hardened?"), _POSITIVE_LOCKING),
    "stock": SupplierQuestion(N_("Are parts in stock, and are the bearings of industrial make?")),
    "handling": SupplierQuestion(N_("Is the clutch easy to handle and to put back to work after a trip?")),
    "reengagement": SupplierQuestion(N_("Does it truly re-engage every 15°?"), ("ratcheting",)),
    "hubs": SupplierQuestion(N_("Are the hubs calculated to DIN 6892?")),
    "traceability": SupplierQuestion(N_("Can every part be traced by serial number?")),
}
SUPPLIERS = (1, 2, 3)


def supplier_fields(number: int) -> dict[str, Field]:
    fields = [ask(f"supplier_{number}_name", "text", label=N_("Supplier"), longest=80)]
    for topic in SUPPLIER_QUESTIONS:
        fields.append(ask(f"supplier_{number}_{topic}", choices=YES_NO, label=N_("Answer")))
        fields.append(ask(f"supplier_{number}_{topic}_note", "text", label=N_("Note"), longest=300))
    return {spec.name: spec for spec in fields}


SUPPLIER_FIELDS = tuple(spec for number in SUPPLIERS for spec in supplier_fields(number).values())
