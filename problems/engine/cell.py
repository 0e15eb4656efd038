"""An answer cell, or a column of them, ready to be solved and marked."""

from collections.abc import Mapping
from dataclasses import dataclass

from problems.engine.formula import ROWS, Formula, Values
from problems.engine.spec import TOLERANCE


@dataclass(frozen=True, eq=False)
class Cell:
    """An `Answer` with its formulas compiled. `factor` takes its unit to SI."""

    key: str
    unit: str
    factor: float
    per_row: bool
    words: tuple[str, ...]
    formula: Formula
    also: tuple[Formula, ...]
    mistakes: Mapping[str, Formula]
    relative: float
    absolute: Formula | None
    margin: float
    table: str
    is_first_step: bool  # uses no other answer

    def rows(self, values: Values) -> range | tuple[None]:
        rows: range = values[ROWS]
        return rows if self.per_row else (None,)

    def allowance(self, centre: float, values: Values, row: int | None, tolerance: float = TOLERANCE) -> float:
        """How far from `centre` an answer may be, in SI. The bound itself is inside."""
        allowed = (self.relative if self.relative > tolerance else tolerance) * abs(centre)
        if self.absolute:
            allowed = max(allowed, float(self.absolute(values, row) or 0) * self.factor)
        return allowed * (1 + 1e-9)
