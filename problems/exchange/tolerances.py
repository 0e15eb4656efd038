"""Tolerances for a table that is marked against the key alone, with nothing carried.

Each cell in turn is moved by what rounding it to three digits can do, the rest of the table is worked
again, and the shifts of every later cell are added up.
"""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple, TypeAlias

from problems.engine.cell import Cell
from problems.engine.formula import Formula, Values
from problems.engine.functions import CONSTANTS
from problems.engine.generation import generate
from problems.engine.lab import Lab
from problems.engine.solving import key_values, put, value_at, with_value
from problems.engine.variant import Variant
from problems.engine.workings import Place
from problems.errors import ProblemError
from problems.questions.excerpt import rounded, stands_alone
from problems.questions.kinds import Rng

# By cell and row, in the cell's unit. Word cells have none.
Tolerances: TypeAlias = Mapping[Place, float]

_DRAWS = 200
_REACH = 2  # moving one cell twice as far finds the thresholds that two roundings cross together
_SPARE = 1.05  # for the products of small shifts, which a sum leaves out


class _Unsteady(Exception):
    """Careful rounding can change a word or a choice of formula, so no tolerance is fair."""


class _Step(NamedTuple):
    cell: Cell
    row: int | None
    formula: Formula


def steady_variant(lab: Lab, rng: Rng) -> tuple[Variant, Tolerances]:
    for _ in range(_DRAWS):
        variant = generate(lab.id, int(rng.integers(2**62)))
        with suppress(_Unsteady):
            return variant, _tolerances(lab, key_values(variant))
    raise ProblemError("exchange-unsteady")


def _tolerances(lab: Lab, key: Values) -> Tolerances:
    cells = lab.cells.values()
    found: dict[Place, float] = defaultdict(float)
    for route in range(1 + max(len(cell.also) for cell in cells)):
        steps = [
            _Step(cell, row, (cell.formula, *cell.also)[min(route, len(cell.also))])
            for cell in cells
            for row in cell.rows(key)
        ]
        for (cell, row, _), drift in _drifts(steps, key).items():
            usual = cell.allowance(value_at(key, cell.key, row), key, row)
            found[cell.key, row] = max(found[cell.key, row], usual / cell.factor, _SPARE * drift / cell.factor)
    return found


def _drifts(steps: Sequence[_Step], key: Values) -> dict[_Step, float]:
    """How far from the key each number can be written, in SI."""
    exact = _worked(steps, key, key)
    inherited: dict[_Step, float] = defaultdict(float)

    def spread(name: str, row: int | None, slack: float, later: Sequence[_Step]) -> None:
        tables = []
        for shift in (-_REACH * slack, _REACH * slack):
            moved = with_value(exact, name, row, value_at(exact, name, row) + shift)
            tables.append(_worked(later, moved, exact))
        for step in later:
            if not step.cell.words:
                centre, *ends = (value_at(table, step.cell.key, step.row) for table in (exact, *tables))
                inherited[step] += max(abs(end - centre) for end in ends) / _REACH

    for name, constant in CONSTANTS.items():
        if constant.slack:
            spread(name, None, constant.slack, steps)
    drifts = {}
    for index, step in enumerate(steps):
        cell, row, _ = step
        if not cell.words:
            value = value_at(exact, cell.key, row)
            slack = _rounding(value / cell.factor, inherited[step] / cell.factor) * cell.factor
            drifts[step] = abs(value - value_at(key, cell.key, row)) + inherited[step] + slack
            if not stands_alone(cell):  # what a chart lets one read is passed on too
                slack = max(slack, cell.allowance(value, key, row, tolerance=0))
            if slack:
                spread(cell.key, row, slack, steps[index + 1 :])
    return drifts


def _rounding(value: float, doubt: float) -> float:
    """The most that keeping three digits or more moves a value that is known to within `doubt`."""
    if doubt <= 1e-12 * abs(value):
        return abs(rounded(value, 3) - rounded(value, 12))
    return 0.005 * 10.0 ** math.floor(math.log10(abs(value) + doubt))


def _worked(steps: Sequence[_Step], start: Values, expected: Values) -> Values:
    """`start` with these steps worked again, provided that every choice falls as it does in `expected`."""
    values = {name: list(value) if isinstance(value, list) else value for name, value in start.items()}
    for cell, row, formula in steps:
        result = formula(values, row)
        if result is None or (formula.decides and result != formula(values, row, expected)):
            raise _Unsteady
        put(values, cell.key, row, result)
    return values
