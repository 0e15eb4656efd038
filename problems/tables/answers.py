"""Reads a student's filled table, after checking that it is worked from this variant."""

from collections.abc import Iterator, Sequence
from typing import TypeAlias

from problems.drawing.numbers import format_number
from problems.engine.entries import Entry
from problems.engine.formula import Value
from problems.engine.lab import Lab
from problems.engine.registry import get_lab
from problems.engine.variant import Variant
from problems.errors import ProblemError
from problems.reading.numbers import Number
from problems.reading.units import declared
from problems.tables.headings import labels
from problems.tables.spelling import is_ambiguous
from problems.tables.spots import Line, Place, Spot
from problems.tables.upload import (
    Source,
    Upload,
    agree,
    check_title,
    choose,
    finished,
    in_each_language,
    open_sources,
)
from problems.texts import LANGUAGES

Key: TypeAlias = tuple[str, int | None]  # a quantity and its row


def read_table(variant: Variant, content: bytes | str, locale: str) -> Upload:
    """The answers in a spreadsheet or pasted text, as `grade` takes them. Raises if there are none."""
    lab = get_lab(variant.lab)
    sources = open_sources(lab, content, locale)
    accepted, warnings = _own_sheets(variant, sources)
    texts: dict[Key, str] = {}
    origins: dict[Key, tuple[Source, Spot]] = {}
    for sheet in accepted:
        source = sheet.source
        source.warn_of_headings(lab.cells)
        for key, spots in sheet.cells.items():
            spot = choose(source, spots)
            first, used = origins.setdefault(key, (source, spot))
            if first is source:
                texts[key] = source.text(spot, keeps_rounding=True)
            elif not agree(source.entry(spot), first.entry(used)):
                source.warn("cell-twice", spot.place, symbol=labels(lab, key[:1]), used=first.address(used.place))
        warnings += source.warnings

    answers: dict[str, str | list[str]] = {}
    for name, cell in lab.cells.items():
        column = [texts.get((name, row), "") for row in (range(variant.rows) if cell.per_row else [None])]
        if any(column):
            answers[name] = column if cell.per_row else column[0]
    headed = {heading.key for sheet in accepted for heading in sheet.source.found.headings.values()}
    if not answers:
        raise _why_nothing(lab, headed, warnings)
    if missing := [key for key in lab.cells if key not in headed]:
        warnings.insert(0, ProblemError("headings-missing", symbols=labels(lab, missing)))
    return finished(answers, warnings)


def _why_nothing(lab: Lab, headed: set[str], warnings: Sequence[ProblemError]) -> ProblemError:
    if warnings:
        return warnings[0]
    if headed & lab.cells.keys():
        return ProblemError("table-blank")
    return ProblemError("table-not-found", symbols=labels(lab, list(lab.cells)))


def _own_sheets(variant: Variant, sources: Sequence[Source]) -> tuple[list["_Sheet"], list[ProblemError]]:
    """A sheet of somebody else's is only left out if another one is proven to be this variant's."""
    accepted, refusals = [], []
    for source in sources:
        try:
            accepted.append(_Sheet(variant, source))
        except ProblemError as error:
            refusals.append((source.sheet.name, error))
    if refusals and not any(sheet.is_proven and sheet.cells for sheet in accepted):
        raise refusals[0][1]
    warnings = [
        ProblemError("sheet-unread", sheet=name, reason=in_each_language(error)) for name, error in refusals
    ]
    return sorted(accepted, key=lambda sheet: (not sheet.is_proven, -len(sheet.cells))), warnings


