"""Warnings about real readings. They name rows and instruments, never an answer."""

import ast
from collections.abc import Iterator
from functools import cache

from problems.drawing.symbols import symbol_text
from problems.engine.formula import ROWS
from problems.engine.generation import generate
from problems.engine.lab import Lab
from problems.engine.registry import get_lab
from problems.engine.solving import key_values
from problems.engine.variant import Variant
from problems.errors import ProblemError
from problems.texts import Texts

_FAR = 7  # times beyond any simulated stand: room for a real one, but not for a slip of ten or more


def warnings(variant: Variant, locale: str) -> list[str]:
    lab = get_lab(variant.lab)
    texts, numbers = lab.texts(locale), _numbers(variant)
    found = [*_far_values(lab, numbers, texts), *_swapped_pairs(lab, numbers, texts)]
    try:
        values = key_values(variant)
    except ProblemError:
        return found
    if found:  # one slip breaks many conditions, and these say most about it
        return found
    for name, condition in lab.conditions.items():
        rows = [row for row in (values[ROWS] if condition.per_row else [0]) if not condition(values, row)]
        if rows:
            found.append(_in_rows(texts.get("holds", name), rows if condition.per_row else [], texts))
    return found


def _numbers(variant: Variant) -> dict[str, tuple[float, ...]]:
    return {key: (value,) for key, value in variant.given.items() if not isinstance(value, str)} | dict(
        variant.readings
    )


@cache
def _simulated(lab: Lab) -> dict[str, list[float]]:
    samples = [_numbers(generate(lab.id, seed)) for seed in range(30)]
    return {key: [value for sample in samples for value in sample[key]] for key in samples[0]}


def _in_rows(message: str, rows: list[int], texts: Texts) -> str:
    listed = ", ".join(str(row + 1) for row in rows)
    return (
        str(texts.get("doubts", "row" if len(rows) == 1 else "rows").format(rows=listed, message=message))
        if rows
        else message
    )


def _far_values(lab: Lab, numbers: dict[str, tuple[float, ...]], texts: Texts) -> Iterator[str]:
    for key, column in numbers.items():
        usual, is_column = _simulated(lab)[key], lab.quantities[key].per_row
        lowest, highest = min(usual), max(map(abs, usual))
        causes: dict[str, list[int]] = {"negative": [], "large": [], "small": []}
        for row, value in enumerate(column):
            if value < 0 <= lowest:
                causes["negative"].append(row)
            elif abs(value) > highest * (3 if lab.units[key] == "degC" else _FAR):
                causes["large"].append(row)
            elif value < lowest / _FAR > 0 or 0 < max(column) < highest / _FAR**3:
                causes["small"].append(row)
        for cause, rows in causes.items():
            unit = texts.get("doubts", "unit").format(unit=texts.unit_of(key)) if texts.unit_of(key) else ""
            message = texts.get("doubts", cause).format(name=lab.names(key)[texts.locale], unit=unit)
            if rows:
                yield _in_rows(message, rows if is_column else [], texts)


def _swapped_pairs(lab: Lab, numbers: dict[str, tuple[float, ...]], texts: Texts) -> Iterator[str]:
    """Two readings that a formula subtracts, and that always fall the same way, as a head does downstream."""
    pairs = {
        (ast.unparse(node.left), ast.unparse(node.right)): None
        for cell in lab.cells.values()
        for node in ast.walk(cell.formula.tree)
        if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Sub)
    }
    usual = _simulated(lab)
    for high, low in pairs:
        if high not in numbers or low not in numbers or len(usual[high]) != len(usual[low]):
            continue
        rows = [row for row, (a, b) in enumerate(zip(numbers[high], numbers[low], strict=True)) if a <= b]
        if rows and all(a > b for a, b in zip(usual[high], usual[low], strict=True)):
            symbols = {"high": symbol_text(texts.symbol(high)), "low": symbol_text(texts.symbol(low))}
            message = texts.get("doubts", "swapped").format(**symbols)
            yield _in_rows(message, rows if lab.quantities[high].per_row else [], texts)
