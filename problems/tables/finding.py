"""Finds a lab's quantities on a sheet of any layout: under a heading, or to the right of a label."""

import re
from functools import cached_property

from problems.engine.entries import read_entry
from problems.engine.lab import Lab
from problems.errors import ProblemError
from problems.reading.grid import Cell, Sheet
from problems.tables.headings import Heading, headings_of, is_unit, read_scale
from problems.tables.spots import Found, Line, Place, Spot, is_numeric, is_summary

_NUMBERING = re.compile(
    r"(№|#|\?|no\b|nr\b|номер).*|n|i|(row|run|trial|point|рядок|дослід|опыт|точка|переріз)( (№|#|no\.?))?", re.I
)
_UNIT_AT_END = re.compile(r"[^,(\[]*([,(\[].*)")
_HEADING_ROWS = 3


def find_quantities(lab: Lab, sheet: Sheet) -> Found:
    return _Finder(lab, sheet).run()


class _Finder:
    def __init__(self, lab: Lab, sheet: Sheet) -> None:
        self.lab, self.sheet, self.index, self.found = lab, sheet, headings_of(lab), Found()
        self.width = len(sheet.rows[0])
        self.cells = {
            (row, column): cell
            for row, cells in enumerate(sheet.rows)
            for column, cell in enumerate(cells)
            if cell.text
        }
        self.numeric = {place for place, cell in self.cells.items() if is_numeric(cell)}

    def text(self, row: int, column: int) -> str:
        return self.sheet.at(row, column).text

    @cached_property
    def labelled(self) -> dict[Place, Heading]:
        texts = {cell.text for place, cell in self.cells.items() if place not in self.numeric}
        meanings = {text: self.index.find(text) for text in texts}
        return {place: found for place, cell in self.cells.items() if (found := meanings.get(cell.text))}

    @cached_property
    def values(self) -> set[Place]:
        words = [
            place
            for place, cell in self.cells.items()
            if place not in self.labelled and place not in self.numeric
            if any(isinstance(read_entry(self.lab, key, cell.text, "en"), str) for key in self.lab.spellings)
        ]
        return self.numeric.union(words)

    def run(self) -> Found:
        sideways: dict[int, list[tuple[Place, Heading, int]]] = {}
        for place in self.cells:
            if place in self.found.taken or self._equation(place) or place not in self.labelled:
                continue
            if beside := self._beside(place):
                heading, start = beside
                self.found.headings[place] = heading
                if self.lab.quantities[heading.key].per_row:
                    sideways.setdefault(place[1], []).append((place, heading, start))
                else:
                    self._single(place, heading, start)
            elif self._is_left_empty(place):
                self.found.headings[place] = self.labelled[place]
                self.found.taken.add(place)
        self.found.tables += map(self._sideways, sideways.values())
        starts = sorted({place[0] for place in self.labelled if place not in self.found.taken})
        done = 0
        for row in starts:
            if row >= done:
                done = self._table(row)
        return self.found

    def _equation(self, place: Place) -> bool:
        """`d = 25 мм` in one cell."""
        left, _, right = (part.strip() for part in self.cells[place].text.partition("="))
        heading = self.index.find(left) if right else None
        if not heading or self.lab.quantities[heading.key].per_row:
            return False
        if not self.lab.quantities[heading.key].words and not is_numeric(Cell(right.rstrip(";,"))):
            return False
        self.found.headings[place] = heading
        self.found.singles.append(Spot(heading, place, place, Cell(right.rstrip(";,"))))
        self.found.taken.add(place)
        return True

    def _beside(self, place: Place) -> tuple[Heading, int] | None:
        """The heading, and the column where its values start, if they stand to the right of it."""
        row, column = place
        near = [self.text(row, column + step) for step in (-1, 1, 2, 3)]
        heading = self.index.find(self.cells[place].text, near) or self.labelled[place]
        is_in_heading_row = (row, column - 1) in self.labelled and (row, column - 1) not in self.found.taken
        has_value_below = (row + 1, column) in self.values
        if has_value_below and (is_in_heading_row or (row, column + 1) not in self.values):
            return None
        is_single, start = not self.lab.quantities[heading.key].per_row, column + 1
        for other in range(column + 1, min(column + 6, self.width)):
            text, again = self.text(row, other), self.labelled.get((row, other))
            if (row, other) in self.values:
                start = other if is_single else start
                break
            if is_single and other == column + 2 and heading.key in self.index.named(text) and not near[1]:
                break  # our own layout, with the value left out
            if text and heading.scale is None and is_unit(text) and not (again and again.key == heading.key):
                heading = self._with_unit(heading, self.cells[place].text, text)
            elif again and again.key == heading.key:
                heading = heading if again.scale is None and not again.problem else again
            elif text not in ("", "="):
                return None
            start = other + 1 if text else start
        else:
            return None
        self.found.taken.update((row, other) for other in range(column, start + 1 if is_single else self.width))
        return heading, start

    def _is_left_empty(self, place: Place) -> bool:
        """A single value's label alone in its row, which does not head what stands under it."""
        (row, column), key = place, self.labelled[place].key
        if self.lab.quantities[key].per_row or sum(bool(cell.text) for cell in self.sheet.rows[row]) > 1:
            return False
        under = next(((r, column) for r in range(row + 1, row + 4) if self.text(r, column)), None)
        if under in self.labelled:
            is_its_unit = under[0] == row + 1 and (under[0], column + 1) not in self.cells
            joined = self._with_unit(self.labelled[place], self.cells[place].text, self.text(*under))
            return self.labelled[under].key != key and not (is_its_unit and joined.scale and not joined.problem)
        return under is None or not (under in self.values or is_unit(self.text(*under)))

    def _with_unit(self, heading: Heading, text: str, unit: str) -> Heading:
        return self.index.find(f"{text.rstrip(' =:')}, {unit}") or heading

    def _single(self, origin: Place, heading: Heading, column: int) -> None:
        row = origin[0]
        after = self.text(row, column + 1)
        is_next_label = (row, column + 1) in self.labelled and (row, column + 2) in self.values
        if heading.scale is None and is_unit(after) and (row, column + 1) not in self.values and not is_next_label:
            heading = self.found.headings[origin] = self._with_unit(heading, self.cells[origin].text, after)
            self.found.taken.add((row, column + 1))
        elif heading.key in self.index.named(after):
            self.found.taken.add((row, column + 1))
        self.found.singles.append(Spot(heading, origin, (row, column), self.sheet.at(row, column)))

    def _sideways(self, labels: list[tuple[Place, Heading, int]]) -> list[Line]:
        lines = []
        above = labels[0][0][0] - 1
        is_numbered = _NUMBERING.fullmatch(self.text(above, labels[0][0][1]))
        for column in range(max(start for _, _, start in labels), self.width):
            spots = [
                Spot(heading, origin, (origin[0], column), self.sheet.at(origin[0], column))
                for origin, heading, _ in labels
            ]
            top = self.text(above, column)
            lines.append(Line(spots, _whole(top) if is_numbered else None, is_summary(top)))
        return lines

    def _is_headings(self, row: int) -> bool:
        """A row with some text and no values; a unit `1` is no value."""
        free = [(row, c) for c in range(self.width) if (row, c) in self.cells and (row, c) not in self.found.taken]
        values = [place for place in free if place in self.values]
        is_units = all(is_unit(self.cells[place].text) for place in free) and len(values) < len(free)
        return bool(free) and (not values or (is_units and all(self.cells[p].text == "1" for p in values)))

    def _table(self, top: int) -> int:
        """Reads the table whose headings start in this row, and returns the row after it."""
        bottom = top
        while self._is_headings(bottom + 1):
            bottom += 1
        while bottom > top and not any(self._column(top, bottom, column) for column in range(self.width)):
            bottom -= 1
        columns = {c: found for c in range(self.width) if (found := self._column(top, bottom, c))}
        counter = self._counter(top, bottom, columns)
        columns.pop(counter, None)
        self.found.headings.update(columns.values())
        lines: list[Line] = []
        row = bottom + 1
        if self._numbers_columns(row):
            row += 1
        while columns and row < len(self.sheet.rows) and not self._ends_table(row, [*columns, counter]):
            spots = [
                Spot(heading, origin, (row, column), self.sheet.at(row, column))
                for column, (origin, heading) in columns.items()
            ]
            number = _whole(self.text(row, counter))
            is_total = any(is_summary(self.text(row, column)) for column in range(min(columns) + 1))
            texts = [column for column in range(self.width) if (row, column) in self.cells]
            is_remark = len(columns) > 1 and len(texts) == 1 and (row, texts[0]) not in self.values
            if not (is_remark and texts[0] <= min(columns)):
                lines.append(Line(spots, number, is_total))
            row += 1
        if lines:
            self.found.tables.append(lines)
        return row

    def _column(self, top: int, bottom: int, column: int) -> tuple[Place, Heading] | None:
        """A column's heading can take several rows: a name, then a symbol, then a unit."""
        rows = range(bottom, max(top - 2, bottom - _HEADING_ROWS), -1)
        stack = [(row, self.text(row, column)) for row in rows if (row, column) not in self.found.taken]
        stack = [(row, text) for row, text in stack if text]
        if not stack or stack[0][0] < top:
            return None
        (row, last), above = stack[0], [text for _, text in stack[1:]]
        heading = self.index.find(last, above)
        upper = self.index.find(above[0], above[1:]) if above else None
        if upper and upper.scale is None and is_unit(last) and not (heading and heading.key == upper.key):
            joined = self.index.find(f"{above[0]}, {last}", above[1:])
            if joined and not (joined.problem and self.index.named(above[0]) and (heading or "," in last)):
                return (stack[1][0], column), joined
        if not heading and upper and self.index.named(above[0]) and (row, column) not in self.values:
            unit = _UNIT_AT_END.fullmatch(last)  # a name that we know, over a symbol that we do not
            heading = self.index.find(above[0] + unit[1]) if unit else upper
        if heading and heading.scale is None and not heading.problem:
            heading = self._with_unit_above(heading, row, column)
        return ((row, column), heading) if heading else None

    def _with_unit_above(self, heading: Heading, row: int, column: int) -> Heading:
        """`Напір, см` may be merged over several symbols."""
        over = next((text for c in range(column, -1, -1) if (text := self.text(row - 1, c))), "")
        try:
            unit = _UNIT_AT_END.fullmatch(over)
            return heading._replace(scale=read_scale(unit[1], self.lab.units[heading.key])) if unit else heading
        except ProblemError:
            return heading

    def _counter(self, top: int, bottom: int, columns: dict[int, tuple[Place, Heading]]) -> int:
        """The column of row numbers, or −1. Its `n` or `i` may also be a symbol of the lab."""
        for column in range(min(columns, default=-1) + 1):
            texts = [text for row in range(top - 1, bottom + 1) if (text := self.text(row, column))]
            first = [text for row in range(bottom + 1, bottom + 4) if (text := self.text(row, column))][:2]
            is_counting = first in (["1", "2"], ["1"], ["0", "1"])
            if texts and _NUMBERING.fullmatch(texts[-1]) and (is_counting or column not in columns):
                return column
        return -1

    def _numbers_columns(self, row: int) -> bool:
        """Forms number their columns 1, 2, 3… under the headings."""
        texts = [text for column in range(self.width) if (text := self.text(row, column))]
        return len(texts) > 3 and texts == [str(number + 1) for number in range(len(texts))]

    def _ends_table(self, row: int, columns: list[int]) -> bool:
        places = [(row, column) for column in columns]
        if any(place in self.found.taken for place in places):
            return True
        return any(place in self.labelled for place in places) and not self.values.intersection(places)


def _whole(text: str) -> int | None:
    found = re.fullmatch(r"([0-9]{1,4})([.,]0*|\))?", text)
    return int(found[1]) if found else None
