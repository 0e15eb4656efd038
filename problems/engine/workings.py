"""The student's own table so far, and what follows from it."""

from collections.abc import Iterator
from typing import NamedTuple, TypeAlias

from problems.engine.cell import Cell
from problems.engine.formula import LEAN, ROWS, Formula, Value, Values
from problems.engine.functions import CONSTANTS
from problems.engine.lab import Lab
from problems.engine.solving import put, value_at

NEAR_THRESHOLD = 0.02

Place: TypeAlias = tuple[str, int | None]


class Outcome(NamedTuple):
    """A result in SI, and how far the rounding of the cells it comes from can move it."""

    value: Value
    slack: float


class Workings:
    """Holds three copies of the table: as it is, and with every threshold moved down and up a little.

    They differ only in blank cells, and let a value next to a threshold count on either side of it.
    """

    def __init__(self, lab: Lab, key: Values) -> None:
        self._lab = lab
        decides = any(cell.formula.decides for cell in lab.cells.values())
        leans = (1.0, 1 - NEAR_THRESHOLD, 1 + NEAR_THRESHOLD) if decides else (1.0,)
        self._copies: list[Values] = [
            key | {LEAN: lean} | {k: list(key[k]) for k, cell in lab.cells.items() if cell.per_row}
            for lean in leans
        ]
        self.values = self._copies[0]
        self._slack: dict[Place, float] = {(name, None): c.slack for name, c in CONSTANTS.items()}
        self._tainted: set[Place] = set()

    def write(self, key: str, row: int | None, value: Value, slack: float, tainted: bool) -> None:
        for values in self._copies:
            put(values, key, row, value)
        self._slack[key, row] = slack
        if tainted:
            self._tainted.add((key, row))

    def skip(self, cell: Cell, row: int | None) -> None:
        """A blank cell holds what the student's earlier cells give."""
        for values in self._copies:
            put(values, cell.key, row, self._result(cell.formula, values, row))
        value = value_at(self.values, cell.key, row)
        self._slack[cell.key, row] = self._slack_of(cell.formula, self.values, row, value)
        if self.is_tainted(cell.formula, row):
            self._tainted.add((cell.key, row))

    def outcomes(self, formula: Formula, row: int | None) -> Iterator[Outcome]:
        seen: list[Value | None] = [None]
        for values in self._copies:
            value = self._result(formula, values, row)
            if value is not None and value not in seen:
                seen.append(value)
                yield Outcome(value, self._slack_of(formula, values, row, value))

    def is_tainted(self, formula: Formula, row: int | None) -> bool:
        """Whether the formula uses a cell that is wrong, or that comes from a wrong one."""
        return bool(self._tainted) and not self._tainted.isdisjoint(self._inputs(formula, row))

    def _inputs(self, formula: Formula, row: int | None) -> Iterator[Place]:
        for key, whole in formula.uses:
            if key in CONSTANTS or not self._lab.quantities[key].per_row:
                yield key, None
            else:
                every: range = self.values[ROWS]
                yield from ((key, each) for each in (every if whole else [row]))

    def _result(self, formula: Formula, values: Values, row: int | None) -> Value | None:
        if any(value_at(values, *place) is None for place in self._inputs(formula, row)):
            return None
        return formula(values, row)

    def _slack_of(self, formula: Formula, values: Values, row: int | None, centre: Value | None) -> float:
        """Nudge each input to both ends of its rounding, and add up the worst shifts of the result."""
        if not isinstance(centre, float):
            return 0.0
        total = 0.0
        for key, at in self._inputs(formula, row):
            slack = self._slack.get((key, at))
            if not slack:
                continue
            nudged = values | {key: values[key] if at is None else list(values[key])}
            shifts = [0.0]
            for step in (-slack, slack):
                put(nudged, key, at, value_at(values, key, at) + step)
                result = formula(nudged, row, values)
                if isinstance(result, float):
                    shifts.append(abs(result - centre))
            total += max(shifts)
        return total
