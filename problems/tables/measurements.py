"""Reads a team's own measurements: any number of rows of a lab's readings, and any of its constants."""

from collections.abc import Sequence
from typing import TypeVar

from problems.engine.lab import Lab
from problems.engine.variant import MAX_ROWS
from problems.errors import ProblemError
from problems.tables.headings import Heading, labels
from problems.tables.spots import Line, Spot, is_numeric, is_summary, spots_of
from problems.tables.upload import Source, Upload, check_title, choose, finished, open_sources

_Text = TypeVar("_Text", str, list[str])


def read_readings(lab: Lab, content: bytes | str, locale: str) -> Upload:
    """Constants as texts and readings as equally long lists of texts, each in the lab's unit for it."""
    sources = open_sources(lab, content, locale)
    given, readings = [quantity.key for quantity in lab.given], [quantity.key for quantity in lab.readings]
    constants: dict[str, str] = {}
    columns: dict[str, list[str]] = {}
    has_headings = any(h.key in readings for source in sources for h in source.found.headings.values())
    for source in sources:
        check_title(source)
        source.warn_of_headings(given + readings)
        usable = source.usable()
        for key in given:
            if spots := [spot for spot in usable if spot.heading.key == key]:
                _keep(source, constants, key, source.text(choose(source, spots)), spots[0])
        tables = source.found.tables if has_headings or columns else [_bare_block(source, readings)]
        for key, spots in _columns(source, tables, readings).items():
            _keep(source, columns, key, [source.text(spot) for spot in spots], spots[0])

    warnings = [warning for source in sources for warning in source.warnings]
    rows = max(map(len, columns.values()), default=0)
    answers: dict[str, str | list[str]] = {key: text for key, text in constants.items() if text}
    for key in readings:
        if any(columns.get(key, ())):
            answers[key] = columns[key] + [""] * (rows - len(columns[key]))
    if not answers:
        raise (
            warnings[0] if warnings else ProblemError("readings-not-found", symbols=labels(lab, readings or given))
        )
    if missing := [key for key in readings if key not in answers]:
        warnings.insert(0, ProblemError("headings-missing", symbols=labels(lab, missing)))
    return finished(answers, warnings)


def _keep(source: Source, kept: dict[str, _Text], key: str, value: _Text, spot: Spot) -> None:
    if kept.setdefault(key, value) != value:
        source.warn("cell-on-two-sheets", spot.place, symbol=labels(source.lab, [key]))


def _columns(source: Source, tables: Sequence[Sequence[Line]], keys: Sequence[str]) -> dict[str, list[Spot]]:
    """A later table with the same headings carries on the first; one with other headings adds columns."""
    columns: dict[str, list[Spot]] = {}
    for table in tables:
        added: dict[str, list[Spot]] = {}
        for line in table:
            spots = [spot for spot in line.spots if spot.heading.key in keys and not spot.heading.problem]
            filled = [spot for spot in spots if spot.cell.text]
            if filled and (line.is_summary or not any(is_numeric(spot.cell) for spot in filled)):
                source.warn("readings-row-unread", filled[0].place)
            elif filled:
                for key in dict.fromkeys(spot.heading.key for spot in spots):
                    same = [spot for spot in spots if spot.heading.key == key]
                    spot = choose(source, [spot for spot in same if spot.cell.text] or same)
                    added.setdefault(key, []).append(spot)
                    if not spot.cell.text:
                        source.warn("reading-blank", spot.place, symbol=labels(source.lab, [key]))
        is_continued = added.keys() == columns.keys() and any(
            [spot.cell for spot in added[key]] != [spot.cell for spot in columns[key]] for key in added
        )
        if is_continued:
            source.warn("readings-joined", next(iter(added.values()))[0].place)
        for key, spots in added.items():
            if is_continued or key not in columns:
                columns.setdefault(key, []).extend(spots)
            else:
                for pair in zip(columns[key], spots, strict=False):
                    choose(source, pair)
            if len(columns[key]) > MAX_ROWS:
                raise ProblemError("readings-too-many", limit=MAX_ROWS)
    return columns


def _bare_block(source: Source, keys: Sequence[str]) -> list[Line]:
    """Numbers without headings are in the lab's order, perhaps after a column of row numbers."""
    sheet = source.sheet
    used = source.found.taken | {spot.place for spot in spots_of(source.found)}
    rows = {
        row: columns
        for row, cells in enumerate(sheet.rows)
        if (columns := [c for c, cell in enumerate(cells) if (row, c) not in used and is_numeric(cell)])
    }
    if not rows or not keys:
        return []
    left, right = min(columns[0] for columns in rows.values()), max(columns[-1] for columns in rows.values())
    firsts = [sheet.at(row, left).text.rstrip(".)") for row in rows]
    is_counted = firsts == [str(number + 1) for number in range(len(rows))]
    width, top, symbols = right - left + 1, min(rows), labels(source.lab, keys)
    if is_counted and width == len(keys) + 1:
        left += 1
    elif width != len(keys):
        raise ProblemError("readings-width", count=width, wanted=len(keys), symbols=symbols)
    elif is_counted and len(rows) > 1:
        source.warn("readings-in-order", (top, left), symbols=symbols)
    if any(sheet.at(top - 1, c).text and (top - 1, c) not in used for c in range(left, right + 1)):
        source.warn("readings-in-order", (top, left), symbols=symbols)  # headings that we do not know
    for row in rows:
        if sheet.separator in (" ", ",") and sheet.widths[row] != sheet.widths[top]:
            raise ProblemError("row-uneven", row=row + 1, count=sheet.widths[row], wanted=sheet.widths[top])
    return [
        Line(
            [Spot(Heading(key), (top, c), (row, c), sheet.at(row, c)) for c, key in enumerate(keys, start=left)],
            is_summary=is_summary(sheet.at(row, left - 1).text),
        )
        for row in rows
    ]
