"""Surveys an .ods workbook, in which one tag can stand for a million repeated rows."""

from itertools import product

from problems.errors import ProblemError
from problems.reading.grid import Cell, Extent
from problems.reading.workbooks.package import Package
from problems.reading.workbooks.survey import PERCENT, UNSAVED, Survey, error_cell

_CELLS = ("table-cell", "covered-table-cell")


def survey_ods(package: Package) -> Survey:
    if any(tag.name == "encryption-data" for tag in package.tags("META-INF/manifest.xml")):
        raise ProblemError("file-has-password")
    extent = Extent()
    survey: Survey = []
    row = column = 0
    height = 1
    shown: str | None = None
    for name, is_end, attributes, text in package.tags("content.xml"):
        if name == "table" and not is_end:
            extent.next_sheet()
            survey.append({})
            row = 0
        elif name == "table-row":
            height = _repeats(attributes, "rows")
            row, column = row + height * is_end, 0
        elif name == "p" and is_end:
            shown = text
        elif name in _CELLS and is_end:
            width = _repeats(attributes, "columns")
            if shown or "value-type" in attributes or "formula" in attributes:
                extent.include(row + height - 1, column + width - 1)
                if note := _note(attributes, shown):
                    places = product(range(row, row + height), range(column, column + width))
                    survey[-1].update(dict.fromkeys(places, note))
            column, shown = column + width, None
    return survey


def _repeats(attributes: dict[str, str], what: str) -> int:
    count = int(attributes.get(f"number-{what}-repeated", 1))
    if not 0 < count < 2**32:
        raise ValueError(count)
    return count


def _note(attributes: dict[str, str], shown: str | None) -> Cell | None:
    kind = attributes.get("value-type")
    if kind == "error" or ("formula" in attributes and shown and shown.startswith("#") and shown.strip("#")):
        return error_cell(shown or "")
    if kind == "percentage":
        return PERCENT
    # LibreOffice writes a formula that gives "" with no type, but with an empty paragraph.
    return UNSAVED if "formula" in attributes and kind is None and shown is None else None
