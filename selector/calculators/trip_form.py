"""The trip test's form: several series, each evaluated on a sheet of its own."""

from __future__ import annotations

from dataclasses import replace

from calculations.inputs import Values, ask
from calculations.messages import N_, Refusal, message, refusal
from calculations.sheet import Given, Sheet, worst
from calculations.trip_test import TRIP_TEST
from selector.calculators.spring_clutches import DIMENSIONS, KINDS, METHOD_FOR, dimension_question
from selector.forms.questions import Question, Section, question, questions_for
from selector.matching.options import OPTIONS

SERIES = range(1, 7)
_SCALES = {"dial": N_("Dial readings"), "torque": N_("Trip torques")}
_DIAL, _TORQUE = ("scale", (None, "dial")), ("scale", ("torque",))
_CLUTCHES = {"typed": N_("I type it")} | KINDS
_LIST_HINT = N_("A row or a column, typed or pasted from a spreadsheet.")
_COMMON = ("confidence", "accuracy_limit")
RECORD_FIELDS = (
    ask("specimen", "text", label=N_("Clutch and serial number")),
    ask("rig", "text", label=N_("Test rig")),
    ask("tested_on", "text", label=N_("Date of the test"), longest=40),
    ask("tested_by", "text", label=N_("Tested by"), longest=100),
)


def _dimensions() -> tuple[Question, ...]:
    """Each dimension once, for every kind of clutch that has it."""
    kinds_of: dict[str, list[str]] = {}
    for kind, names in DIMENSIONS.items():
        for name in names.split():
            kinds_of.setdefault(name, []).append(kind)
    asked = (dimension_question(METHOD_FOR[kinds[0]], name, ("kind", tuple(kinds))) for name, kinds in kinds_of.items())
    return tuple(question(q.spec, "number", *q.when, hint="") for q in asked)


def _series(number: int) -> tuple[Question, ...]:
    def own(name: str, *when: tuple[str, tuple[str | None, ...]], **options: object) -> Question:
        spec = TRIP_TEST.by_name.get(name) or ask(name)
        return question(replace(spec, name=f"series{number}_{name}"), None, *when, **options)

    return (
        own("spring_force_n"),
        own("calculated_torque_nm", ("kind", (None, "typed"))),
        own("readings_um", _DIAL, label=N_("Dial readings, µm"), hint=_LIST_HINT, wide=True),
        own("torques_nm", _TORQUE, label=N_("Trip torques, N·m"), hint=_LIST_HINT, wide=True),
    )


_TITLES = (N_("Series 1"), N_("Series 2"), N_("Series 3"), N_("Series 4"), N_("Series 5"), N_("Series 6"))
SECTIONS = (
    Section(
        N_("The test"),
        (
            question(ask("scale", choices=_SCALES, label=N_("What was read"), default="dial"), wide=True),
            question(TRIP_TEST.by_name["calibration_nmm_um"], "number", _DIAL, required=True),
            *questions_for(TRIP_TEST, " ".join(_COMMON)),
        ),
        drawings={"trip_test": ()},
    ),
    Section(
        N_("Calculated torque"),
        (
            question(ask("kind", choices=_CLUTCHES, label=N_("Where it comes from"), default="typed"), wide=True),
            *_dimensions(),
        ),
    ),
    *(Section(title, _series(number), folded=number > 1) for number, title in zip(SERIES, _TITLES, strict=True)),
    Section(N_("For the record"), (question(OPTIONS["title"], wide=True), *map(question, RECORD_FIELDS))),
)


def solve_test(values: Values) -> Sheet:
    """One sheet with each series as a part. Its verdict is the worst of theirs."""
    parts = {}
    lists = "torques_nm" if values.get("scale") == "torque" else "readings_um"
    for number, title in zip(SERIES, _TITLES, strict=True):
        prefix = f"series{number}_"
        own = {name.removeprefix(prefix): value for name, value in values.items() if name.startswith(prefix)}
        if lists in own:
            try:
                parts[str(number)] = _solve_series(values, own).titled(title)
            except Refusal as refused:
                errors = refused.errors.items()
                raise Refusal({name if name in values else prefix + name: causes for name, causes in errors}) from None
    if not parts:
        raise refusal(f"series1_{lists}", message("A series needs at least two readings."))
    checks = [part.checks["trips_accurately"] for part in parts.values()]
    widest = max(checks, key=lambda check: check.required or 0)._replace(status=worst(check.status for check in checks))
    first = next(iter(parts.values()))
    shared = {n: g for n, g in first.given.items() if n not in (lists, "calculated_torque_nm", "spring_force_n")}
    warnings = tuple({(w.code, w.message.render()): w for part in parts.values() for w in part.warnings}.values())
    return Sheet("trip_test", shared, {}, {widest.name: widest}, warnings, (), (), parts=parts)


def _solve_series(values: Values, own: Values) -> Sheet:
    kind = values.get("kind", "typed")
    if kind == "typed":
        sheet = TRIP_TEST.solve_with(values | own)
        force = (
            {"spring_force_n": Given(ask("spring_force_n"), own["spring_force_n"], False)}
            if "spring_force_n" in own
            else {}
        )
        return replace(sheet, given={**sheet.given, **force})
    if "spring_force_n" not in own:
        raise refusal("spring_force_n", message("The calculated torque needs this series' spring force."))
    clutch = METHOD_FOR[kind].solve_with(values | own)
    sheet = TRIP_TEST.solve_with(values | own | {"calculated_torque_nm": clutch.values["trip_torque_nm"]})
    torque = clutch.steps["trip_torque_nm"]
    steps = {name: step for name, step in clutch.steps.items() if name == "flank_angle_deg"}
    steps[torque.name] = replace(torque, term=TRIP_TEST.by_name["calculated_torque_nm"].term)
    return replace(
        sheet,
        given={**sheet.given, **clutch.given},
        steps={**steps, **sheet.steps},
        assumptions=(*sheet.assumptions, *clutch.assumptions),
    )
