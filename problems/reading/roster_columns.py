"""Guesses what each column of a roster holds, from its heading and its cells, and knows when it is unsure."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from problems.reading.names import givenness, is_given_name, is_name, is_patronymic, order_evidence
from problems.reading.roster_cells import ANY_ORDER, heading_role, is_group_code, pieces

WHOLE_NAMES = ("name", "name-given-first")
NAME_PARTS = ("surname", "given", "patronymic")

_SAMPLE = 200


@dataclass(eq=False)
class Guess:
    heading: str
    cells: list[str]  # the filled ones
    role: str = "ignore"
    is_doubtful: bool = False

    def __post_init__(self) -> None:
        self.said = heading_role(self.heading)
        self.names = [name for name in (pieces(cell).name for cell in self.cells) if is_name(name)]

    def mostly(self, test: Callable[[str], object]) -> bool:
        return 2 * sum(bool(test(cell)) for cell in self.cells) > len(self.cells)

    def mostly_names(self, test: Callable[[str], object]) -> bool:
        return 2 * sum(bool(test(name)) for name in self.names) > len(self.cells)

    @property
    def givenness(self) -> float:
        return sum(givenness(name.split()[0]) for name in self.names) / max(len(self.cells), 1)

    @property
    def is_mixed(self) -> bool:
        """Some people put the surname first and some last, as happens in a form."""
        evidence = [order_evidence(name) for name in self.names]
        return min(evidence, default=0) <= -2 and max(evidence, default=0) >= 2


def guess_columns(headings: Sequence[str], rows: Sequence[Sequence[str]]) -> list[Guess]:
    columns = [
        Guess(heading, [row[index] for row in rows[:_SAMPLE] if index < len(row) and row[index]])
        for index, heading in enumerate(headings)
    ]
    filled = [column for column in columns if column.cells]
    _names(filled, len(rows[:_SAMPLE]))
    _email([column for column in filled if column.role == "ignore"])
    _group([column for column in filled if column.role == "ignore"])
    for column in columns:
        if not column.cells and column.said in ("email", "group", "patronymic"):
            column.role = "ignore" if any(other.role == column.said for other in columns) else column.said
    return columns


def _choose(candidates: Sequence[Guess], role: str) -> None:
    """The first takes the role. If another holds something else, both are asked about."""
    for index, column in enumerate(candidates):
        if index == 0:
            column.role = role
        elif column.cells != candidates[0].cells:
            column.is_doubtful = candidates[0].is_doubtful = True


def _names(columns: Sequence[Guess], rows: int) -> None:
    usable = [column for column in columns if column.names or not column.mostly(lambda cell: "@" in cell)]
    said = {role: [column for column in usable if column.said == role] for role in (*NAME_PARTS, ANY_ORDER)}
    unsaid = [c for c in usable if c.said is None and c.mostly_names(bool) and 2 * len(c.cells) >= rows]
    whole = [column for column in usable if column.said in WHOLE_NAMES] + said[ANY_ORDER]
    if said["surname"] and not said["given"]:  # `Name` beside `Surname`
        said["given"] = [column for column in said[ANY_ORDER] if not column.mostly_names(_is_whole)]
    if not (said["surname"] and said["given"]):
        whole += [column for column in said["surname"] + said["given"] if column.mostly_names(_is_whole)]
        whole = [column for column in whole if not _spills(column, columns)]
    if whole and not (said["surname"] and said["given"]):
        _whole_names(whole)
        _choose(said["patronymic"], "patronymic")
    elif said["surname"] and said["given"]:
        for role in NAME_PARTS:
            _choose(said[role], role)
        surname, given = said["surname"][0], said["given"][0]
        if surname.givenness > max(0.5, given.givenness):
            surname.is_doubtful = given.is_doubtful = True
    else:
        _unheaded_names([c for c in usable if c in unsaid or c.said in (*WHOLE_NAMES, *NAME_PARTS, ANY_ORDER)])


def _is_whole(name: str) -> bool:
    return " " in name


def _spills(column: Guess, columns: Sequence[Guess]) -> bool:
    """One merged `ПІБ` can head a surname's column and a given name's."""
    return not column.mostly_names(_is_whole) and any(c.said is None and c.givenness > 0.3 for c in columns)


def _whole_names(candidates: Sequence[Guess]) -> None:
    column = candidates[0]
    evidence = [order_evidence(name) for name in column.names]
    first, last = sum(vote > 0 for vote in evidence), sum(vote < 0 for vote in evidence)
    is_clear = 2 * max(first, last) >= len(evidence) and 4 * min(first, last) < max(first, last)
    role = "name-given-first" if last > first else "name"
    if column.said in WHOLE_NAMES and not is_clear:
        role = column.said
    _choose(candidates, role)
    column.is_doubtful |= column.is_mixed or (role != column.said if column.said in WHOLE_NAMES else not is_clear)


def _unheaded_names(columns: Sequence[Guess]) -> None:
    # A column that repeats a few words is a status or a faculty.
    varied = [c for c in columns if c.said or c.givenness > 0.3 or 2 * len(set(c.cells)) > len(c.cells)]
    whole = [column for column in varied if column.mostly_names(_is_whole)]
    single = [column for column in varied if column.names and column not in whole]
    if whole and not (single and whole[0].mostly_names(_is_given_and_patronymic)):
        known = [column for column in whole if any(map(is_given_name, " ".join(column.names).split()))]
        _whole_names(known or whole)
        return
    patronymics = [column for column in single if column.mostly_names(is_patronymic)][-1:]
    if len(single) + len(whole) > 2:
        _choose(patronymics, "patronymic")
    rest = whole[:1] + [column for column in single if column.role == "ignore"]
    if len(rest) > 1:
        given = max(reversed(rest), key=lambda column: column.givenness)
        surnames = sorted((column for column in rest if column is not given), key=lambda column: column.givenness)
        given.role, surnames[0].role = "given", "surname"
        is_clear = given.givenness - surnames[0].givenness >= 0.5 and given.givenness > 0
        given.is_doubtful = surnames[0].is_doubtful = not is_clear
        for column in surnames[1:]:
            column.is_doubtful = column.givenness - surnames[0].givenness < 0.3
    elif rest:
        rest[0].role = "given" if rest[0].said == "given" else "surname"
        rest[0].is_doubtful = rest[0].said != "surname"


def _is_given_and_patronymic(name: str) -> bool:
    words = name.split()
    return len(words) == 2 and is_given_name(words[0]) and is_patronymic(words[1])


def _email(columns: Sequence[Guess]) -> None:
    found = [column for column in columns if column.mostly(lambda cell: "@" in cell.lstrip("@"))]
    headed = [column for column in columns if column.said == "email"]
    candidates = [column for column in headed if column in found] or found or headed
    _choose(candidates, "email")
    if candidates and len(candidates[0].cells) > 2 and len(set(candidates[0].cells)) == 1:
        candidates[0].is_doubtful = True  # one address for all is somebody else's


def _group(columns: Sequence[Guess]) -> None:
    headed = [column for column in columns if column.said == "group"]
    _choose(sorted(headed, key=lambda column: not column.mostly(is_group_code)), "group")
    if headed:
        return
    unsaid = [column for column in columns if column.said is None]
    coded = [column for column in unsaid if column.mostly(is_group_code) and _repeats(column)]
    _choose(coded, "group")
    if coded:
        coded[0].is_doubtful |= bool(coded[0].heading) or not coded[0].mostly(lambda cell: "-" in cell)
    for column in unsaid:
        if not coded and not column.heading and len(column.cells) > 1 and _repeats(column):
            column.is_doubtful |= len(set(column.cells)) < len(column.cells) and column.mostly(_may_be_group)


def _repeats(column: Guess) -> bool:
    return len(set(column.cells)) <= max(3, len(column.cells) // 2)


def _may_be_group(cell: str) -> bool:
    return len(cell) > 1 and any(map(str.isdigit, cell))
