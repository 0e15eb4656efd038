"""One student's constants and readings."""

from collections.abc import Mapping
from dataclasses import dataclass
from numbers import Real
from typing import Any

from problems.engine.formula import Value
from problems.engine.registry import get_lab
from problems.engine.spec import Quantity
from problems.errors import ProblemError

MAX_ROWS = 1000


@dataclass(frozen=True)
class Variant:
    """Values by key, each in the unit that the lab declares for it. `lab` is the lab's id."""

    lab: str
    given: Mapping[str, Value]
    readings: Mapping[str, tuple[float, ...]]

    @property
    def rows(self) -> int:
        return len(next(iter(self.readings.values()), ()))

    def to_dict(self) -> dict[str, Any]:
        readings = {key: list(column) for key, column in self.readings.items()}
        return {"lab": self.lab, "given": dict(self.given), "readings": readings}

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> "Variant":
        """Checks the shape only: real readings need not be as tidy as generated ones."""
        if not isinstance(data, Mapping) or not isinstance(data.get("lab"), str):
            raise ProblemError("not-a-variant")
        lab = get_lab(data["lab"])
        given = {q.key: _checked(q, _member(data, "given", q.key), f"given.{q.key}") for q in lab.given}
        readings = {q.key: _column(q, _member(data, "readings", q.key)) for q in lab.readings}
        lengths = {key: len(column) for key, column in readings.items()}
        if len(set(lengths.values())) > 1:
            raise ProblemError("ragged", lengths=", ".join(f"{key}: {n}" for key, n in lengths.items()))
        return cls(lab.id, given, readings)


def _member(data: Mapping[str, Any], part: str, key: str) -> object:
    values = data.get(part)
    if not isinstance(values, Mapping) or key not in values:
        raise ProblemError("missing-value", place=f"{part}.{key}")
    return values[key]


def _column(quantity: Quantity, column: object) -> tuple[float, ...]:
    place = f"readings.{quantity.key}"
    if not isinstance(column, list | tuple) or not 0 < len(column) <= MAX_ROWS:
        raise ProblemError("not-a-column", place=place, limit=MAX_ROWS)
    if all(type(value) is float and abs(value) < 1e100 for value in column):  # as every stored variant is
        return tuple(column)
    return tuple(float(_checked(quantity, value, f"{place}[{row}]")) for row, value in enumerate(column))


def _checked(quantity: Quantity, value: object, place: str) -> Value:
    if quantity.words:
        if value not in quantity.words:
            raise ProblemError("bad-word", place=place, words=", ".join(quantity.words))
        return str(value)
    if isinstance(value, bool) or not isinstance(value, Real) or not abs(value) < 1e100:  # type: ignore[operator]
        raise ProblemError("bad-value", place=place)
    return float(value)
