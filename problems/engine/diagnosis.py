"""Names the mistake behind a wrong cell, when one reproduces what was typed."""

import math
from collections.abc import Iterator

from problems.engine.cell import Cell
from problems.engine.formula import Values
from problems.engine.solving import value_at
from problems.engine.spec import TOLERANCE
from problems.engine.workings import Outcome, Workings
from problems.reading.numbers import Number

# A cell read from a plot may be 15 % off, but a name needs a closer fit than that.
_LOOSEST_FIT = 0.03


def diagnose(cell: Cell, row: int | None, typed: Number | str, workings: Workings, key: Values) -> str | None:
    """The lab's own mistakes are tried first, because they say more than the general ones."""
    for name, formula in cell.mistakes.items():
        outcomes = list(workings.outcomes(formula, row))
        if (from_key := formula(key, row)) is not None:
            outcomes.append(Outcome(from_key, 0.0))
        if any(_fits(cell, typed, outcome) for outcome in outcomes):
            return name
    if isinstance(typed, str) or not typed.value:
        return None

    rights = [Outcome(value_at(key, cell.key, row), 0.0), *workings.outcomes(cell.formula, row)]
    for right in rights:
        for name, outcome in _general_mistakes(cell, typed, float(right.value), right.slack):
            if _fits(cell, typed, outcome):
                return name
    if row is not None and any(
        math.isclose(typed.value * cell.factor, other, rel_tol=TOLERANCE / 2) for other in key[cell.key]
    ):
        return "other-row"
    return None


def _general_mistakes(cell: Cell, typed: Number, right: float, slack: float) -> Iterator[tuple[str, Outcome]]:
    if not right:
        return
    value = typed.value * cell.factor
    if typed.digits < 3 and abs(value - right) <= typed.place / 2 * cell.factor * (1 + 1e-9) < abs(right):
        yield "rounded-too-far", Outcome(value, 0.0)
    yield "sign", Outcome(-right, slack)
    power = round(math.log10(abs(value)) - math.log10(abs(right)))
    if 0 < abs(power) <= 9:
        yield "power-of-ten", Outcome(right * 10.0**power, slack * 10.0**power)
    yield "left-in-si", Outcome(right * cell.factor, slack * cell.factor)
    for scale in (1.0, cell.factor**2):  # turned over in SI, or in the cell's unit
        yield "inverse", Outcome(scale / right, scale * slack / right / right)


def _fits(cell: Cell, typed: Number | str, outcome: Outcome) -> bool:
    if isinstance(typed, str) or isinstance(outcome.value, str):
        return typed == outcome.value
    fit = min(max(cell.relative, TOLERANCE), _LOOSEST_FIT) * abs(outcome.value)
    return abs(typed.value * cell.factor - outcome.value) <= fit + min(outcome.slack, 10 * fit)
