"""A sheet of cells, whatever file it came from, and the limits on its size."""

import contextlib
import re
import unicodedata
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from problems.errors import ProblemError
from problems.reading.numbers import clean

MEGABYTE = 1024 * 1024
MAX_FILE_BYTES = 5 * MEGABYTE
MAX_UNPACKED_BYTES = 20 * MEGABYTE
MAX_SHEETS = 100
MAX_ROWS = 10_000
MAX_COLUMNS = 500
MAX_CELLS = 100_000  # from A1 to the last filled row and column, over all sheets
MAX_CELL_LENGTH = 500  # the rest of a longer text is dropped

Kind = Literal["text", "number", "percent", "date", "error", "unsaved"]

_CONTROLS = re.compile(r"[\x00-\x08\x0e-\x1b\x7f\ud800-\udfff\ufffe\uffff]")
_GARBLED = re.compile(r"(?:[РСÐÑ][^\x00-\x7f]){2}")


class Cell(NamedTuple):
    """A `number` is spelled with a point, and a `percent` as it is shown: `65%`.

    `unsaved` is a formula whose value is not in the file.
    """

    text: str = ""
    kind: Kind = "text"


EMPTY = Cell()


@dataclass(frozen=True)
class Sheet:
    """`rows` are equally long and start at A1.

    A text file has no `name`. It has a `separator`, and `widths`: how many cells each row really had.
    """

    name: str
    rows: list[list[Cell]]
    separator: str = ""
    widths: list[int] = field(default_factory=list)

    def at(self, row: int, column: int) -> Cell:
        is_inside = 0 <= row < len(self.rows) and 0 <= column < len(self.rows[row])
        return self.rows[row][column] if is_inside else EMPTY


def address(row: int, column: int) -> str:
    """A cell's name, from indexes that start at 0.

    >>> address(4, 27)
    'AB5'
    """
    letters = ""
    while column >= 0:
        column, letter = divmod(column, 26)
        letters, column = chr(ord("A") + letter) + letters, column - 1
    return f"{letters}{row + 1}"


def text_cell(text: str) -> Cell:
    text = text[:MAX_CELL_LENGTH]
    if _GARBLED.search(text):  # Excel opened UTF-8 as a code page: `РџР†Р‘` for `ПІБ`
        for code_page in ("cp1251", "cp1252"):
            with contextlib.suppress(UnicodeError):
                text = b"".join(c.encode("latin-1" if c <= "\x9f" else code_page) for c in text).decode()
                break
    if not (text.isascii() and text.isalnum()):
        text = unicodedata.normalize("NFC", clean(_CONTROLS.sub("", text)))
    return Cell(text) if text else EMPTY


class Extent:
    """Counts the space that filled cells span, and refuses a file as soon as that is too much."""

    def __init__(self) -> None:
        self._sheets = self._earlier = self._height = self._width = 0

    def next_sheet(self) -> None:
        self._sheets += 1
        self._earlier += self._height * self._width
        self._height = self._width = 0
        if self._sheets > MAX_SHEETS:
            raise ProblemError("too-many-sheets", limit=MAX_SHEETS)

    def include(self, row: int, column: int) -> None:
        if row >= MAX_ROWS or column >= MAX_COLUMNS:
            raise ProblemError("cell-too-far", cell=address(row, column), rows=MAX_ROWS, columns=MAX_COLUMNS)
        self._height, self._width = max(self._height, row + 1), max(self._width, column + 1)
        if self._earlier + self._height * self._width > MAX_CELLS:
            raise ProblemError("too-many-cells", cell=address(row, column), limit=MAX_CELLS)


def as_rows(cells: dict[tuple[int, int], Cell]) -> list[list[Cell]]:
    filled = {place: cell for place, cell in cells.items() if cell != EMPTY}
    height = max((row + 1 for row, _ in filled), default=0)
    width = max((column + 1 for _, column in filled), default=0)
    return [[filled.get((row, column), EMPTY) for column in range(width)] for row in range(height)]
