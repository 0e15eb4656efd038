"""Workbooks: .xlsx, .xls and .ods.

Calamine reads the values. It does not tell a percentage from a number, or an error or an uncomputed
formula from an empty cell, and it allocates whatever a file asks for. So each file is first surveyed
for those cells and for its size, and calamine then runs in a process of its own.
"""

import json
import struct
import subprocess
import sys
import zipfile
import zlib
from pathlib import Path
from xml.parsers.expat import ExpatError

from problems.errors import ProblemError
from problems.reading.grid import MAX_CELL_LENGTH, Cell, Extent, Sheet, as_rows, text_cell
from problems.reading.workbooks.package import Package
from problems.reading.workbooks.survey import PERCENT, Notes, Survey
from problems.reading.workbooks.survey_ods import survey_ods
from problems.reading.workbooks.survey_xls import survey_xls
from problems.reading.workbooks.survey_xlsx import survey_xlsx

MAX_SECONDS = 15

_ZIP, _COMPOUND = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_DAMAGE = (
    *(zipfile.BadZipFile, zlib.error, ExpatError, struct.error),
    *(ValueError, LookupError, EOFError, OSError, OverflowError, RuntimeError),
)


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _COMPOUND))


def read_workbook(content: bytes) -> list[Sheet]:
    try:
        survey = _survey(content)
    except ProblemError:
        raise
    except _DAMAGE:
        raise ProblemError("file-damaged") from None
    extent, sheets = Extent(), []
    for index, name, values in _values(content):
        extent.next_sheet()
        sheets.append(_sheet(name, values, survey[index] if index < len(survey) else {}, extent))
    return sheets


def _survey(content: bytes) -> Survey:
    if content.startswith(_COMPOUND):
        return survey_xls(content)
    package = Package(content)
    if "xl/workbook.xml" in package:
        return survey_xlsx(package)
    kind = package.start_of("mimetype")
    if "word/document.xml" in package or b"opendocument.text" in kind:
        raise ProblemError("file-is-document")
    if b"opendocument.spreadsheet" in kind:
        return survey_ods(package)
    is_office = kind or "[content_types].xml" in package or "index/document.iwa" in package
    raise ProblemError("not-a-table" if is_office else "file-is-archive")


def _values(content: bytes) -> list[tuple[int, str, list[tuple[int, int, str, str]]]]:
    # -P: the script's own folder stays off the import path.
    command = [sys.executable, "-P", str(Path(__file__).with_name("values.py")), str(MAX_CELL_LENGTH)]
    try:
        done = subprocess.run(command, input=content, capture_output=True, timeout=MAX_SECONDS, check=False)
    except subprocess.TimeoutExpired:
        raise ProblemError("file-too-slow", limit=MAX_SECONDS) from None
    if not done.stdout.startswith(b"ready"):  # the installation's fault, not the file's
        raise RuntimeError(f"the workbook reader did not start: {done.stderr.decode(errors='replace')}")
    if done.returncode:
        raise ProblemError("file-damaged")
    return list(json.loads(done.stdout.removeprefix(b"ready")))


def _sheet(name: str, values: list[tuple[int, int, str, str]], notes: Notes, extent: Extent) -> Sheet:
    cells = {place: note for place, note in notes.items() if note != PERCENT}
    for row, column, kind, text in values:
        extent.include(row, column)
        if kind == "number" and notes.get((row, column)) == PERCENT:
            cell = Cell(f"{float(text) * 100:.15g}%", "percent")
        elif kind == "text":
            cell = text_cell(text)
        else:
            cell = Cell(text, "number" if kind == "number" else "date")
        cells.setdefault((row, column), cell)
    return Sheet(text_cell(name).text, as_rows(cells))