class _Sheet:
    """One sheet's answer cells by quantity and row. Raises if its readings are not the variant's."""

    def __init__(self, variant: Variant, source: Source) -> None:
        self.variant, self.source, self.lab = variant, source, source.lab
        self.cells: dict[Key, list[Spot]] = {}
        self.is_proven = False
        self._entries: dict[Place, Entry] = {}
        usable = source.usable()
        try:
            self._check_constants([spot for spot in usable if spot.heading.key in variant.given])
            for table in source.found.tables:
                self._take(table)
        except ProblemError:
            check_title(source)  # the better explanation, if it applies
            raise
        if not self.is_proven:
            check_title(source)
        for spot in usable:
            if spot.heading.key in self.lab.cells and not self.lab.cells[spot.heading.key].per_row:
                self.cells.setdefault((spot.heading.key, None), []).append(spot)

    def _check_constants(self, spots: Sequence[Spot]) -> None:
        for key, value in self.variant.given.items():
            claims = [spot for spot in spots if spot.heading.key == key and self._is_readable(spot)]
            if claims and not any(self._is_same(spot, value) for spot in claims):
                raise self._other_variant(claims[0], value)
            self.is_proven |= bool(claims) and not self.variant.readings

    def _take(self, table: Sequence[Line]) -> None:
        for line, row in self._with_rows(table):
            answers = [
                spot
                for spot in line.filled
                if spot.heading.key in self.lab.cells and self.lab.cells[spot.heading.key].per_row
                if not spot.heading.problem
            ]
            if row is None:
                if answers:
                    self.source.warn("row-unread", answers[0].place, rows=self.variant.rows)
                continue
            for spot in answers:
                self.cells.setdefault((spot.heading.key, row), []).append(spot)

    def _with_rows(self, table: Sequence[Line]) -> Iterator[tuple[Line, int | None]]:
        """Each line with its row of the variant: known by its readings, else by its number, else by its place."""
        count = self.variant.rows
        yield from ((line, None) for line in table if line.is_summary)
        lines = [line for line in table if not line.is_summary]
        while lines and not lines[-1].filled:
            lines.pop()
        filled = [line for line in lines if line.filled]
        numbers = [line.number for line in lines if line.number is not None]
        has_readings = any(self._readings(line) for line in filled)
        if numbers and len(set(numbers)) == len(numbers) and min(numbers) <= count:
            first = 0 if 0 in numbers else 1
            places = [(line, None if line.number is None else line.number - first) for line in filled]
        else:
            # Empty lines are empty rows only if the table has room for them.
            kept = filled if has_readings or len(lines) > count else lines
            places = [(line, row) for row, line in enumerate(kept) if line.filled]
            has_columns = filled and any(self.lab.quantities[s.heading.key].per_row for s in filled[0].spots)
            if has_columns and not has_readings and len(kept) < count:
                self.source.warn("rows-in-order", filled[0].filled[0].place, count=len(kept), rows=count)
        free = list(range(count))
        for line, place in places:
            row = self._row_of(line, place if place in free else None, free)
            if row is not None:
                free.remove(row)
            yield line, row

    def _row_of(self, line: Line, expected: int | None, free: Sequence[int]) -> int | None:
        readings = self._readings(line)
        if not readings or not free:
            return expected
        for row in [*([] if expected is None else [expected]), *free]:
            if not self._differing(readings, row):
                self.is_proven = True
                return row
        row = free[0] if expected is None else expected
        spot = self._differing(readings, row)[0]
        raise self._other_variant(spot, self.variant.readings[spot.heading.key][row])

    def _readings(self, line: Line) -> list[Spot]:
        spots = [spot for spot in line.filled if spot.heading.key in self.variant.readings]
        return [spot for spot in spots if not spot.heading.problem and self._is_readable(spot)]

    def _differing(self, readings: Sequence[Spot], row: int) -> list[Spot]:
        """A reading may be there twice, as a helper column in another unit; one match is enough."""
        columns = self.variant.readings
        same = {spot.heading.key for spot in readings if self._is_same(spot, columns[spot.heading.key][row])}
        return [spot for spot in readings if spot.heading.key not in same]

    def _is_readable(self, spot: Spot) -> bool:
        if spot.place not in self._entries:
            entry = self._entries[spot.place] = self.source.entry(spot)
            if isinstance(entry, ProblemError) and entry.code == "date":  # whatever was worked from it is wrong
                self.source.text(spot)
        return isinstance(self._entries[spot.place], Number | str)

    def _is_same(self, spot: Spot, value: Value) -> bool:
        entry = self._entries[spot.place]
        if not isinstance(entry, Number) or isinstance(value, str):
            return entry == value
        factors = [1.0]
        if spot.heading.scale is None:  # copied in SI, without saying so
            factors.append(declared(self.lab.units[spot.heading.key]).factor)
        if spot.cell.kind == "text" and is_ambiguous(spot.cell.text):
            factors += [1000, 0.001]
        # A number format may have rounded the reading, but never to fewer than three digits.
        return any(abs(entry.value - value * f) <= entry.slack + 1e-9 * abs(value * f) for f in factors)

    def _other_variant(self, spot: Spot, value: Value) -> ProblemError:
        key, entry = spot.heading.key, self._entries[spot.place]
        return ProblemError(
            "other-variant",
            cell=self.source.address(spot.place),
            symbol=labels(self.lab, [key]),
            found=_shown(self.lab, key, entry.value if isinstance(entry, Number) else str(entry)),
            wanted=_shown(self.lab, key, value),
        )


def _shown(lab: Lab, key: str, value: Value) -> dict[str, str]:
    if isinstance(value, str):
        return {locale: lab.texts(locale).word(value) for locale in LANGUAGES}
    return {
        locale: f"{format_number(value, locale, 10)} {lab.texts(locale).unit_of(key)}".strip()
        for locale in LANGUAGES
    }
