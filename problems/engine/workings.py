"""The student's own table so far, and what follows from it."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple, TypeAlias

from problems.engine.cell import Cell
from problems.engine.formula import LEAN, ROWS, Formula, Value, Values
from problems.engine.functions import CONSTANTS
from problems.engine.lab import Lab
from problems.engine.solving import put, value_at, with_value
from problems.reading.numbers import Number

NEAR_THRESHOLD = 0.02

Place: TypeAlias = tuple[str, int | None]


class Outcome(NamedTuple):
    """A result in SI. `slack()` is how far the rounding of its inputs can move it; it is seldom needed."""

    value: Value
    slack: Callable[[], float] = float


class Workings:
    """Also answers with each threshold moved a little, so that a value beside one counts on either side."""

    def __init__(self, lab: Lab, key: Values) -> None:
        self._lab = lab
        self.values: Values = key | {k: list(key[k]) for k, cell in lab.cells.items() if cell.per_row}
        self._typed: dict[Place, Number] = {}
        self._slack: dict[Place, float] = {(name, None): constant.slack for name, constant in CONSTANTS.items()}
        self._tainted: set[Place] = set()
        self._has_gaps = False
        self._meant: dict[Place, Value] = {}  # for a wrong cell, what the cells before it give
        # For each moved threshold, the blank cells that would then hold something else.
        self._moved: dict[float, dict[Place, Value | None]] = {1 - NEAR_THRESHOLD: {}, 1 + NEAR_THRESHOLD: {}}

    def write(self, cell: Cell, row: int | None, entry: Number | str, *, tainted: bool) -> None:
        if isinstance(entry, str):
            put(self.values, cell.key, row, entry)
        else:
            put(self.values, cell.key, row, entry.value * cell.factor)
            self._typed[cell.key, row] = entry
        if tainted:
            self._tainted.add((cell.key, row))

    def note_wrong(self, cell: Cell, row: int | None) -> None:
        if (meant := self._result(cell.formula, self.values, row)) is not None:
            self._meant[cell.key, row] = meant

    def outcomes_past_miscopies(self, formula: Formula, row: int | None) -> Iterator[Outcome]:
        """A student may write a cell wrongly, and yet go on with the value that is on their calculator."""
        for key, at in self._meant.keys() & self._inputs(formula, row):
            view = with_value(self.values, key, at, self._meant[key, at])
            if (value := self._result(formula, view, row)) is not None:
                yield Outcome(value)

    def skip(self, cell: Cell, row: int | None) -> None:
        """A blank cell holds what the student's earlier cells give."""
        place, value = (cell.key, row), self._result(cell.formula, self.values, row)
        for view in self._other_views(cell.formula):
            if (other := self._result(cell.formula, view, row)) != value:
                self._moved[view[LEAN]][place] = other
                self._has_gaps |= other is None
        put(self.values, *place, value)
        self._has_gaps |= value is None
        self._slack[place] = self._slack_of(cell.formula, self.values, row, value)
        if self.is_tainted(cell.formula, row):
            self._tainted.add(place)

    def outcomes(self, formula: Formula, row: int | None) -> Iterator[Outcome]:
        value = self._result(formula, self.values, row)
        if value is not None:
            yield Outcome(value, partial(self._slack_of, formula, self.values, row, value))
        for view in self._other_views(formula):
            other = self._result(formula, view, row)
            if other is not None and other != value:
                yield Outcome(other, partial(self._slack_of, formula, view, row, other))

    def is_tainted(self, formula: Formula, row: int | None) -> bool:
        """Whether the formula uses a cell that is wrong, or that comes from a wrong one."""
        return bool(self._tainted) and not self._tainted.isdisjoint(self._inputs(formula, row))

    def _other_views(self, formula: Formula) -> Iterator[Values]:
        for lean, blanks in self._moved.items():
            if formula.decides or blanks:
                view: Values = self.values | {LEAN: lean}
                view |= {key: list(view[key]) for key, row in blanks if row is not None}
                for place, value in blanks.items():
                    put(view, *place, value)
                yield view

    def _inputs(self, formula: Formula, row: int | None) -> Iterator[Place]:
        every: range = self.values[ROWS]
        for key, whole in formula.uses:
            if key in CONSTANTS or not self._lab.quantities[key].per_row:
                yield key, None
            else:
                yield from ((key, each) for each in (every if whole else [row]))

    def _result(self, formula: Formula, values: Values, row: int | None) -> Value | None:
        if self._has_gaps and any(value_at(values, *place) is None for place in self._inputs(formula, row)):
            return None
        return formula(values, row)

    def _slack_of(self, formula: Formula, values: Values, row: int | None, centre: Value | None) -> float:
        """Nudge each input to both ends of its rounding, and add up the worst shifts of the result."""
        if not isinstance(centre, float):
            return 0.0
        total = 0.0
        for key, at in self._inputs(formula, row):
            typed = self._typed.get((key, at))
            slack = typed.slack * self._lab.cells[key].factor if typed else self._slack.get((key, at))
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
