"""How a lab's quantities are grouped into tables, on the page and on paper."""

from functools import cache
from typing import NamedTuple

from problems.engine.cell import Cell
from problems.engine.lab import Lab


class Table(NamedTuple):
    """Single cells worked `before` the rows, the `columns`, and single cells worked `after` them.

    `id` is empty for a lab's only table; otherwise its title is under `[tables]` in the texts.
    """

    id: str
    given: list[str]
    readings: list[str]
    before: list[Cell]
    columns: list[Cell]
    after: list[Cell]

    @property
    def cells(self) -> list[Cell]:
        return self.before + self.columns + self.after


@cache
def tables(lab: Lab) -> list[Table]:
    """Each table comes with the constants and readings that it uses; the first also takes the unused ones."""
    groups: dict[str, list[Cell]] = {}
    for cell in lab.cells.values():
        groups.setdefault(cell.table, []).append(cell)
    used = {name: {key for cell in cells for key, _ in cell.formula.uses} for name, cells in groups.items()}
    used[next(iter(groups))] |= lab.quantities.keys() - set().union(*used.values())

    found = []
    for name, cells in groups.items():
        first_column = next((index for index, cell in enumerate(cells) if cell.per_row), len(cells))
        found.append(
            Table(
                name,
                [given.key for given in lab.given if given.key in used[name]],
                [reading.key for reading in lab.readings if reading.key in used[name]],
                cells[:first_column],
                [cell for cell in cells if cell.per_row],
                [cell for cell in cells[first_column:] if not cell.per_row],
            )
        )
    return found
