"""CSV, TSV and pasted text as a sheet. The hard part is telling a separating comma from a decimal one."""

import csv
import io
import re
from collections.abc import Iterable, Iterator

from problems.errors import ProblemError
from problems.reading.grid import MAX_ROWS, Cell, Extent, Sheet, as_rows, text_cell

_SAMPLE = 50_000
_MAX_LINES = 5 * MAX_ROWS  # a quoted cell can take several lines
_DECLARED = re.compile(r'\s*"?sep=([^\w\n"])"?[,;\t ]*\n', re.IGNORECASE)
_LINE_END = re.compile(r"\r\r?\n|[\r\u2028\u2029\x85]")
_QUOTED = re.compile(r'(?<![^,;|\s])"[^"]*(?:""[^"]*)*"')
_DECIMAL = re.compile(r"(?<![\w.,])[0-9]+,[0-9]+(?![0-9.]|,\S)")
_NUMBER = r"(?:[-−+]?[0-9]+(?:[.,][0-9]+)?(?:[eE][-+]?[0-9]+)?[.)%]?(?:\s+|$))"
_NUMBERS = re.compile(rf"{_NUMBER}+|[^\W\d]\S*(?:,? [^\s\d]\S*)?\s+{_NUMBER}{{2,}}")  # perhaps after a symbol
# A word of a line that is laid out with spaces; a unit stays with its symbol, and `=` with both its sides.
_WORD = re.compile(r"\S+(?:(?:(?<=[,=])\s+|\s+(?=[(\[=]))\S+)*")
_RULE = re.compile(r"\s*\|?(?:\s*:?-{3,}:?\s*\|)+(?:\s*:?-{3,}:?)?\s*")


def read_delimited(text: str) -> Sheet:
    text = _LINE_END.sub("\n", text).lstrip("\ufeff")
    if text.count("\n") > _MAX_LINES:  # Excel can save a million empty rows
        text = text.rstrip(" \t\n;,|")
        if text.count("\n") > _MAX_LINES:
            Extent().include(text.count("\n"), 0)
    if declared := _DECLARED.match(text):
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = _separator(text[:_SAMPLE])
    try:
        return _sheet(_records(text, separator), separator)
    except csv.Error:  # a stray quotation mark must not swallow the lines after it
        return _sheet((_loose(line, separator) for line in io.StringIO(text)), separator)


def _separator(sample: str) -> str:
    """One of tab, `;`, `|`, `,`, a comma with a space, or a space; empty for a single column."""
    lines = [line for line in _QUOTED.sub('""', sample).split("\n") if line.strip()]
    counts = {mark: [line.strip(" ").count(mark) for line in lines] for mark in "\t;|,"}
    spread = {mark: sum(map(bool, found)) for mark, found in counts.items()}
    best = max(";\t|", key=lambda mark: (spread[mark], sum(counts[mark])))
    bare = [_DECIMAL.sub("0", line) for line in lines]
    with_commas = sum("," in line for line in bare)
    is_even = len(set(counts[","])) == 1 and counts[","][0] > 0
    commas_win = is_even and spread[","] > spread[best] and counts[","][0] >= max(counts[best])
    if spread[best] and 2 * spread[best] >= with_commas and not (commas_win and with_commas == len(lines)):
        return best
    if any(re.search(r",(?!\s)", line) for line in bare):
        return ","
    numeric = [line for line in lines if _NUMBERS.fullmatch(line.strip())]
    if numeric and 2 * len(numeric) >= with_commas:
        return " " if 4 * sum(len(line.split()) > 1 for line in numeric) >= len(lines) else ""
    if with_commas:
        return "," if bare == lines else ", "
    return ""


def _records(text: str, separator: str) -> Iterator[list[str]]:
    lines = io.StringIO(text)
    if separator == " ":
        return ([line] if line.count("=") == 1 else _WORD.findall(line) for line in lines)
    if separator == ", ":
        return (line.split(separator) for line in lines)
    if separator == "|":  # the rule under a Markdown table's headings is no row
        return ([] if _RULE.fullmatch(line[:2000]) else _loose(line, separator) for line in lines)
    return csv.reader(lines, delimiter=separator or "\t", skipinitialspace=True, strict=True)


def _loose(line: str, separator: str) -> list[str]:
    try:
        line = line.rstrip("\n")
        if line.count('"') % 2:
            return [piece.strip(' "') for piece in line.split(separator or "\t")]
        return next(csv.reader([line], delimiter=separator or "\t", skipinitialspace=True), [])
    except csv.Error:
        raise ProblemError("not-a-table") from None


def _sheet(records: Iterable[list[str]], separator: str) -> Sheet:
    extent = Extent()
    cells: dict[tuple[int, int], Cell] = {}
    widths: dict[int, int] = {}
    for row, record in enumerate(records):
        if not any(record):
            continue
        for column, text in enumerate(record):
            if text and not text.isspace():
                extent.include(row, column)
                widths[row] = len(record)
                # ="007" is how exports stop Excel from changing a text.
                cells[row, column] = text_cell(text[2:-1] if text[:2] == '="' and text[-1] == '"' else text)
    rows = as_rows(cells)
    return Sheet("", rows, separator, [widths.get(row, 0) for row in range(len(rows))])
