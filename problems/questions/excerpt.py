"""A few cells of one row of a table, which a question can show, change and work again."""

import ast
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

from markupsafe import Markup

from problems.drawing.prose import inline
from problems.drawing.symbols import symbol_html
from problems.engine import worked
from problems.engine.cell import Cell
from problems.engine.formula import LEAN, ROWS, Values
from problems.engine.functions import CONSTANTS, FUNCTIONS
from problems.engine.lab import Lab
from problems.engine.solving import value_at, with_value
from problems.questions.from_bank import with_unit
from problems.reading.units import declared
from problems.texts import Texts


def rounded(value: float, digits: int = 4) -> float:
    return float(f"{value:.{digits}g}")


@cache
def stands_alone(cell: Cell) -> bool:
    """Whether the formula is all that one needs: no table to look in, no plot to read."""
    calls = {ast.unparse(node.func) for node in ast.walk(cell.formula.tree) if isinstance(node, ast.Call)}
    return calls <= {"where", *FUNCTIONS} - {"water_nu", "argmax"}


def is_simple(cell: Cell) -> bool:
    """A number that is worked from one row alone."""
    return stands_alone(cell) and not cell.words and not any(whole for _, whole in cell.formula.uses)


@dataclass(frozen=True)
class Excerpt:
    """`values` are in SI, as a question shows them; None is a cell that may not be shown."""

    lab: Lab
    values: Values
    row: int | None

    def _row_of(self, key: str) -> int | None:
        return self.row if self.lab.quantities[key].per_row else None

    def factor(self, key: str) -> float:
        return declared(self.lab.units[key]).factor

    def value(self, key: str) -> Any:
        """In the key's own unit."""
        found = value_at(self.values, key, self._row_of(key))
        return found / self.factor(key) if isinstance(found, float) else found

    def changed(self, key: str, value: float | str | None) -> "Excerpt":
        in_si = value * self.factor(key) if isinstance(value, float) else value
        return replace(self, values=with_value(self.values, key, self._row_of(key), in_si))

    def worked(self, cells: Iterable[Cell], digits: int = 12, lean: float = 1.0) -> "Excerpt":
        """With these cells computed again, each rounded to `digits`."""
        excerpt = self
        for cell in cells:
            result = cell.formula(excerpt.values | {LEAN: lean}, self.row)
            if isinstance(result, float):
                result = rounded(result / cell.factor, digits)
            excerpt = excerpt.changed(cell.key, result)
        return excerpt

    def inputs(self, cells: Sequence[Cell]) -> list[str]:
        """What these cells need from outside themselves, in the lab's order."""
        used = {key for cell in cells for key, _ in cell.formula.uses} - {cell.key for cell in cells}
        return [key for key in self.lab.quantities if key in used]

    def can_show(self, cells: Sequence[Cell]) -> bool:
        columns = _columns(cells)
        return all(
            None not in self.values[k] if k in columns else self.value(k) is not None for k in self.inputs(cells)
        )

    def path(self, source: str, target: Cell) -> list[Cell]:
        """The cells through which `source` reaches `target`, which is the last; empty if it does not."""
        reached, needed = {source}, {target.key}
        for cell in self.lab.cells.values():
            if any(key in reached for key, _ in cell.formula.uses):
                reached.add(cell.key)
        for cell in reversed(self.lab.cells.values()):
            if cell.key in needed:
                needed |= {key for key, _ in cell.formula.uses}
        return [cell for key, cell in self.lab.cells.items() if key in (reached & needed) - {source}]

    def allowance(self, cell: Cell, tolerance: float) -> float:
        """In the cell's unit."""
        centre = self.value(cell.key) * cell.factor
        return cell.allowance(centre, self.values, self.row, tolerance) / cell.factor

    def symbol(self, key: str, texts: Texts) -> Markup:
        return symbol_html(texts.symbol(key))

    def named(self, key: str, texts: Texts) -> Markup:
        """For the middle of a sentence, where Ukrainian would need a case: “v (mean velocity)”."""
        name = texts.name(key)
        is_proper = re.search(rf"\w {re.escape(name.split()[0])}", texts.own["theory"])  # Reynolds, Pitot
        name = name[0].lower() + name[1:] if name[1:2].islower() and not is_proper else name
        return Markup("{} ({})").format(self.symbol(key, texts), inline(name, texts))

    def amount(self, key: str, texts: Texts, digits: int = 6) -> str:
        value = self.value(key)
        return (
            texts.word(value) if isinstance(value, str) else with_unit(value, self.lab.units[key], texts, digits)
        )

    def stated(self, key: str, texts: Texts, digits: int = 6) -> Markup:
        return Markup("{}\N{NO-BREAK SPACE}=\N{NO-BREAK SPACE}{}").format(
            self.symbol(key, texts), self.amount(key, texts, digits)
        )

    def data(self, cells: Sequence[Cell], texts: Texts) -> Markup:
        def stated(key: str) -> Markup:
            if key not in _columns(cells):
                return self.stated(key, texts)
            amounts = (replace(self, row=row).amount(key, texts) for row in self.values[ROWS])
            whole = Markup("{} = ({})").format(self.symbol(key, texts), "; ".join(amounts))
            return whole if (key, False) not in _uses(cells) else whole + Markup("; ") + self.stated(key, texts)

        return Markup("; ").join(map(stated, self.inputs(cells)))

    def formulas(self, cells: Sequence[Cell], texts: Texts) -> Markup:
        lines = []
        for cell in cells:
            for case in worked.cases(cell, texts, len(self.values[ROWS])):
                lines.append(
                    Markup('<div class="maths">{} <span>{}</span></div>').format(case.opening, case.formula)
                )
        notes = [
            self.symbol(c.key, texts) + ": " + inline(texts.note(c.key), texts) for c in cells if texts.note(c.key)
        ]
        notes += [
            Markup("{} = {}.").format(self.symbol(name, texts), with_unit(constant.value, constant.unit, texts))
            for name, constant in CONSTANTS.items()
            if name != "pi" and (name, False) in _uses(cells)
        ]
        return Markup("").join([*lines, *map(Markup('<p class="hint">{}</p>').format, notes)])

    def solution(self, cells: Sequence[Cell], texts: Texts) -> Markup:
        steps = (worked.working(cell, self._row_of(cell.key), self.values, texts) for cell in cells)
        lines = (line for step in steps for line in (step.reasons, step.chain) if line)
        span: Callable[[Markup], Markup] = Markup("<span>{}</span>").format
        return Markup("").join(
            Markup('<div class="maths">{}</div>').format(Markup(" ").join(map(span, line))) for line in lines
        )


def _uses(cells: Sequence[Cell]) -> set[tuple[str, bool]]:
    return {use for cell in cells for use in cell.formula.uses}


def _columns(cells: Sequence[Cell]) -> set[str]:
    return {key for key, whole in _uses(cells) if whole}
