"""Surveys an .xlsx workbook."""

import posixpath
import re
from collections.abc import Iterator

from problems.reading.grid import Extent
from problems.reading.workbooks.package import Package, Tag
from problems.reading.workbooks.survey import PERCENT, UNSAVED, Notes, Survey, error_cell, styles_in_percent

_REFERENCE = re.compile(r"([A-Z]{1,3})([0-9]{1,9})")


def survey_xlsx(package: Package) -> Survey:
    targets = {
        tag.attributes["Id"]: posixpath.normpath(posixpath.join("/xl", tag.attributes["Target"])).lstrip("/")
        for tag in package.tags("xl/_rels/workbook.xml.rels")
        if tag.name == "Relationship"
    }
    percent_styles = _percent_styles(package)
    extent, survey, was_never_computed = Extent(), [], False
    zeros: list[list[tuple[int, int]]] = []
    has_results = False
    for tag in package.tags("xl/workbook.xml"):
        if tag.name == "calcPr":
            was_never_computed = tag.attributes.get("fullCalcOnLoad") in ("1", "true")
        if tag.name != "sheet" or tag.is_end:
            continue
        extent.next_sheet()
        notes: Notes = {}
        survey.append(notes)
        zeros.append([])
        if tag.attributes.get("state", "visible") != "visible":
            continue
        for place, attributes, inside in _cells(package.tags(targets[tag.attributes["id"]])):
            extent.include(*place)
            value = inside.get("v")
            if attributes.get("t") == "e":
                notes[place] = error_cell(value or "")
            elif "f" in inside and not value and (value is None or attributes.get("t") != "str"):
                notes[place] = UNSAVED
            elif int(attributes.get("s") or 0) in percent_styles:
                notes[place] = PERCENT
            if "f" in inside and value == "0":
                zeros[-1].append(place)
            elif "f" in inside and value:
                has_results = True
    if was_never_computed and not has_results:  # programs that cannot compute write 0 for every formula
        for notes, places in zip(survey, zeros, strict=True):
            notes.update(dict.fromkeys(places, UNSAVED))
    return survey


def _percent_styles(package: Package) -> set[int]:
    formats: dict[int, str] = {}
    styles: list[int] = []
    section = ""
    for name, is_end, attributes, _ in package.tags("xl/styles.xml"):
        if name in ("numFmts", "cellXfs"):
            section = "" if is_end else name
        elif is_end and (section, name) == ("numFmts", "numFmt"):
            formats[int(attributes["numFmtId"])] = attributes.get("formatCode", "")
        elif is_end and (section, name) == ("cellXfs", "xf"):
            styles.append(int(attributes.get("numFmtId", 0)))
    return styles_in_percent(styles, formats)


def _cells(tags: Iterator[Tag]) -> Iterator[tuple[tuple[int, int], dict[str, str], dict[str, str]]]:
    """Each cell that holds something: its place, its attributes, and the texts of its elements."""
    row = column = -1
    inside: dict[str, str] = {}
    for name, is_end, attributes, text in tags:
        if name == "row" and not is_end:
            row, column = int(attributes.get("r", row + 2)) - 1, -1
        elif name == "c" and not is_end:
            row, column = _place(attributes["r"]) if "r" in attributes else (row, column + 1)
            inside = {}
        elif is_end and name in ("v", "f", "is"):
            inside[name] = text
        elif is_end and name == "c" and inside:
            yield (row, column), attributes, inside


def _place(reference: str) -> tuple[int, int]:
    found = _REFERENCE.fullmatch(reference.upper())
    if not found:
        raise ValueError(reference)
    column = 0
    for letter in found[1]:
        column = column * 26 + ord(letter) - ord("A") + 1
    return int(found[2]) - 1, column - 1
