"""Names the mistake behind a wrong cell, when one reproduces what was typed."""

import math
from collections.abc import Iterator

from problems.engine.cell import Cell
from problems.engine.formula import Value, Values
from problems.engine.solving import value_at
from problems.engine.spec import TOLERANCE
from problems.engine.workings import Outcome, Workings
from problems.reading.numbers import Number

_LOOSEST_FIT = 0.03  # a cell read from a plot may be 15 % off, but a name needs a closer fit than that
_MOST_SLACK = 0.1  # where rounding can do more than this, a fit proves nothing


def diagnose(cell: Cell, row: int | None, typed: Number | str, workings: Workings, key: Values) -> str | None:
    """The lab's own mistakes are tried first, because they say more than the general ones."""
    value: Value = typed if isinstance(typed, str) else typed.value * cell.factor
    for name, formula in cell.mistakes.items():
        from_key = formula(key, row)
        outcomes = [*workings.outcomes(formula, row), *([] if from_key is None else [Outcome(from_key)])]
        if any(_fits(cell, value, outcome.value, outcome) for outcome in outcomes):
            return name
    if isinstance(typed, str) or not typed.value:
        return None

    for right in [Outcome(value_at(key, cell.key, row)), *workings.outcomes(cell.formula, row)]:
        for name, slipped in _general_mistakes(cell, typed, float(right.value)):
            if _fits(cell, value, slipped, right):
                return name
    if row is not None and any(
        math.isclose(float(value), other, rel_tol=TOLERANCE / 2) for other in key[cell.key]
    ):
        return "other-row"
    return None


def _general_mistakes(cell: Cell, typed: Number, right: float) -> Iterator[tuple[str, float]]:
    if not right:
        return
    value = typed.value * cell.factor
    if typed.digits < 3 and abs(value - right) <= typed.place / 2 * cell.factor * (1 + 1e-9) < abs(right):
        yield "rounded-too-far", value
    yield "sign", -right
    power = round(math.log10(abs(value)) - math.log10(abs(right)))
    if 0 < abs(power) <= 9:
        yield "power-of-ten", right * 10.0**power
    yield "left-in-si", right * cell.factor
    yield "inverse", 1 / right
    yield "inverse", cell.factor**2 / right  # turned over in the cell's unit


def _fits(cell: Cell, typed: Value, slipped: Value, source: Outcome) -> bool:
    """`slipped` comes from `source`, and is as uncertain as that is, in proportion."""
    if isinstance(typed, str) or isinstance(slipped, str) or not slipped:
        return typed == slipped
    excess = abs(typed / slipped - 1) - min(max(cell.relative, TOLERANCE), _LOOSEST_FIT)
    return excess <= 0 or (excess <= _MOST_SLACK and excess * abs(float(source.value)) <= source.slack())
