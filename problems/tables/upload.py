"""What reading a student's table and a team's measurements have in common: cells become text, with warnings."""

import re
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass

from problems.drawing.numbers import format_number
from problems.engine.entries import Entry, read_entry
from problems.engine.lab import Lab
from problems.engine.registry import labs
from problems.errors import ProblemError
from problems.reading.grid import Sheet, address
from problems.reading.numbers import Number, read_number
from problems.reading.sheets import read_sheets
from problems.reading.units import conversion
from problems.tables.finding import find_quantities
from problems.tables.headings import Scale, labels
from problems.tables.spelling import is_ambiguous, is_decimal, marks_used, spell
from problems.tables.spots import Found, Line, Place, Spot, is_numeric, spots_of
from problems.texts import LANGUAGES, language

MAX_FILLED_CELLS = 30_000
MAX_TEXT_CELLS = 3000  # each is tried as a heading
MAX_WARNINGS = 30


@dataclass(frozen=True)
class Upload:
    """`answers` has a text for each single cell and a list of texts for each column; "" is an empty cell.

    A key with no value in the file is left out. A cell that cannot be read keeps its text, so that the
    page shows it as invalid, and has a warning.
    """

    answers: dict[str, str | list[str]]
    warnings: list[ProblemError]


class Source:
    """One sheet of an upload."""

    def __init__(self, lab: Lab, sheet: Sheet, locale: str, is_alone: bool) -> None:
        self.lab, self.sheet, self.locale = lab, sheet, language(locale)
        self.found: Found = find_quantities(lab, sheet)
        self.warnings: list[ProblemError] = []
        self._prefix = "" if is_alone else f"{sheet.name}!"
        self._marks = marks_used(cell.text for row in sheet.rows for cell in row if cell.kind == "text")
        for table in self.found.tables:
            for line in table:
                self._check_width(line)

    def address(self, place: Place) -> str:
        return self._prefix + address(*place)

    def warn(self, code: str, place: Place, **details: object) -> None:
        self.warnings.append(ProblemError(code, cell=self.address(place), **details))

    def usable(self) -> list[Spot]:
        """The filled cells whose headings were understood."""
        return [spot for spot in spots_of(self.found) if spot.cell.text and not spot.heading.problem]

    def warn_of_headings(self, keys: Collection[str]) -> None:
        filled = {spot.origin for spot in spots_of(self.found) if spot.cell.text}
        for place, heading in self.found.headings.items():
            if (
                heading.problem
                and place in filled
                and (heading.key in keys or "ambiguous" in heading.problem.code)
            ):
                self.warn("heading-unread", place, reason=in_each_language(heading.problem))

    def entry(self, spot: Spot) -> Entry:
        """The cell's value in the lab's unit for it."""
        key, cell = spot.heading.key, spot.cell
        if cell.kind == "unsaved":
            return ProblemError("formula-unsaved")
        if cell.kind == "date":
            return ProblemError("date", text=cell.text)
        if cell.kind == "error" or re.fullmatch(r"(Err|Помилка|Ошибка):\d+", cell.text):
            return ProblemError("spreadsheet-error", text=cell.text)
        text, convention = self._convention(spot)
        entry = read_entry(self.lab, key, text, convention)
        if isinstance(entry, ProblemError) and text.startswith("="):
            return ProblemError("formula-unsaved")
        if isinstance(entry, Number) and spot.heading.scale and not _has_own_unit(text, convention):
            entry = _scaled(entry, spot.heading.scale, self.lab.units[key])
            if entry.value and not 1e-100 < abs(entry.value) < 1e100:
                return ProblemError("out-of-range")
        return entry

    def text(self, spot: Spot, keeps_rounding: bool = False) -> str:
        """What to put in the page's cell. Warns if anything about it is doubtful."""
        entry, symbol = self.entry(spot), labels(self.lab, [spot.heading.key])
        if isinstance(entry, ProblemError):
            self.warn("cell-unread", spot.place, symbol=symbol, reason=in_each_language(entry))
            return "" if entry.code in ("formula-unsaved", "out-of-range") else spot.cell.text
        if not isinstance(entry, Number):
            return entry or ""
        text = spell(entry, self.locale)
        if spot.cell.kind == "text" and is_ambiguous(spot.cell.text) and not self._is_settled(spot.cell.text):
            self.warn("cell-ambiguous", spot.place, text=spot.cell.text, value=_shown(entry))
        if keeps_rounding and entry.digits < 6 and not is_decimal(entry):
            return self._with_unit(spot)
        return text

    def _with_unit(self, spot: Spot) -> str:
        """No plain number in l/s is rounded as `15,2 л/хв` is, and marking allows for that rounding."""
        text, convention = self._convention(spot)
        if _has_own_unit(text, convention) or not spot.heading.scale:
            return text.replace(",", "" if convention == "en" else ".", 1) if is_ambiguous(text) else text
        unit, power = spot.heading.scale
        return f"{spell(_scaled(read_number(text, '', convention), Scale('', power), ''), self.locale)} {unit}"

    def _convention(self, spot: Spot) -> tuple[str, str]:
        """The text, and the language whose rule reads its `1,250` as the file means it."""
        text = spot.cell.text
        if spot.cell.kind != "text":
            return text, "en"
        if self._marks == {",", "grouped"} and is_ambiguous(text):
            return text.replace(".", ""), "uk"
        if "," in self._marks or (not self._marks and self.sheet.separator == ";"):
            return text, "uk"
        return text, "en" if "." in self._marks else self.locale

    def _is_settled(self, text: str) -> bool:
        """Whether the file leaves no doubt about the mark in `1,250` or `1.250`."""
        mark, marks = "," if "," in text else ".", self._marks - {"grouped"}
        if not marks:
            is_english_text = (mark, self.locale) == (".", "en") and not self.sheet.name
            return is_english_text or self.sheet.separator == {",": ";", ".": ","}[mark]
        if mark in marks:
            return mark == "." or len(marks) == 1
        # To a Ukrainian, a comma is decimal even among points.
        return "grouped" in self._marks or (mark, self.locale, self.sheet.separator) == (",", "en", ",")

    def _check_width(self, line: Line) -> None:
        """Where commas or spaces separate the cells, a cell too many or too few shifts all the others."""
        row, heading_row = line.spots[0].place[0], line.spots[0].origin[0]
        if row == heading_row or not line.filled or self.sheet.separator not in (",", " "):
            return
        width, wanted = self.sheet.widths[row], self.sheet.widths[heading_row]
        texts = [cell.text for cell in self.sheet.rows[row]]
        if self.sheet.separator == " " and width != wanted and not line.is_summary:
            raise ProblemError("row-uneven", row=row + 1, count=width, wanted=wanted)
        is_split = re.search(r"(^|,)-?\d+,\d+([eE][-+]?\d+)?(,|$)", ",".join(texts))
        if (
            width > wanted
            and is_split
            and not any(re.fullmatch(r"-?\d+\.\d+", text) for text in texts[wanted - 1 :])
        ):
            raise ProblemError("row-split-by-commas", row=row + 1)


