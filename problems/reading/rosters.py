"""A list of students, from an LMS, a form, the dean's office or a messenger. See docs/files.md."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from problems.errors import ProblemError
from problems.reading.names import MAX_NAME_LENGTH, is_name, order_evidence, surname_first
from problems.reading.roster_cells import Pieces, group_in_title, pieces, read_email, read_group
from problems.reading.roster_columns import NAME_PARTS, WHOLE_NAMES, Guess, guess_columns
from problems.reading.roster_sections import Row, Section, sections
from problems.reading.sheets import read_sheets

ROLES = ("name", "name-given-first", "surname", "given", "patronymic", "email", "group", "ignore")

MAX_TEXTS = 20_000

_SAMPLES = 3
_NO_EMAIL = ("", "-", "–", "—", "немає", "нет", "none", "n/a", "null")


class Person(NamedTuple):
    """`name` is "Surname Given Patronymic". `line` counts from 1 in the person's own sheet."""

    name: str
    email: str | None
    group: str | None
    line: int


class Column(NamedTuple):
    """`index` counts from 0, and runs on into any later sheet or list that is laid out differently."""

    index: int  # type: ignore[assignment]
    heading: str
    samples: list[str]
    role: str
    is_doubtful: bool


class Skipped(NamedTuple):
    line: int
    text: str
    problem: ProblemError


@dataclass(frozen=True)
class Roster:
    """A person whose e-mail address cannot be used is in `people` without it, and in `skipped` too."""

    people: list[Person]
    columns: list[Column]
    skipped: list[Skipped]


def read_roster(content: bytes | str, roles: Mapping[int, str] | None = None) -> Roster:
    """`roles` overrides the guess for some columns, by `Column.index`.

    >>> read_roster("Група ПБ-21\\n1. ІЩЕНКО ЄВГЕН").people
    [Person(name='Іщенко Євген', email=None, group='ПБ-21', line=2)]
    """
    sheets = read_sheets(content)
    if sum(any(map(str.isalpha, cell.text)) for sheet in sheets for row in sheet.rows for cell in row) > MAX_TEXTS:
        raise ProblemError("roster-too-large", limit=MAX_TEXTS)
    found = [section for sheet in sheets for section in sections(sheet)]
    layouts = _layouts(found)
    guesses = [guess for layout in dict.fromkeys(layouts) for guess in layout]
    if not any(guess.role in (*WHOLE_NAMES, *NAME_PARTS) for guess in guesses):
        for guess in guesses:
            guess.is_doubtful |= bool(guess.names)
    _override(layouts, guesses, roles or {})

    register = _Register()
    for section, layout in zip(found, layouts, strict=True):
        for panel in _panels(layout):
            for row in _with_groups_filled(section.rows, panel):
                register.add(row, panel)
    if not register.people and not roles and not any(guess.is_doubtful for guess in guesses):
        raise ProblemError("roster-no-people")
    columns = [
        Column(index, guess.heading, guess.cells[:_SAMPLES], guess.role, guess.is_doubtful)
        for index, guess in enumerate(guesses)
    ]
    return Roster(register.people, columns, register.skipped)


def _layouts(found: Sequence[Section]) -> list[tuple[Guess, ...]]:
    """Each section's columns. Sections that are laid out alike share them, and are asked about once."""
    keys: list[tuple[str, ...]] = []
    alike: dict[tuple[str, ...], Section] = {}
    for section in found:
        marks = section.headings
        if not any(marks):
            marks = [guess.role for guess in guess_columns(marks, [row.cells for row in section.rows])]
        keys.append(tuple(marks))
        alike.setdefault(keys[-1], Section(section.headings)).rows.extend(section.rows)
    shared = {
        key: tuple(guess_columns(section.headings, [row.cells for row in section.rows]))
        for key, section in alike.items()
    }
    if any(any(section.headings) for section in found):  # perhaps notes beside the real list
        for key, section in alike.items():
            for guess in shared[key]:
                guess.is_doubtful |= guess.role != "ignore" and not any(section.headings)
    return [shared[key] for key in keys]


def _override(layouts: Sequence[Sequence[Guess]], guesses: Sequence[Guess], roles: Mapping[int, str]) -> None:
    for index, role in roles.items():
        if role not in ROLES or not 0 <= index < len(guesses):
            raise ProblemError("roster-bad-role", column=index + 1, role=role)
    chosen = {guesses[index]: role for index, role in roles.items()}
    for layout in dict.fromkeys(map(tuple, layouts)):
        taken = {_slot(chosen[guess]) for guess in layout if guess in chosen}
        for guess in layout:
            displaced = (
                _slot(guess.role) in taken - {"ignore"}
                or (guess.role in WHOLE_NAMES and "surname" in taken)
                or (guess.role in ("surname", "given") and "name" in taken)
            )
            if guess in chosen or displaced:
                guess.role, guess.is_doubtful = chosen.get(guess, "ignore"), False


def _slot(role: str) -> str:
    return "name" if role in WHOLE_NAMES else role


