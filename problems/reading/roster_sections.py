"""Cuts a roster's sheets into sections: the rows under one row of headings, each with its groups."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from problems.reading.grid import Sheet
from problems.reading.names import is_given_name, is_name, is_patronymic
from problems.reading.roster_cells import (
    group_in_title,
    heading_role,
    holds_name,
    is_group_code,
    is_paperwork,
    is_test_student,
    pieces,
)


class Row(NamedTuple):
    """`groups` are those named above the row, by column: two lists may stand side by side."""

    line: int
    cells: list[str]
    groups: dict[int, str]

    @property
    def text(self) -> str:
        return " ".join(filter(None, self.cells))

    @property
    def is_listed(self) -> bool:
        """A number in front or an e-mail address shows that the row is meant as a person."""
        return "@" in self.text or pieces(next(filter(None, self.cells))).is_numbered


@dataclass
class Section:
    """`headings` are empty texts if the list has none."""

    headings: list[str]
    rows: list[Row] = field(default_factory=list)


def sections(sheet: Sheet) -> Iterator[Section]:
    """Titles, sub-headings, column numbers and signatures are left out."""
    table = _texts(sheet)
    section = Section([""] * len(table[0]))
    is_sheet_a_group = sheet.name.isdigit() and len(sheet.name) in (2, 3)
    named = sheet.name if is_sheet_a_group else group_in_title(sheet.name)
    groups = {0: named} if named else {}
    last_heading = -1
    for line, cells in enumerate(table, start=1):
        row = Row(line, cells, groups)
        if not any(map(str.isalpha, row.text)) or any(map(is_test_student, cells)):
            continue
        if _is_headings(row, section.headings):
            if last_heading == line - 1:  # `Student` merged above `Surname` and `Given name`
                section.headings = [
                    low if heading_role(low) or not high else high
                    for high, low in zip(section.headings, cells, strict=True)
                ]
            else:
                yield from _finished(section, is_last=False)
                section = Section(cells)
            last_heading = line
        elif (found := _groups(cells)) and not _is_person(row):
            groups = found
        elif _is_person(row) or not is_paperwork(row.text) or _may_be_person(row):
            section.rows.append(row)
    yield from _finished(section, is_last=True)


def _finished(section: Section, is_last: bool) -> Iterator[Section]:
    if not any(section.headings):  # what stands above the first person, or above headings, is a title
        start = next((index for index, row in enumerate(section.rows) if _is_person(row)), None)
        if not is_last:
            section.rows = [row for row in section.rows if _is_person(row) and not is_paperwork(row.text)]
        elif start is not None:
            filled = max(sum(map(bool, section.rows[start].cells)), 2)
            section.rows[:start] = [
                row
                for row in section.rows[:start]
                if any(map(_is_whole_name, row.cells)) or sum(map(bool, row.cells)) >= filled
            ]
    if section.rows:
        yield section


def _texts(sheet: Sheet) -> list[list[str]]:
    table = [[cell.text for cell in row] for row in sheet.rows]
    filled = [text for row in table for text in row if text]
    # The recipients of a letter, or names with commas between them, come on one line.
    is_list = len(filled) > 1 and all(_is_whole_name(text) and not heading_role(text) for text in filled[:100])
    if len(table) == 1 and is_list:
        return [[text] for text in filled]
    if sheet.separator.startswith(",") and len(set(filter(None, sheet.widths))) > 1 and _is_plain_list(table):
        return [[", ".join(filter(None, row))] for row in table]
    return table


def _is_plain_list(table: Sequence[Sequence[str]]) -> bool:
    """Only a few lines have a comma, so it is a part of them and separates no columns."""
    counts = [sum(map(bool, row)) for row in table if any(row)]
    is_short = all(len(text.split()) < 3 for row in table if any(row[1:]) for text in row)
    return is_short and 2 * counts.count(1) > len(counts) and not any(map(heading_role, table[0][1:]))


def _is_whole_name(text: str) -> bool:
    return holds_name(text) and " " in pieces(text).name


def _is_headings(row: Row, current: list[str]) -> bool:
    if "@" in row.text and "." in row.text.partition("@")[2] and not any(map(_asks_for_name, row.cells)):
        return False
    if any(current) and row.cells == current:
        return True
    roles = {heading_role(cell) for cell in row.cells if "@" not in cell} - {None, "ignore"}
    if not roles or _has_given_name(row) or (row.is_listed and "@" not in row.text):
        return False
    if any(current):
        return any(map(_asks_for_name, row.cells)) and (len(roles) > 1 or not is_paperwork(row.text))
    return roles != {"group"} or (sum(map(bool, row.cells)) > 1 and not _groups(row.cells))


def _asks_for_name(text: str) -> bool:
    return heading_role(text) in ("name", "name-given-first", "surname", "given")


def _has_given_name(row: Row) -> bool:
    names = [pieces(cell).name for cell in row.cells if cell]
    return any(is_given_name(word) for name in names if is_name(name) for word in name.split())


def _is_person(row: Row) -> bool:
    """Whether the row is surely about a student, whatever else it holds."""
    first = next((cell for cell in row.cells if any(map(str.isalpha, cell))), "")
    if is_paperwork(first):  # Староста and Декан are surnames too
        rest = [cell for cell in row.cells[row.cells.index(first) + 1 :] if cell]
        words = pieces(first).name.split()
        words += pieces(rest[0]).name.split() if len(words) == 1 and rest else []
        is_named = 1 < len(words) < 4 and is_given_name(words[1]) and all(map(is_patronymic, words[2:]))
        return holds_name(first) and (is_named or (row.is_listed and _has_given_name(row)))
    has_name = any(holds_name(cell) and not is_paperwork(cell) for cell in row.cells if cell)
    has_group = any(map(is_group_code, row.cells)) and any(map(_is_whole_name, row.cells))
    return "@" in row.text or _has_given_name(row) or (has_name and (row.is_listed or has_group))


def _may_be_person(row: Row) -> bool:
    """The paperwork is only a remark, such as `контракт`, beside a name."""
    first = next(cell for cell in row.cells if any(map(str.isalpha, cell)))
    return holds_name(first) and not is_paperwork(pieces(first).name)


def _groups(cells: Sequence[str]) -> dict[int, str]:
    """The groups that a title or a sub-heading names; `Група:` may have a cell to itself."""
    first = next(filter(None, cells))
    is_among_names = sum(map(bool, cells)) > 1 or _is_whole_name(first)
    if holds_name(first) and is_among_names and not is_paperwork(first):
        return {}
    found = {column: group for column, cell in enumerate(cells) if cell and (group := group_in_title(cell))}
    joined = group_in_title(" ".join(filter(None, cells))[:500])
    return found or ({0: joined} if joined else {})
