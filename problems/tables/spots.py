"""What is found on a sheet: cells with their headings, singly or in the lines of a table."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from problems.errors import ProblemError
from problems.reading.grid import Cell
from problems.reading.numbers import read_number
from problems.tables.headings import Heading, is_unit

Place: TypeAlias = tuple[int, int]

_SUMMARY = re.compile(
    r"середн|сер\.|средн|сума|сумма|разом|усього|всього|итого|mean|average|avg|sum|total|σ", re.I
)


class Spot(NamedTuple):
    """One cell and what it holds. `origin` is where its heading is."""

    heading: Heading
    origin: Place
    place: Place
    cell: Cell


class Line(NamedTuple):
    """One row of a table, or one column of a table that runs sideways. `number` is the one written on it."""

    spots: list[Spot]
    number: int | None = None
    is_summary: bool = False

    @property
    def filled(self) -> list[Spot]:
        return [spot for spot in self.spots if spot.cell.text]


@dataclass
class Found:
    headings: dict[Place, Heading] = field(default_factory=dict)
    singles: list[Spot] = field(default_factory=list)
    tables: list[list[Line]] = field(default_factory=list)
    taken: set[Place] = field(default_factory=set)  # the cells of labels and their values


def spots_of(found: Found) -> Iterator[Spot]:
    yield from found.singles
    for table in found.tables:
        for line in table:
            yield from line.spots


def is_numeric(cell: Cell) -> bool:
    """Whether a cell is meant as a number, readable or not."""
    if cell.kind != "text" or not cell.text:
        return bool(cell.text)
    if cell.text[0] == "=" and len(cell.text) > 1:
        return True
    try:
        read_number(cell.text)
    except ProblemError as error:
        if error.code == "spreadsheet-error":
            return cell.text != "#"
        is_scale = cell.text.startswith("10") and is_unit(cell.text)
        return error.code not in ("not-a-number", "unknown-unit", "too-long") and not is_scale
    return True


def is_summary(label: str) -> bool:
    return bool(_SUMMARY.match(label))