class _Panel(NamedTuple):
    """One list's columns by role, and how its whole names are ordered."""

    columns: dict[str, int]
    layout: Sequence[Guess]
    is_mixed: bool
    is_alone: bool

    def text(self, row: Row, role: str) -> str:
        return row.cells[self.columns[role]] if role in self.columns else ""

    def name(self, row: Row) -> str:
        texts = [self.text(row, role) for role in NAME_PARTS]
        parts = [text if text.isdigit() else pieces(text).name for text in texts]
        if "name" not in self.columns:
            return " ".join(filter(None, parts)).replace(",", "")
        whole = pieces(self.text(row, "name")).name
        evidence = order_evidence(whole)
        is_given_first = self.layout[self.columns["name"]].role == "name-given-first"
        if abs(evidence) >= (2 if self.is_mixed else 3):
            is_given_first = evidence < 0
        words = surname_first(whole, is_given_first).split()
        return " ".join(words + [part for part in parts if part and part not in words and words])

    def group(self, row: Row) -> str | None:
        if own := read_group(self.text(row, "group") or self.inside(row).group):
            return own
        first = min(self.columns.values(), default=0)
        if headed := group_in_title(self.layout[self.columns.get("name", first)].heading):
            return headed
        nearest = min(row.groups, key=lambda column: abs(column - self.columns.get("name", first)), default=None)
        return None if nearest is None else row.groups[nearest]

    def inside(self, row: Row) -> Pieces:
        """What a pasted line has after the name, in the same cell."""
        held = [index for role, index in self.columns.items() if role not in ("email", "group")]
        return pieces(row.cells[max(held)] if held else "")


def _panels(layout: Sequence[Guess]) -> Iterator[_Panel]:
    """A second column of names, once confirmed, starts a second list beside the first."""
    panels: list[dict[str, int]] = [{}]
    for index, guess in enumerate(layout):
        slot = _slot(guess.role)
        if slot in ("name", "surname") and slot in panels[-1]:
            panels.append({})
        if slot != "ignore":
            panels[-1].setdefault(slot, index)
    for columns in panels:
        yield _Panel(columns, layout, "name" in columns and layout[columns["name"]].is_mixed, len(panels) == 1)


def _with_groups_filled(rows: list[Row], panel: _Panel) -> Iterator[Row]:
    """A group written once, in a cell merged down its block of rows, holds for the whole block."""
    written = [text for row in rows if (text := panel.text(row, "group"))]
    is_blocks = panel.text(rows[0], "group") and len(set(written)) == len(written) <= len(rows) / 2
    # Moodle's heading is plural, and there an empty cell does mean no group.
    is_moodle = written and panel.layout[panel.columns["group"]].heading.lower() in ("groups", "групи", "группы")
    group = None
    for row in rows:
        group = read_group(panel.text(row, "group")) or group
        yield row._replace(groups={0: group}) if group and is_blocks and not is_moodle else row


class _Register:
    def __init__(self) -> None:
        self.people: list[Person] = []
        self.skipped: list[Skipped] = []
        self._owners: dict[str, Person] = {}

    def add(self, row: Row, panel: _Panel) -> None:
        name = panel.name(row)
        typed = panel.text(row, "email") or panel.inside(row).email
        email = read_email(typed)
        if not name and not typed and not panel.is_alone:
            return
        if problem := _name_problem(name, row, panel, has_email=bool(email)):
            self._skip(row, problem)
            return
        if email in self._owners:
            owner = self._owners[email]
            words = sorted((set(name.split()), set(owner.name.split())), key=len)
            if words[0] <= words[1]:
                self._skip(row, ProblemError("roster-repeated", line=owner.line))
                return
            self._skip(row, ProblemError("roster-shared-email", email=email, name=owner.name))
            email = None
        elif not email and typed.lower() not in _NO_EMAIL:
            self._skip(row, ProblemError("roster-bad-email", text=typed))
        self.people.append(Person(name, email, panel.group(row), row.line))
        if email:
            self._owners[email] = self.people[-1]

    def _skip(self, row: Row, problem: ProblemError) -> None:
        self.skipped.append(Skipped(row.line, row.text[:200], problem))


def _name_problem(name: str, row: Row, panel: _Panel, has_email: bool) -> ProblemError | None:
    if not name:
        return ProblemError("roster-no-name")
    if "?" in name or "\ufffd" in name:
        return ProblemError("roster-lost-letters", text=name[:MAX_NAME_LENGTH])
    # An LMS account may be called `Student 1`; without an address, such a text is likelier a remark.
    is_account = has_email and len(name) <= MAX_NAME_LENGTH and name.replace(" ", "").isalnum()
    is_lone_word = " " not in name and not row.is_listed and ("name" in panel.columns or "given" in panel.columns)
    if (is_lone_word or not is_name(name)) and not is_account:
        return ProblemError("roster-not-a-name", text=name[:MAX_NAME_LENGTH])
    return None