def open_sources(lab: Lab, content: bytes | str, locale: str) -> list[Source]:
    sheets = read_sheets(content)
    cells = [cell for sheet in sheets for row in sheet.rows for cell in row if cell.text]
    if len(cells) > MAX_FILLED_CELLS or sum(not is_numeric(cell) for cell in cells) > MAX_TEXT_CELLS:
        raise ProblemError("table-too-large", limit=MAX_FILLED_CELLS, texts=MAX_TEXT_CELLS)
    return [Source(lab, sheet, locale, len(sheets) == 1) for sheet in sheets]


def check_title(source: Source) -> None:
    """Refuses a sheet that has another lab's title at its top."""
    tops = {cell.text.casefold() for row in source.sheet.rows[:8] for cell in row[:8] if len(cell.text) > 8}

    def is_titled(lab: Lab) -> bool:
        return any(lab.title(locale).casefold() in tops for locale in LANGUAGES)

    if tops and not is_titled(source.lab) and (other := next(filter(is_titled, labs()), None)):
        found, wanted = ({locale: lab.title(locale) for locale in LANGUAGES} for lab in (other, source.lab))
        raise ProblemError("other-lab", found=found, wanted=wanted)


def choose(source: Source, spots: Sequence[Spot]) -> Spot:
    """One of the cells that claim to be the same: the surest heading, then the lab's own unit, then the first."""
    best = min(spots, key=lambda spot: preference(source.lab, spot))
    for spot in spots:
        is_rival = spot is not best and preference(source.lab, spot)[0] == preference(source.lab, best)[0]
        if is_rival and not agree(source.entry(spot), source.entry(best)):
            symbol = labels(source.lab, [spot.heading.key])
            source.warn("cell-twice", spot.place, symbol=symbol, used=source.address(best.place))
    return best


def preference(lab: Lab, spot: Spot) -> tuple[bool, bool]:
    scale, unit = spot.heading.scale or Scale(), lab.units[spot.heading.key]
    is_converted = bool(scale.power) or (bool(scale.unit) and conversion(scale.unit, unit) != (1, 0))
    return spot.heading.rank in (3, 5), is_converted


def agree(one: Entry, other: Entry) -> bool:
    if isinstance(one, Number) and isinstance(other, Number):
        return abs(one.value - other.value) <= max(one.slack, other.slack) + 1e-9 * abs(one.value)
    return one == other


def finished(answers: dict[str, str | list[str]], warnings: Iterable[ProblemError]) -> Upload:
    listed = list({(each.code, repr(each.details)): each for each in warnings}.values())
    if len(listed) > MAX_WARNINGS:
        listed[MAX_WARNINGS:] = [ProblemError("more-warnings", count=len(listed) - MAX_WARNINGS)]
    return Upload(answers, listed)


def _shown(number: Number) -> dict[str, str]:
    return {locale: format_number(number.value, locale, 10) for locale in LANGUAGES}


def in_each_language(problem: ProblemError) -> dict[str, str]:
    return {locale: problem.message(locale) for locale in LANGUAGES}


def _has_own_unit(text: str, convention: str) -> bool:
    try:
        read_number(f"{text} %", "%", convention)  # fails if something already follows the number
    except ProblemError:
        return True
    return False


def _scaled(number: Number, scale: Scale, unit: str) -> Number:
    factor, offset = conversion(scale.unit, unit) if scale.unit else (1.0, 0.0)
    factor *= 10.0**scale.power
    return Number(float(f"{number.value * factor + offset:.15g}"), number.digits, number.place * factor)
