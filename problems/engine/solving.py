"""The answer key of a variant."""

from typing import Any

from problems.engine.formula import Values, start_values
from problems.engine.registry import get_lab
from problems.engine.variant import Variant
from problems.errors import ProblemError
from problems.reading.units import declared


def value_at(values: Values, key: str, row: int | None) -> Any:
    return values[key] if row is None else values[key][row]


def put(values: Values, key: str, row: int | None, value: object) -> None:
    if row is None:
        values[key] = value
    else:
        values[key][row] = value


def with_value(values: Values, key: str, row: int | None, value: object) -> Values:
    """A copy that differs in one place."""
    changed = values | {key: values[key] if row is None else list(values[key])}
    put(changed, key, row, value)
    return changed


def measured_values(variant: Variant, lean: float = 1.0) -> Values:
    """The constants and readings in SI."""
    units = get_lab(variant.lab).units
    values = start_values(variant.rows, lean)
    for key, value in variant.given.items():
        values[key] = value if isinstance(value, str) else value * declared(units[key]).factor
    for key, column in variant.readings.items():
        factor = declared(units[key]).factor
        values[key] = [reading * factor for reading in column]
    return values


def key_values(variant: Variant) -> Values:
    """The constants, readings and right answers in SI."""
    lab = get_lab(variant.lab)
    values = measured_values(variant)
    for key, cell in lab.cells.items():
        results = [cell.formula(values, row) for row in cell.rows(values)]
        if None in results:
            code = "no-result-in-row" if cell.per_row else "no-result"
            raise ProblemError(code, name=lab.names(key), row=results.index(None) + 1)
        values[key] = results if cell.per_row else results[0]
    return values


def solve(variant: Variant) -> dict[str, Any]:
    """The right answers by key, each in its cell's unit: a number, a word, or a list with one a row."""
    values = key_values(variant)
    answers = {}
    for key, cell in get_lab(variant.lab).cells.items():
        found = [value_at(values, key, row) for row in cell.rows(values)]
        shown = found if cell.words else [float(f"{value / cell.factor:.12g}") for value in found]
        answers[key] = shown if cell.per_row else shown[0]
    return answers
